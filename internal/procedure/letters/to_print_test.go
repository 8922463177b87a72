package letters_test

import (
	"fmt"
	"testing"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/procedure/letters"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
	"mypage/store/db"
)

func TestOnlyTheNamedLettersArePrinted(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	_, err := letters.ToPrint(app.Op(), nil)
	expect.Refused(t, "with none waiting", err, fault.KindConflict)
	first, second := app.AddSite(testapp.Site{}), app.AddSite(testapp.Site{})
	for _, c := range []*contracts.Contract{first, second} {
		app.EditCustomer(c, func(customer *db.Customer) { customer.Email = "" })
		warning := notices.Notice{
			Title:  lang.Same("Warning"),
			Formal: notices.Formal{Purpose: notices.ForWarning, ContractID: c.ID},
		}
		app.Do(0, func(op *usecase.Op) error { return notices.Send(op, c.CustomerID, warning) })
	}

	all, err := letters.ToPrint(app.Op(), nil)
	testapp.Must(t, err)
	named, err := letters.ToPrint(app.Op(), []string{fmt.Sprint(app.Letters(second)[0].ID)})
	testapp.Must(t, err)
	_, unknown := letters.ToPrint(app.Op(), []string{"999"})

	expect.Equal(t, "with no numbers", len(all), 2)
	expect.List(t, "with one", named, app.Letters(second)...)
	expect.Refused(t, "with one that is not waiting", unknown, fault.KindConflict)
}
