package payments

import (
	"cmp"
	"crypto/rand"
	"errors"
	"regexp"
	"strings"

	"mypage/billing"
	"mypage/internal/changes"
	"mypage/internal/contracts"
	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/fault"
	"mypage/internal/invoicing"
	"mypage/internal/jptext"
	"mypage/internal/lang"
	"mypage/internal/ledger"
	"mypage/internal/notices"
	"mypage/internal/say"
)

// Transfer is the method of a payment that the customer sent, as against one collected.
const Transfer = "transfer"

// MethodName names how a payment came.
func MethodName(method string) lang.Text {
	if method == Transfer {
		return lang.T("お振込み", "Bank transfer")
	}
	return say.Payment(billing.Payment(method))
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

// identify finds the customer, and the bill if one is named. Both are 0 for a payment that cannot be placed.
func identify(op *core.Op, in Incoming) (customerID, billID int64, err error) {
	customer, _, err := db.Optional(op.Q.CustomerByNumber(op, strings.ToUpper(jptext.Narrow(cmp.Or(in.CustomerNumber, in.Reference)))))
	match := billNumber.FindStringSubmatch(jptext.Narrow(in.Reference + " " + in.Payer))
	if err != nil || match == nil {
		return customer.ID, 0, err
	}
	bill, found, err := db.Optional(op.Q.BillByNumber(op, match[1]+"-"+match[2]))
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
func Record(op *core.Op, in Incoming) (db.Payment, error) {
	switch {
	case !op.Actor.Has(core.Billing):
		return db.Payment{}, fault.Forbidden()
	case in.Amount <= 0:
		return db.Payment{}, fault.Invalid("amount", lang.T("1円以上にしてください。", "The amount must be above 0."))
	case in.PaidOn > op.Today:
		return db.Payment{}, fault.Invalid("paid_on", lang.T("入金日は、今日までにしてください。", "The day of payment cannot be in the future."))
	}
	customerID, billID, err := identify(op, in)
	if err != nil {
		return db.Payment{}, err
	}
	return receive(op, billID, db.AddPaymentParams{
		CustomerID: db.Ref(customerID), Amount: in.Amount, PaidOn: in.PaidOn, Method: Transfer, Reference: in.Reference, Payer: in.Payer, SourceKey: cmp.Or(in.Key, rand.Text()),
	})
}

func receive(op *core.Op, billID int64, params db.AddPaymentParams) (db.Payment, error) {
	params.CreatedAt = op.Instant()
	p, err := op.Q.AddPayment(op, params)
	switch {
	case err != nil:
		return p, err
	case p.CustomerID == 0:
		return p, op.Audit("payment.unmatched", 0, lang.F("不明入金 %s", "Unmatched payment of %s", say.Yen(p.Amount)))
	}
	return p, post(op, p, billID)
}

func post(op *core.Op, p db.Payment, billID int64) error {
	return errors.Join(ledger.Receive(op, p, billID, op.Today), LiftTerminations(op, p.CustomerID.ID()),
		op.Audit("payment.receive", p.CustomerID.ID(), lang.F("入金 %s（%s）", "Received %s (%s)", say.Yen(p.Amount), MethodName(p.Method))))
}

// LiftTerminations withdraws a customer's termination notices whose arrears are gone.
func LiftTerminations(op *core.Op, customerID int64) error {
	own, err := contracts.OfCustomer(op, customerID)
	for _, c := range own {
		err = errors.Join(err, changes.LiftTermination(op, c))
	}
	return err
}

func standingPayment(op *core.Op, id int64) (db.Payment, error) {
	p, err := op.Q.Payment(op, id)
	if err == nil && !p.ReversedOn.IsZero() {
		err = fault.Conflict(lang.T("この入金は、すでに取り消されています。", "This payment has already been reversed."))
	}
	return p, errors.Join(op.Actor.Require(core.Billing), err)
}

// Match gives an unmatched payment to a bill or a customer, by the number of either.
func Match(op *core.Op, paymentID int64, number string) error {
	p, err := standingPayment(op, paymentID)
	if err != nil {
		return err
	}
	customerID, billID, err := identify(op, Incoming{Reference: number})
	switch {
	case err != nil:
		return err
	case p.CustomerID != 0:
		return fault.Conflict(lang.T("この入金は、すでに消し込まれています。", "This payment has already been matched."))
	case customerID == 0:
		return fault.Invalid("number", lang.T("その請求番号・お客さま番号は見つかりません。", "No bill or customer has that number."))
	}
	p.CustomerID = db.Ref(customerID)
	return errors.Join(op.Q.MatchPayment(op, p.ID, p.CustomerID), post(op, p, billID))
}

// Reverse takes a payment back, and opens the bills that it had settled.
func Reverse(op *core.Op, paymentID int64, reason string) error {
	p, err := standingPayment(op, paymentID)
	if err != nil {
		return err
	}
	if p.CustomerID != 0 {
		err = errors.Join(ledger.Reverse(op, p), notices.Send(op, p.CustomerID.ID(), notices.Notice{Title: lang.T("ご入金を取り消しました", "A payment was reversed"), Link: "/payments",
			Body: lang.F("%sの%sを取り消しました。残高をご確認ください。", "Your payment of %[2]s on %[1]s was reversed. Please check your balance.", say.Date(p.PaidOn), say.Yen(p.Amount))}))
	}
	return errors.Join(err, op.Q.ReversePayment(op, p.ID, op.Today, reason), op.Audit("payment.reverse", p.CustomerID.ID(), lang.F("入金 %s を取消", "Reversed a payment of %s", say.Yen(p.Amount))))
}
