package changes

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/lang"
)

// The subjects of staff's tasks about a contract.
const (
	postSubject        requests.Kind = "post"
	settleSubject      requests.Kind = "settle"
	spentCostsSubject  requests.Kind = "spent costs"
	returnWorksSubject requests.Kind = "return works"
	orphanSubject      requests.Kind = "orphaned reserve"
	// RepresentativeSubject is a sale whose document lacks the name of a representative.
	RepresentativeSubject requests.Kind = "representative"
)

func addTask(op *usecase.Op, c *contracts.Contract, subject requests.Kind, what lang.Text) error {
	return requests.AddTask(op, requests.New{
		CustomerID: c.CustomerID,
		ContractID: c.ID,
		Subject:    requests.Subject(subject, c.ID),
		Facts:      []requests.Fact{c.SiteFact()},
		Next:       what,
	})
}

// closeTasks withdraws the tasks that a contract's end has made needless.
func closeTasks(op *usecase.Op, c *contracts.Contract, subjects ...requests.Kind) error {
	for _, subject := range subjects {
		if err := requests.CloseTask(op, requests.Subject(subject, c.ID), EndReason(c.EndReason)); err != nil {
			return err
		}
	}
	return nil
}

func askForSpentCosts(op *usecase.Op, c *contracts.Contract) error {
	return addTask(op, c, spentCostsSubject, lang.T(
		"お客さまのご都合による、供給開始前の取消か変更です。送配電事業者に連絡し、すでに使った費用があれば「個別の請求」で計上してください。前払いの工事費があれば精算します。",
	))
}
