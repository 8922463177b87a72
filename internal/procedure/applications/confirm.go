package applications

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/payments"
	"mypage/internal/money/receivables"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/lang"
	"mypage/store/db"
)

// confirm sends a new contract's documents, and sets its way of paying going.
func confirm(op *usecase.Op, r *requests.Request, c *contracts.Contract, f Form, said lang.Text) error {
	if _, err := documents.IssueFor(op, c, r.ID, documents.Contract()); err != nil {
		return err
	}
	// These are the important matters as they were accepted, and the contract document.
	enclosed, err := latestDocuments(op, r, 2)
	if err != nil {
		return err
	}
	mandateForm, err := setUpPayment(op, c, f)
	if err != nil {
		return err
	}
	delivery := changes.ContractDelivery(c, append(enclosed, mandateForm...)...)
	if f.SaleByMail {
		delivery.OnPaper = false
	}
	r.Enclose(delivery)
	if err := r.Move(op, requests.Done, said); err != nil {
		return err
	}
	if err := changes.FollowMain(op, c); err != nil {
		return err
	}
	if f.Channel.IsSolicited() && !documents.NamesRepresentative(op, f.Plan(op)) {
		return askForRepresentative(op, c)
	}
	return nil
}

// setUpPayment returns the id of a debit's mandate form, for a customer who gets their documents by post.
func setUpPayment(op *usecase.Op, c *contracts.Contract, f Form) ([]int64, error) {
	if f.Payment != billing.Debit || c.Ended(op.Today) {
		return nil, receivables.ReviewMandate(op, c.ID)
	}
	mandate, err := payments.RegisterAccount(op, c.ID, f.Account)
	if err != nil {
		return nil, err
	}
	return latestDocuments(op, mandate, 1)
}

// latestDocuments returns the ids of a request's last few documents, oldest first.
func latestDocuments(op *usecase.Op, r *requests.Request, count int) ([]int64, error) {
	all, err := op.Q.RequestDocuments(op, db.Ref(r.ID))
	if err != nil {
		return nil, fmt.Errorf("load the request's documents: %w", err)
	}
	var ids []int64
	for _, document := range all[max(0, len(all)-count):] {
		ids = append(ids, document.ID)
	}
	return ids, nil
}

func askForRepresentative(op *usecase.Op, c *contracts.Contract) error {
	return requests.AddTask(op, requests.New{
		CustomerID: c.CustomerID,
		ContractID: c.ID,
		Subject:    requests.Subject(changes.RepresentativeSubject, c.ID),
		Next: lang.T(
			"設定に代表者（representative）がないため、契約書面に代表者名がありません。設定してから、契約書面を再交付してください。",
		),
	})
}
