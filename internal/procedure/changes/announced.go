package changes

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
)

// Announced is an announcement as a list shows it.
type Announced struct {
	Title       string
	EffectiveOn billing.Date
}

// AnnouncedSoFar lists the latest announcements, newest first.
func AnnouncedSoFar(op *usecase.Op) ([]Announced, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return nil, err
	}
	rows, err := op.Q.Announcements(op)
	if err != nil {
		return nil, fmt.Errorf("list the announcements: %w", err)
	}
	announced := make([]Announced, len(rows))
	for i, row := range rows {
		announced[i] = Announced{Title: row.Title, EffectiveOn: row.EffectiveOn}
	}
	return announced, nil
}
