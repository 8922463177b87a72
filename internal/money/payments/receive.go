package payments

import (
	"cmp"
	"crypto/rand"
	"fmt"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/money/ledger"
	"mypage/internal/money/receivables"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// The methods of a payment that the customer made, as against one collected.
const (
	Transfer = "transfer"
	// AtStore is a slip paid at a convenience store or a post office, or by a phone's app.
	AtStore = "store"
)

func isCollected(payment db.Payment) bool {
	return payment.Method != Transfer && payment.Method != AtStore
}

// MethodName names how a payment came.
func MethodName(method string) lang.Text {
	switch method {
	case Transfer:
		return lang.T("お振込み")
	case AtStore:
		return lang.T("コンビニ・郵便局")
	}
	return display.Payment(billing.Payment(method))
}

// Incoming is money that has arrived.
type Incoming struct {
	Amount int64
	PaidOn billing.Date
	// CustomerNumber says whose it is. Reference or Payer may hold a bill's number, or a customer's.
	Reference, Payer, CustomerNumber string
	// Key names the payment at its source, so that a repeat is recognised.
	Key string
}

// Record stores a transfer and settles what it can. One that names no customer waits as unmatched.
func Record(op *usecase.Op, in Incoming) (db.Payment, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return db.Payment{}, err
	}
	placed, err := identify(op, in)
	if err != nil {
		return db.Payment{}, err
	}
	return record(op, in, Transfer, placed)
}

func record(op *usecase.Op, in Incoming, method string, placed placement) (db.Payment, error) {
	if in.Amount <= 0 {
		return db.Payment{}, fault.Invalid("amount", lang.T("1円以上にしてください。"))
	}
	if in.PaidOn > op.Today {
		return db.Payment{}, fault.Invalid("paid_on", lang.T("入金日は、今日までにしてください。"))
	}
	if placed.customerID == 0 {
		in.Reference = cmp.Or(in.Reference, in.CustomerNumber) // a clue for whoever matches it
	}
	return receive(op, ledger.Aim{BillID: placed.billID}, db.AddPaymentParams{
		CustomerID: db.Ref(placed.customerID),
		Amount:     in.Amount,
		PaidOn:     in.PaidOn,
		Method:     method,
		Reference:  in.Reference,
		Payer:      in.Payer,
		SourceKey:  cmp.Or(in.Key, rand.Text()),
	})
}

// receive stores a payment, and posts it on its own day, or on the first open one if that month is closed.
func receive(op *usecase.Op, aim ledger.Aim, params db.AddPaymentParams) (db.Payment, error) {
	postedOn, err := ledger.PostingDay(op, min(params.PaidOn, op.Today))
	if err != nil {
		return db.Payment{}, err
	}
	params.PostedOn = postedOn
	params.CreatedAt = op.Instant()
	payment, err := op.Q.AddPayment(op, params)
	if err != nil {
		return db.Payment{}, fmt.Errorf("store the payment: %w", err)
	}
	if isUnmatched(payment) {
		return payment, op.Audit("payment.unmatched", 0, lang.F("不明入金 %s", display.Yen(payment.Amount)))
	}
	return payment, postPayment(op, payment, aim, postedOn)
}

func isUnmatched(payment db.Payment) bool { return payment.CustomerID == 0 }

func postPayment(op *usecase.Op, payment db.Payment, aim ledger.Aim, on billing.Date) error {
	customerID := payment.CustomerID.ID()
	if err := ledger.Receive(op, payment, aim, on); err != nil {
		return err
	}
	if err := receivables.Review(op, customerID); err != nil {
		return err
	}
	summary := lang.F("入金 %s（%s）", display.Yen(payment.Amount), MethodName(payment.Method))
	return op.Audit("payment.receive", customerID, summary)
}

// Match gives an unmatched payment to a bill or a customer, by the number of either.
func Match(op *usecase.Op, paymentID int64, number string) error {
	if err := op.Actor.Require(access.Billing); err != nil {
		return err
	}
	payment, err := standingPayment(op, paymentID)
	if err != nil {
		return err
	}
	if !isUnmatched(payment) {
		return fault.Conflict(lang.T("この入金は、すでに消し込まれています。"))
	}
	placed, err := identify(op, Incoming{Reference: number})
	if err != nil {
		return err
	}
	if placed.customerID == 0 {
		return fault.Invalid("number", lang.T("その請求番号・お客さま番号は見つかりません。"))
	}
	payment.CustomerID = db.Ref(placed.customerID)
	if err := op.Q.MatchPayment(op, payment.ID, payment.CustomerID); err != nil {
		return fmt.Errorf("give the payment to its customer: %w", err)
	}
	return postPayment(op, payment, ledger.Aim{BillID: placed.billID}, op.Today)
}

// standingPayment loads a payment, and refuses one that has been reversed.
func standingPayment(op *usecase.Op, id int64) (db.Payment, error) {
	payment, err := op.Q.Payment(op, id)
	if err != nil {
		return db.Payment{}, fmt.Errorf("load payment %d: %w", id, err)
	}
	if !payment.ReversedOn.IsZero() {
		return db.Payment{}, fault.Conflict(lang.T("この入金は、すでに取り消されています。"))
	}
	return payment, nil
}
