package documents

import (
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
)

// TextStanding is the version of a published text that holds today.
type TextStanding struct {
	Kind    Kind
	InForce Publication
	// Next is the latest version, if its day is still to come.
	Next *Publication
}

// TextStandings lists every text that the retailer publishes, for the staff who publish them.
func TextStandings(op *usecase.Op) ([]TextStanding, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return nil, err
	}
	var standings []TextStanding
	for _, kind := range Kinds(op.Catalog) {
		current, err := InForce(op, kind, op.Today)
		if err != nil {
			return nil, err
		}
		versions, err := Versions(op, kind)
		if err != nil {
			return nil, err
		}
		standing := TextStanding{Kind: kind, InForce: current}
		if len(versions) > 0 && versions[0].EffectiveOn > op.Today {
			standing.Next = &versions[0]
		}
		standings = append(standings, standing)
	}
	return standings, nil
}

// PublishedKind finds a kind among those that a retailer with these plans publishes.
func PublishedKind(catalog *billing.Catalog, name string) (Kind, error) {
	if !slices.Contains(Kinds(catalog), Kind(name)) {
		return "", fault.NotFound()
	}
	return Kind(name), nil
}
