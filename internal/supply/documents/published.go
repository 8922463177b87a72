package documents

import (
	"encoding/json"
	"slices"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/secret"
	"mypage/internal/app/usecase"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// Kind is one of the texts that the retailer publishes.
type Kind string

// The kinds, besides the terms and the rate table of each set of terms.
const (
	Privacy Kind = "privacy"
	// Commerce is the notice under the 特定商取引法.
	Commerce Kind = "commerce"
	FuelMix  Kind = "fuel-mix"
)

var termsSets = []billing.Terms{billing.LowTerms, billing.BusinessTerms, billing.OptionTerms}

// TermsOf returns the kind that holds a set of terms.
func TermsOf(t billing.Terms) Kind { return Kind("terms-" + t) }

// RatesOf returns the kind that holds the prices of the plans on a set of terms.
func RatesOf(t billing.Terms) Kind { return Kind("rates-" + t) }

// Governs returns the set of terms whose contracts the kind is part of. It is empty for the other kinds.
func (k Kind) Governs() billing.Terms {
	for _, t := range termsSets {
		if k == TermsOf(t) || k == RatesOf(t) {
			return t
		}
	}
	return ""
}

// Kinds lists what a retailer with these plans publishes.
func Kinds(catalog *billing.Catalog) (kinds []Kind) {
	for _, t := range termsSets {
		if len(plansOn(catalog, t)) > 0 {
			kinds = append(kinds, TermsOf(t), RatesOf(t))
		}
	}
	return append(kinds, Privacy, Commerce, FuelMix)
}

func plansOn(catalog *billing.Catalog, t billing.Terms) []*billing.Plan {
	return slices.DeleteFunc(catalog.Plans(), func(p *billing.Plan) bool { return p.Terms != t })
}

var (
	kindNames = map[Kind]lang.Text{
		Privacy:  lang.T("プライバシーポリシー"),
		Commerce: lang.T("特定商取引法に基づく表記"),
		FuelMix:  lang.T("電源構成"),
	}
	setNames = map[billing.Terms]lang.Text{
		billing.LowTerms:      lang.T("低圧"),
		billing.BusinessTerms: lang.T("高圧・特別高圧"),
		billing.OptionTerms:   lang.T("融雪用電力・深夜電力"),
	}
)

// Label names the kind.
func (k Kind) Label() lang.Text {
	switch t := k.Governs(); {
	case t == "":
		return kindNames[k]
	case k == TermsOf(t):
		return lang.F("電気需給約款（%s）", setNames[t])
	default:
		return lang.F("料金表（%s）", setNames[t])
	}
}

// Path is the page of the version in force.
func (k Kind) Path() string { return "/legal/" + string(k) }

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
func Versions(op *usecase.Op, kind Kind) (versions []Publication, err error) {
	rows, err := op.Q.OwnPublications(op, string(kind))
	for _, row := range rows {
		versions = append(versions, Publication{Kind: kind, Version: row.Version, EffectiveOn: row.EffectiveOn, Digest: row.Digest})
	}
	return versions, err
}

// InForce returns the version that holds on a day: the retailer's own, or else the built-in one.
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
func Open(op *usecase.Op, kind Kind, digest string) (Publication, error) {
	row, found, err := db.Optional(op.Q.Publication(op, digest))
	if err != nil {
		return Publication{}, err
	}
	if found && Kind(row.Publication.Kind) == kind {
		p := Publication{Kind: kind, Version: row.Publication.Version, EffectiveOn: row.Publication.EffectiveOn, Digest: digest, HasFile: row.HasFile}
		return p, json.Unmarshal([]byte(row.Publication.Content), &p.Sections)
	}
	if slices.Contains(Kinds(op.Catalog), kind) {
		if p := builtIn(op, kind); p.Digest == digest {
			return p, nil
		}
	}
	return Publication{}, fault.NotFound()
}

// Accepted returns the version with a digest that a consent holds. Each such version is stored.
func Accepted(op *usecase.Op, digest string) (Publication, error) {
	row, err := op.Q.Publication(op, digest)
	stored := row.Publication
	return Publication{Kind: Kind(stored.Kind), Version: stored.Version, EffectiveOn: stored.EffectiveOn, Digest: digest}, err
}

// keepSample stores a built-in text that a document cites, as a later release or plan file may word it otherwise.
func (p Publication) keepSample(op *usecase.Op) error {
	if p.IsOwn() {
		return nil
	}
	return p.store(op)
}

func (p Publication) store(op *usecase.Op) error {
	return op.Q.AddPublication(op, db.AddPublicationParams{
		Kind:        string(p.Kind),
		Version:     p.Version,
		EffectiveOn: p.EffectiveOn,
		Sample:      !p.IsOwn(),
		Digest:      p.Digest,
		Content:     db.JSON(p.Sections),
		CreatedAt:   op.Instant(),
	})
}
