package customers_test

import (
	"fmt"
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
	"mypage/store/db"
)

func add(app *testapp.App, c db.Customer) db.Customer {
	app.T.Helper()
	return testapp.MustCall(app, access.Operator(), func(op *usecase.Op) (db.Customer, error) {
		return customers.Add(op, c)
	})
}

// search returns the numbers of the customers found.
func search(app *testapp.App, query string) (numbers []string, more bool) {
	app.T.Helper()
	found, more, err := customers.Search(app.Op(), query)
	testapp.Must(app.T, err)
	for _, customer := range found {
		numbers = append(numbers, customer.Number)
	}
	return numbers, more
}

func expectFound(app *testapp.App, query string, want ...string) {
	app.T.Helper()
	numbers, more := search(app, query)
	expect.List(app.T, "found by "+query, numbers, want...)
	expect.Equal(app.T, "more match "+query, more, false)
}

func TestOurCustomerNumbersStepOverImportedOnes(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	add(app, db.Customer{Number: "80000002"})

	first, second := add(app, db.Customer{}), add(app, db.Customer{Lang: lang.EN})

	expect.List(t, "numbers", []string{first.Number, second.Number}, "80000001", "80000003")
	expect.List(t, "languages", []lang.Lang{first.Lang, second.Lang}, lang.JA, lang.EN)
}

func TestSearchFindsAnyPartOfANameAndTheStartOfANumber(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	add(app, db.Customer{
		Number: "A123",
		Name:   "北野 雪子",
		Kana:   "キタノ ユキコ",
		Email:  "yuki@example.com",
		Phone:  "011-000-1234",
	})
	add(app, db.Customer{Number: "B456", Name: "南 南"})

	for _, query := range []string{"北野", "雪子", "野雪", "ゆきこ", "ﾕｷｺ", "a12", "YUKI@", "０１１０００"} {
		expectFound(app, query, "A123")
	}
	expectFound(app, "南", "B456")
	expectFound(app, "西")
	expectFound(app, "123")
	expectFound(app, "-")
	expectFound(app, " ", "B456", "A123")
}

func TestSearchShows30AndSaysWhenMoreMatch(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for n := range 30 {
		add(app, db.Customer{Name: fmt.Sprint("同名 ", n)})
	}
	found, more := search(app, "同名")
	expect.Equal(t, "found of 30", len(found), 30)
	expect.Equal(t, "more than 30", more, false)

	add(app, db.Customer{Name: "同名 もう一人"})

	found, more = search(app, "同名")
	expect.Equal(t, "found of 31", len(found), 30)
	expect.Equal(t, "more than 30", more, true)
}

func TestOnlyStaffSearchAndKeepNotes(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	noting := func(op *usecase.Op) error { return customers.AddNote(op, "折り返し希望") }

	app.ExpectOnlyRole("searching", access.Support, c, func(op *usecase.Op) error {
		_, _, err := customers.Search(op, "")
		return err
	})
	app.ExpectOnlyRole("noting", access.Support, c, noting)
	testapp.Must(t, app.Act(testapp.AsStaff(access.Support, c), noting))

	notes, err := app.Op().Q.Notes(t.Context(), c.CustomerID)
	testapp.Must(t, err)
	if len(notes) != 1 || notes[0].Body != "折り返し希望" || notes[0].ActorName != testapp.StaffName {
		t.Errorf("notes: %+v", notes)
	}
	expect.Equal(t, "audit entries", app.Audited(c.CustomerID, "customer.note"), 1)
	expect.Equal(t, "inbox", app.InboxOf(c), "")
}

func editing(to db.Customer) func(*usecase.Op) error {
	return func(op *usecase.Op) error { return customers.Edit(op, to) }
}

func TestEditingContactDetailsNeverTouchesTheEmailAddressNorAnotherCustomer(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, other := app.AddSite(testapp.Site{}), app.AddSite(testapp.Site{})
	want, otherBefore := app.CustomerOf(c), app.CustomerOf(other)
	want.Phone, want.PostalCode, want.Address, want.Lang = "011-000-9999", "060-0001", "札幌市中央区架空町9", lang.EN
	typed := want
	typed.ID, typed.Number, typed.Email = other.CustomerID, "X1", "thief@example.com"

	testapp.Must(t, app.Act(testapp.AsHolder(c), editing(typed)))

	expect.Equal(t, "customer", app.CustomerOf(c), want)
	expect.Equal(t, "the other customer", app.CustomerOf(other), otherBefore)
	expect.Equal(t, "notices", app.Notices(c, "contact details were changed"), 1)
	expect.Lacks(t, "inbox", app.InboxOf(c), "Handled by")
	expect.Equal(t, "audit entries", app.Audited(c.CustomerID, "customer.edit"), 1)
}

func TestStaffEditUnderTheirOwnNameAndAReadOnlyMemberCannot(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	to := app.CustomerOf(c)
	to.Phone = "011-000-9999"

	expect.Refused(t, "a read-only member", app.Act(testapp.AsReader(c), editing(to)), fault.KindForbidden)
	expect.Refused(t, "a visitor", app.Act(testapp.AsVisitor(), editing(to)), fault.KindNotFound)
	testapp.Must(t, app.Act(testapp.AsStaff(access.Support, c), editing(to)))

	expect.Contains(t, "inbox", app.InboxOf(c), "Handled by: "+testapp.StaffName)
}

func TestChangedDetailsAreFoundAndTheOldOnesNoLonger(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	customer := app.CustomerOf(c)
	expectFound(app, c.SupplyPoint, customer.Number)
	oldEmail := customer.Email
	customer.Email = "new@example.com"

	app.Do(0, func(op *usecase.Op) error { return customers.Save(op, customer) })

	expectFound(app, "new@example.com", customer.Number)
	expectFound(app, c.SupplyPoint, customer.Number)
	expectFound(app, oldEmail)
}
