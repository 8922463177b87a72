package settings

import (
	"slices"

	"mypage/billing"
)

// Intermediary is a 取次業者, with the plans that are contracted through it.
type Intermediary struct {
	Party
	Classes []string `toml:"classes" validate:"dive,oneof=low high extra_high"`
	Plans   []string `toml:"plans"`
}

// IntermediaryFor returns the intermediary of a plan's contracts. Its name is empty where they are made with
// the retailer. One that lists the plan goes before one that lists its class. One that lists nothing
// has the plans on business terms, as low-voltage, snow and night contracts are direct.
func (s *Settings) IntermediaryFor(plan *billing.Plan) Party {
	all := append([]Intermediary{s.Intermediary}, s.Intermediaries...)
	closestFirst := []func(Intermediary, *billing.Plan) bool{
		Intermediary.listsPlan,
		Intermediary.listsClass,
		Intermediary.coversByDefault,
	}
	for _, covers := range closestFirst {
		for _, candidate := range all {
			if candidate.Name != "" && covers(candidate, plan) {
				return candidate.Party
			}
		}
	}
	return Party{}
}

func (i Intermediary) listsPlan(plan *billing.Plan) bool {
	return slices.Contains(i.Plans, plan.ID)
}

func (i Intermediary) listsClass(plan *billing.Plan) bool {
	return slices.Contains(i.Classes, string(plan.Class))
}

func (i Intermediary) coversByDefault(plan *billing.Plan) bool {
	listsNothing := len(i.Plans) == 0 && len(i.Classes) == 0
	return listsNothing && plan.Terms == billing.BusinessTerms
}

// Representative returns the retailer's. Only the fictional retailer has one by default.
func (s *Settings) Representative() string {
	if s.Retailer.Representative == "" && s.Fictional() {
		return "代表取締役 架空 太郎"
	}
	return s.Retailer.Representative
}
