package documents_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/documents"
	"mypage/internal/testapp"
)

func TestAShelfIsSeenOnlyWithinItsAccount(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	app.Do(c.CustomerID, func(op *usecase.Op) error {
		_, err := changes.RequestPlan(op, c.ID, changes.PlanChange{Plan: "lv-flat", Attested: true})
		return err
	})
	shelf, err := documents.ShelfOf(app.Op(), c.CustomerID)
	testapp.Must(t, err)

	app.ExpectHiddenFromOthers(c, testapp.Acts{
		"the shelf": func(op *usecase.Op) error {
			_, err := documents.ShelfOf(op, c.CustomerID)
			return err
		},
		"one document": func(op *usecase.Op) error {
			_, err := documents.FromShelf(op, c.CustomerID, shelf[0].ID)
			return err
		},
	})
}

func TestOnlyBillingStaffManageTheTerms(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	app.ExpectForbiddenBelow(access.Billing, c, testapp.Acts{
		"listing": testapp.ErrorOf(documents.TextStandings),
		"publishing": func(op *usecase.Op) error {
			return documents.Publish(op, documents.Edition{})
		},
	})
}
