package decisions

import (
	"fmt"
	"time"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/documents"
	"mypage/store/db"
)

// Evidence is the record of what a request's maker attested and accepted.
type Evidence struct {
	Attestation Attestation
	// Consents are newest first. Only an application has any.
	Consents []Consent
}

// Attestation is the record of a statement on anti-social forces.
type Attestation struct {
	Name    string
	At      time.Time
	Channel billing.Channel
	// TakenBy names the staff member who entered it, if one did.
	TakenBy string
	// Version and Hash identify its wording.
	Version, Hash string
}

// Consent is the record of one acceptance of the important matters.
type Consent struct {
	At      time.Time
	TakenBy string
	Hash    string
	// Texts are the terms and the rate table, as they stood.
	Texts []documents.Publication
}

// EvidenceOf returns a request's evidence for staff, or nil if it came with no attestation.
func EvidenceOf(op *usecase.Op, r *requests.Request) (*Evidence, error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return nil, err
	}
	attested, found, err := db.Optional(op.Q.Attestation(op, r.ID))
	if err != nil {
		return nil, fmt.Errorf("load the request's attestation: %w", err)
	}
	if !found {
		return nil, nil
	}
	consents, err := consentsTo(op, r)
	if err != nil {
		return nil, err
	}
	return &Evidence{
		Attestation: Attestation{
			Name:    attested.Name,
			At:      attested.MadeAt.Time(),
			Channel: billing.Channel(attested.Channel),
			TakenBy: attested.TakenBy,
			Version: attested.Version,
			Hash:    attested.Hash,
		},
		Consents: consents,
	}, nil
}

func consentsTo(op *usecase.Op, r *requests.Request) ([]Consent, error) {
	rows, err := op.Q.Consents(op, r.ID)
	if err != nil {
		return nil, fmt.Errorf("list the request's consents: %w", err)
	}
	var consents []Consent
	for _, row := range rows {
		consent := Consent{At: row.MadeAt.Time(), TakenBy: row.TakenBy, Hash: row.Hash}
		for _, digest := range []string{row.TermsDigest, row.RatesDigest} {
			text, err := documents.Accepted(op, digest)
			if err != nil {
				return nil, err
			}
			consent.Texts = append(consent.Texts, text)
		}
		consents = append(consents, consent)
	}
	return consents, nil
}
