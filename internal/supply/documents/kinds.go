package documents

import (
	"slices"

	"mypage/billing"
	"mypage/lang"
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
	t := k.Governs()
	switch {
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
