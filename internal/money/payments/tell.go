package payments

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/receivables"
	"mypage/lang"
	"mypage/store/db"
)

// paymentsLink is the customer's page of payments, credit and refunds.
const paymentsLink = "/payments"

// tell sends a notice about a bill as it now stands.
func tell(op *usecase.Op, billID int64, title, words lang.Text) error {
	bill, err := billByID(op, billID)
	if err != nil {
		return err
	}
	return receivables.Tell(op, bill, title, words)
}

// addBillTask gives staff something to do about a bill.
func addBillTask(op *usecase.Op, bill db.Bill, subject string, next lang.Text) error {
	return requests.AddTask(op, requests.New{
		CustomerID: bill.CustomerID,
		ContractID: bill.ContractID,
		Subject:    subject,
		Next:       next,
	})
}
