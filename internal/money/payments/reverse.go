package payments

import (
	"fmt"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/customer/requests"
	"mypage/internal/money/ledger"
	"mypage/internal/money/receivables"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// Reverse takes a payment back, and opens the bills that it had settled.
func Reverse(op *usecase.Op, paymentID int64, reason string) error {
	if err := op.Actor.Require(access.Billing); err != nil {
		return err
	}
	payment, err := standingPayment(op, paymentID)
	if err != nil {
		return err
	}
	if isUnmatched(payment) {
		return markReversed(op, payment, payment.Amount, reason)
	}
	if err := ledger.Reverse(op, payment); err != nil {
		return err
	}
	if isCollected(payment) {
		if err := returnCollection(op, payment); err != nil {
			return err
		}
	}
	return noteReversal(op, payment, payment.Amount, reason)
}

func returnCollection(op *usecase.Op, payment db.Payment) error {
	collection, err := collectionOf(op, payment)
	if err != nil {
		return err
	}
	return noteReturned(op, collection, collection.Amount)
}

func markReversed(op *usecase.Op, payment db.Payment, yen int64, reason string) error {
	if err := op.Q.ReversePayment(op, payment.ID, op.Today, reason); err != nil {
		return fmt.Errorf("mark the payment as reversed: %w", err)
	}
	return op.Audit("payment.reverse", payment.CustomerID.ID(), lang.F("入金 %s を取消", display.Yen(yen)))
}

// noteReversal follows the ledger's reversal of so much of a customer's payment, and tells them where that leaves them.
func noteReversal(op *usecase.Op, payment db.Payment, yen int64, reason string) error {
	customerID := payment.CustomerID.ID()
	if err := markReversed(op, payment, yen, reason); err != nil {
		return err
	}
	if err := receivables.Review(op, customerID); err != nil {
		return err
	}
	account, err := receivables.AccountOf(op, customerID)
	if err != nil {
		return err
	}
	if account.Shortfall > 0 && account.Refunding > 0 {
		if err := holdRefund(op, customerID); err != nil {
			return err
		}
	}
	return notices.Send(op, customerID, notices.Notice{
		Title: lang.T("ご入金を取り消しました"),
		Body: lang.Sentences(
			lang.F("%sのお支払いのうち、%sを取り消しました。", display.Date(payment.PaidOn), display.Yen(yen)),
			lang.Sentences(account.Sentences()...),
		),
		Link: paymentsLink,
	})
}

// holdRefund warns staff off sending a refund of money that has just been taken back.
func holdRefund(op *usecase.Op, customerID int64) error {
	return requests.AddTask(op, requests.New{
		CustomerID: customerID,
		Subject:    requests.Subject("hold refund", customerID),
		Next: lang.T(
			"入金が取り消され、まだ振り込んでいない返金の原資が足りません。「入出金」で返金を取り消すと、不足額に充てられます。",
		),
	})
}
