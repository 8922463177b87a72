package documents

import (
	"slices"

	"mypage/billing"
	"mypage/internal/app/secret"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store/db"
)

// Supply is what a contract is, or would be, about.
type Supply struct {
	Plan    *billing.Plan
	Service billing.Service
	// Working shows how the size was arrived at.
	Working        lang.Text
	StartOn, EndOn billing.Date
	// OffHours replaces the plan's, where the grid has moved them.
	OffHours billing.Hours
	// Main and OtherVoltage are a reserve's.
	Main         *billing.Plan
	OtherVoltage bool
	// Channel and Salesperson are for a new contract.
	Channel     billing.Channel
	Salesperson string
}

func (s Supply) canCoolOff() bool {
	return billing.CoolingOff{Class: s.Plan.Class, Channel: s.Channel}.Applies()
}

// ImportantMatters is the explanation owed before a contract (電気事業法 第2条の13).
func ImportantMatters(op *usecase.Op, s Supply) (Document, error) {
	return withMatters(op, lang.T("重要事項説明書"), s)
}

// withMatters writes a document of some sections of its own, followed by all that the law lists.
func withMatters(op *usecase.Op, title lang.Text, s Supply, head ...Section) (Document, error) {
	offer, err := OfferOf(op, s)
	if err != nil {
		return Document{}, err
	}
	var coolingOff []Section
	if s.canCoolOff() {
		coolingOff = []Section{CoolingOffRight(op, s.Plan)}
	}
	sections := slices.Concat(
		head,
		coolingOff,
		[]Section{excerpt(offer)},
		parties(op, s.Plan, s.Channel),
		sale(s),
		[]Section{supplyFacts(s)},
		conditionsOfUse(s),
		offer.prices,
		generalClauses(s),
	)
	return Document{Title: title, Sections: sections, cites: []Publication{offer.Terms, offer.Rates}}, nil
}

func generalClauses(s Supply) []Section {
	return []Section{
		paying(s.Plan),
		metering(),
		duties(),
		words("契約期間と更新", formation, Term(s).JA),
		changing(s.Plan),
		termination(s.Plan.Terms, s.Plan.Grounds(s.Main)),
		changeOfTerms(),
		disasterMeasures(),
		liability(),
		information(),
	}
}

// Offer is the part of a contract that the retailer can change while an application waits.
type Offer struct {
	Terms, Rates Publication
	prices       []Section
}

// OfferOf returns the prices and terms that a supply would start on.
func OfferOf(op *usecase.Op, s Supply) (Offer, error) {
	on := max(s.StartOn, op.Today)
	terms, err := InForce(op, TermsOf(s.Plan.Terms), on)
	if err != nil {
		return Offer{}, err
	}
	rates, err := InForce(op, RatesOf(s.Plan.Terms), on)
	if err != nil {
		return Offer{}, err
	}
	prices := append(priceTables(s), adjustment(op, s.Plan.Class, on), otherCosts(op, s, on))
	return Offer{Terms: terms, Rates: rates, prices: prices}, nil
}

// Digest changes whenever the offer does. It leaves out a rate table made from the plan file, which
// changes with any other plan's prices.
func (o Offer) Digest() string {
	rates := ""
	if o.Rates.IsOwn() {
		rates = o.Rates.Digest
	}
	return secret.Digest(db.JSON(o.prices) + o.Terms.Digest + rates)
}

func excerpt(o Offer) Section {
	section := words("約款と料金表",
		"この書面は、契約のうち特に大切な事項の抜粋です。契約の内容は、上の約款と料金表で決まりますので、必ずお読みください。どちらも、マイページでログインせずにご覧いただけます。",
		"お申込みにあたり、約款と料金表、および一般送配電事業者の託送供給等約款のうち需要者に関する定めを、承認していただきます。")
	section.Rows = []Row{
		{Label: "約款", Value: o.Terms.Citation(), Path: o.Terms.Path()},
		{Label: "料金表", Value: o.Rates.Citation(), Path: o.Rates.Path()},
	}
	return section
}
