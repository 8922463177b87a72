package payments

import (
	"context"
	"fmt"
	"slices"

	"github.com/stripe/stripe-go/v85"

	"mypage/billing"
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

// The results that a charge to a card is stored with, besides those that [receivables] names.
const (
	chargeSucceeded = "succeeded"
	chargeDeclined  = "declined"
)

// cardOutcome records something that became of a charge.
type cardOutcome func(*usecase.Op, db.Collection) error

// onCardCollection records an outcome on a card's collection.
// An id that names none is another system's, and is passed over.
func onCardCollection(ctx context.Context, app *usecase.App, id int64, record cardOutcome) error {
	return app.Write(ctx, access.Operator(), func(op *usecase.Op) error {
		collection, found, err := db.Optional(collectionByID(op, id))
		if err != nil {
			return err
		}
		if !found || receivables.IsDebit(collection) {
			return nil
		}
		return record(op, collection)
	})
}

// whileSent passes over word of a try that is not the one we are waiting for. It comes twice: as an answer,
// and as an event.
func whileSent(try string, outcome cardOutcome) cardOutcome {
	return func(op *usecase.Op, collection db.Collection) error {
		waiting := collection.State == receivables.Pending && collection.Result == receivables.ChargeSent
		if !waiting || try != tryOf(collection) {
			return nil
		}
		if err := closeResultTask(op, collection); err != nil {
			return err
		}
		return outcome(op, collection)
	}
}

func outcomeOfIntent(intent *stripe.PaymentIntent, try string) cardOutcome {
	switch intent.Status {
	case stripe.PaymentIntentStatusSucceeded:
		return func(op *usecase.Op, collection db.Collection) error { return cardPaid(op, collection, intent.ID) }
	case stripe.PaymentIntentStatusRequiresAction:
		return decline{paymentID: intent.ID, Code: receivables.NeedsHolder}.of(try)
	case stripe.PaymentIntentStatusRequiresPaymentMethod, stripe.PaymentIntentStatusCanceled:
		why := declineOf(intent.LastPaymentError)
		why.paymentID = intent.ID
		return why.of(try)
	default: // still in progress, and an event will tell
		return whileSent(try, func(op *usecase.Op, collection db.Collection) error {
			return keepProcessorID(op, collection, intent.ID)
		})
	}
}

func keepProcessorID(op *usecase.Op, collection db.Collection, id string) error {
	if id == "" {
		return nil
	}
	if err := op.Q.SetCollectionProcessorID(op, collection.ID, id); err != nil {
		return fmt.Errorf("keep the processor's id of the payment: %w", err)
	}
	return nil
}

func saveProgress(op *usecase.Op, c db.Collection) error {
	err := op.Q.SaveChargeProgress(op, db.SaveChargeProgressParams{
		ID:         c.ID,
		Result:     c.Result,
		Tries:      c.Tries,
		SentAt:     c.SentAt,
		SentNumber: c.SentNumber,
		RetryAt:    c.RetryAt,
	})
	if err != nil {
		return fmt.Errorf("record how far the charge has got: %w", err)
	}
	return nil
}

func setChargeDay(op *usecase.Op, lead *db.Collection, on billing.Date) error {
	lead.CollectOn = on
	if err := op.Q.SetChargeDay(op, lead.ID, on); err != nil {
		return fmt.Errorf("set the day of the charge: %w", err)
	}
	return nil
}

// tookNothing leaves a charge to be sent afresh, under a new key, as the processor would only repeat its answer.
func tookNothing(op *usecase.Op, collection db.Collection) error {
	collection.Result = noResult
	collection.Tries++
	return saveProgress(op, collection)
}

// isAnotherPayment reports whether the processor speaks of a second payment of a charge that one has paid.
func isAnotherPayment(collection db.Collection, processorID string) bool {
	known := collection.ProcessorID != "" && processorID != ""
	return collection.State == receivables.Paid && known && collection.ProcessorID != processorID
}

// cardPaid records a payment once. Money that did arrive counts even after a failure was heard.
func cardPaid(op *usecase.Op, lead db.Collection, processorID string) error {
	if isAnotherPayment(lead, processorID) {
		return askToRefundSecond(op, lead, processorID)
	}
	if lead.State == receivables.Paid {
		return nil
	}
	if err := closeResultTask(op, lead); err != nil {
		return err
	}
	if err := keepProcessorID(op, lead, processorID); err != nil {
		return err
	}
	if lead.Result == receivables.NeedsHolder || lead.CollectOn > op.Today {
		if err := setChargeDay(op, &lead, op.Today); err != nil {
			return err
		}
	}
	return eachPart(op, lead, func(part db.Collection) error {
		if err := settleCollection(op, part, billing.Card, chargeSucceeded); err != nil {
			return err
		}
		if part.CollectOn == part.CreatedAt.Date() && part.Result != receivables.NeedsHolder {
			return nil // as the customer was told
		}
		return tell(op, part.BillID, lang.T("カードでのお支払いがすみました"),
			lang.F("%sを、%sにカードでお支払いいただきました。", display.Yen(part.Amount), display.Date(part.CollectOn)))
	})
}

func askToRefundSecond(op *usecase.Op, collection db.Collection, processorID string) error {
	bill, err := billByID(op, collection.BillID)
	if err != nil {
		return err
	}
	return addBillTask(op, bill, "card twice "+processorID, lang.F(
		"請求 %s が、カードで二重に支払われました。あとの決済（%s）は帳簿にないので、カード会社の画面で返金してください。",
		bill.Number, processorID,
	))
}

func resultSubject(collection db.Collection) string { return requests.Subject("card", collection.ID) }

// askStaffForResult tells staff of a charge whose outcome the processor will not give. It stays ours meanwhile.
func askStaffForResult(op *usecase.Op, collection db.Collection) error {
	bill, err := billByID(op, collection.BillID)
	if err != nil {
		return err
	}
	return addBillTask(op, bill, resultSubject(collection), lang.F(
		"請求 %s のカード決済（%s）の結果が届いていません。カード会社の画面で確かめてください。",
		bill.Number,
		display.Yen(collection.Amount),
	))
}

func closeResultTask(op *usecase.Op, collection db.Collection) error {
	return requests.CloseTask(op, resultSubject(collection), lang.T("カード会社から、結果が届きました。"))
}

// decline is why a card's issuer did not allow a charge.
type decline struct {
	Code        string `json:"code"`
	DeclineCode string `json:"decline_code"`
	paymentID   string
}

func declineOf(refusal *stripe.Error) (d decline) {
	if refusal == nil {
		return d
	}
	d = decline{Code: string(refusal.Code), DeclineCode: string(refusal.DeclineCode)}
	if refusal.PaymentIntent != nil {
		d.paymentID = refusal.PaymentIntent.ID
	}
	return d
}

func (d decline) isAny(codes ...string) bool {
	return slices.Contains(codes, d.Code) || slices.Contains(codes, d.DeclineCode)
}

// of returns what the decline of a try does to its charge.
func (d decline) of(try string) cardOutcome { return whileSent(try, d.record) }

func (d decline) record(op *usecase.Op, lead db.Collection) error {
	if err := keepProcessorID(op, lead, d.paymentID); err != nil {
		return err
	}
	if d.isAny(receivables.NeedsHolder) {
		return eachPart(op, lead, func(part db.Collection) error { return askHolder(op, part) })
	}
	bill, err := billByID(op, lead.BillID)
	if err != nil {
		return err
	}
	passing := d.isAny("processing_error", "issuer_not_available", "try_again_later")
	notDueYet := len(ledger.OpenDues(bill).By(op.Today)) == 0
	if passing && notDueYet {
		return retryTomorrow(op, lead, bill)
	}
	return eachPart(op, lead, func(part db.Collection) error {
		return failCollection(op, part, chargeDeclined, lang.T("カード会社の承認が得られず"))
	})
}

func retryTomorrow(op *usecase.Op, lead db.Collection, bill db.Bill) error {
	tomorrow := op.Today + 1
	lead.RetryAt = db.At(tomorrow.Start())
	if err := tookNothing(op, lead); err != nil {
		return err
	}
	if err := setChargeDay(op, &lead, tomorrow); err != nil {
		return err
	}
	notice, err := receivables.Notice(op, bill, lang.T("カードへのご請求を、やり直します"),
		lang.T("カード会社の一時的な都合で、請求できませんでした。支払期日まで、毎日やり直します。お手続きは要りません。"))
	if err != nil {
		return err
	}
	notice.Once = fmt.Sprint("card retry ", lead.ID)
	return notices.Send(op, bill.CustomerID, notice)
}

// askHolder leaves the card in use, as nothing is wrong with it.
func askHolder(op *usecase.Op, collection db.Collection) error {
	bill, contract, err := handToCustomer(op, collection, receivables.NeedsHolder)
	if err != nil || contract.CooledOff() {
		return err
	}
	summary := lang.F("請求 %s のカード決済に、本人認証が必要", bill.Number)
	if err := op.Audit("collection.authenticate", bill.CustomerID, summary); err != nil {
		return err
	}
	return tell(op, bill.ID, lang.T("カードの本人認証をお願いします"), lang.Text{})
}
