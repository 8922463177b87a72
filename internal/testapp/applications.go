package testapp

import (
	"slices"

	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/procedure/applications"
	"mypage/internal/procedure/letters"
	"mypage/internal/supply/contracts"
	"mypage/store/db"
)

// Accepting returns a form whose applicant has read its important matters. One that can have none is left as it is.
func Accepting(op *usecase.Op, form applications.Form) applications.Form {
	matters, err := form.Matters(op)
	if err != nil {
		return form
	}
	form.MattersHash = matters.Hash()
	return form
}

// Letters returns those that wait to be posted to a contract's customer, oldest first.
func (a *App) Letters(c *contracts.Contract) []letters.Letter {
	a.T.Helper()
	waiting, err := letters.Waiting(a.Op())
	Must(a.T, err)
	return slices.DeleteFunc(waiting, func(l letters.Letter) bool { return l.CustomerID != c.CustomerID })
}

// LetterTitles returns the English titles of Letters.
func (a *App) LetterTitles(c *contracts.Contract) (titles []string) {
	a.T.Helper()
	for _, l := range a.Letters(c) {
		titles = append(titles, l.TitleText.EN)
	}
	return titles
}

// PostLetters has staff post a customer's letters today.
func (a *App) PostLetters(c *contracts.Contract) {
	a.T.Helper()
	var ids []int64
	for _, l := range a.Letters(c) {
		ids = append(ids, l.ID)
	}
	a.Do(0, func(op *usecase.Op) error { return letters.Posted(op, ids) })
}

// EditCustomer changes a contract's customer directly, as no use case would.
func (a *App) EditCustomer(c *contracts.Contract, edit func(*db.Customer)) {
	a.T.Helper()
	customer := a.CustomerOf(c)
	edit(&customer)
	a.Do(0, func(op *usecase.Op) error { return customers.Save(op, customer) })
}
