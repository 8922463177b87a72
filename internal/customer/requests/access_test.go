package requests_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/testapp"
)

func TestRequestsAreListedOnlyWithinTheirAccount(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	app.ExpectHiddenFromOthers(c, testapp.Acts{
		"all": func(op *usecase.Op) error {
			_, err := requests.ShownTo(op, c.CustomerID)
			return err
		},
		"those under way": func(op *usecase.Op) error {
			_, err := requests.UnderWayOn(op, c.CustomerID, c.ID)
			return err
		},
		"those that need attention": func(op *usecase.Op) error {
			_, err := requests.NeedingAttention(op, c.CustomerID)
			return err
		},
	})
}

func TestOnlyStaffSeeOrShareOutTheQueue(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	enquiry := testapp.MustCall(app, testapp.AsHolder(c), func(op *usecase.Op) (*requests.Request, error) {
		return requests.Enquire(op, "", "", "件名", "内容")
	})

	app.ExpectForbiddenBelow(access.Support, c, testapp.Acts{
		"its length":        testapp.ErrorOf(requests.QueueLength),
		"who can take work": testapp.ErrorOf(requests.Assignees),
		"assigning": func(op *usecase.Op) error {
			return enquiry.Assign(op, 0)
		},
	})
}
