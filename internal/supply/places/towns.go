package places

import (
	"fmt"
	"slices"

	"mypage/internal/app/usecase"
)

// Town is a district that a postal code covers.
type Town struct {
	City string
	// Name is the city's and the district's together, as an address starts.
	Name string
}

// Towns lists a postal code's districts, each once. Without an imported list there are none.
//
//access:open the list of postal codes is public
func Towns(op *usecase.Op, postalCode string) (towns []Town, err error) {
	areas, err := op.Q.PostalAreas(op, postalCode)
	if err != nil {
		return nil, fmt.Errorf("look up the postal code: %w", err)
	}
	for _, area := range areas {
		town := Town{City: area.City, Name: area.City + area.Town}
		if !slices.Contains(towns, town) {
			towns = append(towns, town)
		}
	}
	return towns, nil
}
