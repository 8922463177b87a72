package applications_test

import (
	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/applications"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/store/db"
)

const (
	point     = "0199990000000000000777"
	applicant = "hanako@example.com"
)

var date = testapp.Date

// movingIn is a complete application, on 20 December 2026, for a home from 10 January.
func movingIn() applications.Form {
	return applications.Form{
		Customer:      db.Customer{Name: "申込 花子", Email: applicant},
		PostalCode:    "076-0000",
		Address:       "富良野市架空町7",
		SupplyPoint:   point,
		Service:       billing.Service{Plan: "lv-standard-b", Size: 30},
		StartOn:       date("2027-01-10"),
		Payment:       billing.Debit,
		Account:       testapp.SampleAccount(),
		Channel:       billing.ChannelWeb,
		Electronic:    true,
		AcceptedTerms: true,
		Attested:      true,
	}
}

// temporarySupply is movingIn for 臨時電力, which ends on 1 June.
func temporarySupply() applications.Form {
	form := movingIn()
	form.Service = billing.Service{Plan: "hv-temp-business", Size: 100}
	form.EndOn = date("2027-06-01")
	return form
}

// screened is an acceptance of movingIn as it was asked for.
func screened() applications.Acceptance {
	return applications.Acceptance{SupplyPoint: point, StartOn: date("2027-01-10"), Screening: "照会 12", Clear: true}
}

func submitting(form applications.Form) func(*usecase.Op) (*requests.Request, error) {
	return func(op *usecase.Op) (*requests.Request, error) {
		return applications.Submit(op, testapp.Accepting(op, form))
	}
}

func trySubmit(app *testapp.App, actor access.Actor, form applications.Form) error {
	return app.Preview(actor, testapp.ErrorOf(submitting(form)))
}

// verified is a visitor's application whose mailed link has been opened.
func verified(app *testapp.App, form applications.Form) *requests.Request {
	app.T.Helper()
	r := testapp.MustCall(app, testapp.AsVisitor(), submitting(form))
	testapp.Must(app.T, app.Act(testapp.AsVisitor(), func(op *usecase.Op) error { return applications.Verify(op, r) }))
	return r
}

func accepting(r *requests.Request, a applications.Acceptance) func(*usecase.Op) error {
	return func(op *usecase.Op) error {
		stored, err := requests.ForStaff(op.As(access.Operator()), r.Reference)
		if err != nil {
			return err
		}
		_, err = applications.Accept(op, stored, a)
		return err
	}
}

func support() access.Actor { return testapp.AsStaff(access.Support, nil) }

func accept(app *testapp.App, r *requests.Request, a applications.Acceptance) *contracts.Contract {
	app.T.Helper()
	testapp.Must(app.T, app.Act(support(), accepting(r, a)))
	return app.At(a.SupplyPoint)
}

func contractCount(app *testapp.App) int64 {
	app.T.Helper()
	count, err := app.Op().Q.CountContracts(app.T.Context())
	testapp.Must(app.T, err)
	return count
}

// enclosures returns the English titles of the documents in a customer's waiting letters.
func enclosures(app *testapp.App, c *contracts.Contract) (titles []string) {
	app.T.Helper()
	for _, letter := range app.Letters(c) {
		enclosed, err := letter.Enclosures(app.Op())
		testapp.Must(app.T, err)
		for _, document := range enclosed {
			titles = append(titles, document.Title.EN)
		}
	}
	return titles
}
