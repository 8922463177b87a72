package payments

import (
	"cmp"
	"crypto/rand"
	"regexp"
	"strings"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/ledger"
	"mypage/internal/money/receivables"
	"mypage/internal/text/display"
	"mypage/internal/text/jptext"
	"mypage/lang"
	"mypage/store/db"
)

// Transfer is the method of a payment that the customer sent, as against one collected.
const Transfer = "transfer"

// MethodName names how a payment came.
func MethodName(method string) lang.Text {
	if method == Transfer {
		return lang.T("お振込み")
	}
	return display.Payment(billing.Payment(method))
}

// Incoming is money that has arrived.
type Incoming struct {
	Amount int64
	PaidOn billing.Date
	// Reference or Payer may hold a bill's number. Failing that, CustomerNumber says whose it is.
	Reference, Payer, CustomerNumber string
	// Key names the payment at its source, so that a repeat is recognised.
	Key string
}

var billNumber = regexp.MustCompile(`(?:^|\D)(20\d{4})-?(\d{7})(?:\D|$)`)

// NamedBill returns the number of the bill that a payment's reference or payer names, or "".
func NamedBill(reference, payer string) string {
	match := billNumber.FindStringSubmatch(jptext.Narrow(reference + " " + payer))
	if match == nil {
		return ""
	}
	return match[1] + "-" + match[2]
}

// identify finds the customer, and the bill if one is named. Both are 0 for a payment that cannot be placed.
func identify(op *usecase.Op, in Incoming) (customerID, billID int64, err error) {
	customer, _, err := db.Optional(op.Q.CustomerByNumber(op, strings.ToUpper(jptext.Narrow(cmp.Or(in.CustomerNumber, in.Reference)))))
	number := NamedBill(in.Reference, in.Payer)
	if err != nil || number == "" {
		return customer.ID, 0, err
	}
	bill, found, err := db.Optional(op.Q.BillByNumber(op, number))
	switch {
	case !found:
		return customer.ID, 0, err
	case customer.ID != 0 && customer.ID != bill.CustomerID:
		return 0, 0, nil // the two disagree, so a person must look
	}
	bill, err = invoicing.Standing(op, bill)
	return bill.CustomerID, bill.ID, err
}

// Record stores a transfer and settles what it can. One that names no customer waits as unmatched.
func Record(op *usecase.Op, in Incoming) (db.Payment, error) {
	switch {
	case !op.Actor.Has(access.Billing):
		return db.Payment{}, fault.Forbidden()
	case in.Amount <= 0:
		return db.Payment{}, fault.Invalid("amount", lang.T("1円以上にしてください。"))
	case in.PaidOn > op.Today:
		return db.Payment{}, fault.Invalid("paid_on", lang.T("入金日は、今日までにしてください。"))
	}
	customerID, billID, err := identify(op, in)
	if err != nil {
		return db.Payment{}, err
	}
	return receive(op, ledger.Aim{BillID: billID}, db.AddPaymentParams{
		CustomerID: db.Ref(customerID), Amount: in.Amount, PaidOn: in.PaidOn, Method: Transfer, Reference: in.Reference, Payer: in.Payer, SourceKey: cmp.Or(in.Key, rand.Text()),
	})
}

// receive stores a payment, and posts it on its own day, or on the first open one if that month is closed.
func receive(op *usecase.Op, aim ledger.Aim, params db.AddPaymentParams) (p db.Payment, err error) {
	params.CreatedAt = op.Instant()
	if params.PostedOn, err = ledger.PostingDay(op, min(params.PaidOn, op.Today)); err != nil {
		return p, err
	}
	if p, err = op.Q.AddPayment(op, params); err != nil {
		return p, err
	}
	if p.CustomerID == 0 {
		return p, op.Audit("payment.unmatched", 0, lang.F("不明入金 %s", display.Yen(p.Amount)))
	}
	return p, post(op, p, aim, p.PostedOn)
}

func post(op *usecase.Op, p db.Payment, aim ledger.Aim, on billing.Date) error {
	if err := ledger.Receive(op, p, aim, on); err != nil {
		return err
	}
	if err := receivables.Review(op, p.CustomerID.ID()); err != nil {
		return err
	}
	return op.Audit("payment.receive", p.CustomerID.ID(), lang.F("入金 %s（%s）", display.Yen(p.Amount), MethodName(p.Method)))
}

func standingPayment(op *usecase.Op, id int64) (db.Payment, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return db.Payment{}, err
	}
	p, err := op.Q.Payment(op, id)
	if err == nil && !p.ReversedOn.IsZero() {
		return p, fault.Conflict(lang.T("この入金は、すでに取り消されています。"))
	}
	return p, err
}

// Match gives an unmatched payment to a bill or a customer, by the number of either.
func Match(op *usecase.Op, paymentID int64, number string) error {
	p, err := standingPayment(op, paymentID)
	if err != nil {
		return err
	}
	customerID, billID, err := identify(op, Incoming{Reference: number})
	switch {
	case err != nil:
		return err
	case p.CustomerID != 0:
		return fault.Conflict(lang.T("この入金は、すでに消し込まれています。"))
	case customerID == 0:
		return fault.Invalid("number", lang.T("その請求番号・お客さま番号は見つかりません。"))
	}
	p.CustomerID = db.Ref(customerID)
	if err := op.Q.MatchPayment(op, p.ID, p.CustomerID); err != nil {
		return err
	}
	return post(op, p, ledger.Aim{BillID: billID}, op.Today)
}
