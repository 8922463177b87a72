package documents

import (
	"fmt"
	"slices"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
)

// Published returns a version of a text, with its wording: the one with this digest, or without one, the one in force.
//
//access:open the texts are published
func Published(op *usecase.Op, kind Kind, digest string) (Publication, error) {
	if digest != "" {
		return Open(op, kind, digest)
	}
	if !slices.Contains(Kinds(op.Catalog), kind) {
		return Publication{}, fault.NotFound()
	}
	current, err := InForce(op, kind, op.Today)
	if err != nil {
		return Publication{}, err
	}
	return Open(op, kind, current.Digest)
}

// File returns the PDF that a version was published with.
//
//access:open the texts are published
func (p Publication) File(op *usecase.Op) ([]byte, error) {
	content, err := op.Q.PublicationFile(op, p.Digest)
	if err != nil {
		return nil, fmt.Errorf("load the published file: %w", err)
	}
	return content, nil
}
