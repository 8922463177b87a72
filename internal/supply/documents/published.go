package documents

import (
	"encoding/json"
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/secret"
	"mypage/internal/app/usecase"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// Publication is one version of a published text.
type Publication struct {
	Kind    Kind
	Version string
	// EffectiveOn is zero for a text that is built in.
	EffectiveOn billing.Date
	Digest      string
	// Sections and HasFile are filled in by [Open].
	Sections []Section
	HasFile  bool
}

// IsOwn reports whether the retailer published it, as against its being built in.
func (p Publication) IsOwn() bool { return !p.EffectiveOn.IsZero() }

// IsSample reports whether it only stands in for a text of the retailer's own.
func (p Publication) IsSample() bool { return !p.IsOwn() && p.Version == sampleVersion }

// Path is the page of this very version.
func (p Publication) Path() string { return p.Kind.Path() + "?version=" + p.Digest }

// Edition names the version.
func (p Publication) Edition() lang.Text {
	switch {
	case p.IsOwn():
		return lang.F("%s、%s実施", p.Version, display.Date(p.EffectiveOn))
	case p.IsSample():
		return lang.F("見本 %s", p.Digest[:6])
	}
	return lang.F("版 %s", p.Digest[:6])
}

// Citation names the text and its version, for a document.
func (p Publication) Citation() string { return p.Kind.Label().JA + " " + p.Edition().JA }

// digestLength keeps an address short enough to type from paper.
const digestLength = 16

func (p *Publication) seal(file []byte) {
	whole := string(p.Kind) + p.Version + p.EffectiveOn.String() + db.JSON(p.Sections) + secret.Digest(string(file))
	p.Digest = secret.Digest(whole)[:digestLength]
}

// Versions lists the retailer's own versions of a text, latest first.
//
//access:open what is published is for anyone to read
func Versions(op *usecase.Op, kind Kind) ([]Publication, error) {
	rows, err := op.Q.OwnPublications(op, string(kind))
	if err != nil {
		return nil, fmt.Errorf("load the text's versions: %w", err)
	}
	var versions []Publication
	for _, row := range rows {
		versions = append(versions, Publication{
			Kind:        kind,
			Version:     row.Version,
			EffectiveOn: row.EffectiveOn,
			Digest:      row.Digest,
		})
	}
	return versions, nil
}

// InForce returns the version that holds on a day: the retailer's own, or else the built-in one.
//
//access:open what is published is for anyone to read
func InForce(op *usecase.Op, kind Kind, on billing.Date) (Publication, error) {
	versions, err := Versions(op, kind)
	if err != nil {
		return Publication{}, err
	}
	for _, version := range versions {
		if version.EffectiveOn <= on {
			return version, nil
		}
	}
	return builtIn(op, kind), nil
}

// Open returns one version with its text.
//
//access:open what is published is for anyone to read
func Open(op *usecase.Op, kind Kind, digest string) (Publication, error) {
	row, found, err := db.Optional(op.Q.Publication(op, digest))
	if err != nil {
		return Publication{}, fmt.Errorf("load the publication: %w", err)
	}
	if !found || Kind(row.Publication.Kind) != kind {
		return openBuiltIn(op, kind, digest)
	}
	p := publicationOf(row.Publication)
	p.HasFile = row.HasFile
	if err := json.Unmarshal([]byte(row.Publication.Content), &p.Sections); err != nil {
		return Publication{}, fmt.Errorf("read the stored publication: %w", err)
	}
	return p, nil
}

// openBuiltIn finds a built-in text that no document has cited yet, and so is not stored.
func openBuiltIn(op *usecase.Op, kind Kind, digest string) (Publication, error) {
	if !slices.Contains(Kinds(op.Catalog), kind) {
		return Publication{}, fault.NotFound()
	}
	p := builtIn(op, kind)
	if p.Digest != digest {
		return Publication{}, fault.NotFound()
	}
	return p, nil
}

// Accepted returns the version with a digest that a consent holds. Each such version is stored.
//
//access:open what is published is for anyone to read
func Accepted(op *usecase.Op, digest string) (Publication, error) {
	row, err := op.Q.Publication(op, digest)
	if err != nil {
		return Publication{}, fmt.Errorf("load the accepted publication: %w", err)
	}
	return publicationOf(row.Publication), nil
}

func publicationOf(row db.Publication) Publication {
	return Publication{Kind: Kind(row.Kind), Version: row.Version, EffectiveOn: row.EffectiveOn, Digest: row.Digest}
}

// keepSample stores a built-in text that a document cites, as a later release or plan file may word it otherwise.
func (p Publication) keepSample(op *usecase.Op) error {
	if p.IsOwn() {
		return nil
	}
	return p.store(op)
}

func (p Publication) store(op *usecase.Op) error {
	err := op.Q.AddPublication(op, db.AddPublicationParams{
		Kind:        string(p.Kind),
		Version:     p.Version,
		EffectiveOn: p.EffectiveOn,
		Sample:      !p.IsOwn(),
		Digest:      p.Digest,
		Content:     db.JSON(p.Sections),
		CreatedAt:   op.Instant(),
	})
	if err != nil {
		return fmt.Errorf("store the publication: %w", err)
	}
	return nil
}
