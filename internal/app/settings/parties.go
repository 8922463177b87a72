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
	for _, covers := range []func(Intermediary) bool{
		func(i Intermediary) bool { return slices.Contains(i.Plans, plan.ID) },
		func(i Intermediary) bool { return slices.Contains(i.Classes, string(plan.Class)) },
		func(i Intermediary) bool {
			return len(i.Plans)+len(i.Classes) == 0 && plan.Terms == billing.BusinessTerms
		},
	} {
		for _, candidate := range all {
			if candidate.Name != "" && covers(candidate) {
				return candidate.Party
			}
		}
	}
	return Party{}
}

// Representative returns the retailer's. Only the fictional retailer has one by default.
func (s *Settings) Representative() string {
	if s.Retailer.Representative == "" && s.Fictional() {
		return "代表取締役 架空 太郎"
	}
	return s.Retailer.Representative
}
