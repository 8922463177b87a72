package payments

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// noResult is that of a collection that neither the bank nor the processor has answered.
const noResult = ""

// attempt is a collection to be started.
type attempt struct {
	way billing.Payment
	// batchID is a debit's request to the bank.
	batchID int64
	yen     int64
	on      billing.Date
}

// mandateFor returns the mandate to collect a bill with. Its ID is 0 unless the bill is ours to collect in this way.
func (a attempt) mandateFor(op *usecase.Op, bill db.Bill) (db.Mandate, error) {
	collectable := bill.Collector == db.ByUs && bill.IssuedOn <= a.on
	if !collectable || a.yen == 0 {
		return db.Mandate{}, nil
	}
	mandate, err := contracts.MandateOf(op, bill.ContractID, contracts.MandateActive)
	if err != nil || mandate.Payment != a.way {
		return db.Mandate{}, err
	}
	return mandate, nil
}

func (a attempt) row(op *usecase.Op, bill db.Bill, mandate db.Mandate) db.AddCollectionParams {
	return db.AddCollectionParams{
		BatchID:   db.Ref(a.batchID),
		BillID:    bill.ID,
		MandateID: mandate.ID,
		Amount:    a.yen,
		CollectOn: a.on,
		FirstTime: !mandate.CollectedOnce,
		CreatedAt: op.Instant(),
	}
}

// start puts a bill into collection. The customer is told the amount and the day, and what it comes to
// with the others that are taken as one with it.
func (a attempt) start(
	op *usecase.Op, bill db.Bill, row db.AddCollectionParams, withOthers int64,
) (db.Collection, error) {
	collection, err := op.Q.AddCollection(op, row)
	if err != nil {
		return db.Collection{}, fmt.Errorf("store the collection: %w", err)
	}
	var together lang.Text
	if withOthers > a.yen {
		together = lang.F("ほかのご請求とまとめて、%sを1回でお支払いいただきます。", display.Yen(withOthers))
	}
	return collection, receivables.Tell(op, bill, a.noticeTitle(), together)
}

func (a attempt) noticeTitle() lang.Text {
	if a.way == billing.Card {
		return lang.T("カードへのご請求のお知らせ")
	}
	return lang.T("口座振替のお知らせ")
}

// endCollection records a collection's outcome, and returns its bill.
func endCollection(op *usecase.Op, collection db.Collection, state, result string) (db.Bill, error) {
	if err := op.Q.SetCollectionState(op, collection.ID, state, result); err != nil {
		return db.Bill{}, fmt.Errorf("record the collection's outcome: %w", err)
	}
	if err := receivables.CloseStopTask(op, collection); err != nil {
		return db.Bill{}, err
	}
	return billByID(op, collection.BillID)
}

// cancelCollection ends one that took nothing through no fault of the customer's. The bill can be collected again.
func cancelCollection(op *usecase.Op, collection db.Collection, result string) error {
	bill, err := endCollection(op, collection, receivables.Cancelled, result)
	if err != nil {
		return err
	}
	if err := receivables.Review(op, bill.CustomerID); err != nil {
		return err
	}
	if !receivables.IsDebit(collection) || receivables.Stopped(collection) {
		return nil // the customer never heard of it, or has heard that it is off
	}
	reviewed, err := billByID(op, bill.ID)
	if err != nil {
		return err
	}
	return receivables.TellCalledOff(op, reviewed, collection)
}

// failCollection hands the bill to the customer, suspends the mandate and starts slips. The plan stays, as the customer
// did not choose this.
func failCollection(op *usecase.Op, collection db.Collection, result string, why lang.Text) error {
	bill, contract, err := handToCustomer(op, collection, result)
	if err != nil || contract.CooledOff() {
		return err
	}
	suspended, err := suspendMandate(op, collection.MandateID)
	if err != nil {
		return err
	}
	words := lang.F("%sを引き落とせませんでした（%s）。", display.Yen(collection.Amount), why)
	if suspended {
		toSlips := db.ContractChange{EffectiveOn: op.Today, Reason: contracts.ReasonFailure, Payment: billing.Slip}
		if err := contract.Append(op, toSlips); err != nil {
			return err
		}
		words = lang.Sentences(words, slipsFromNow(op, contract))
	}
	if err := receivables.ReviewMandate(op, contract.ID); err != nil {
		return err
	}
	summary := lang.F("請求 %s の引き落としが不能（%s）", bill.Number, why)
	if err := op.Audit("collection.fail", contract.CustomerID, summary); err != nil {
		return err
	}
	return tell(op, bill.ID, lang.T("お引き落としができませんでした"), words)
}

// handToCustomer ends a collection as failed. The customer is late only from the day after we tried.
func handToCustomer(op *usecase.Op, collection db.Collection, result string) (db.Bill, *contracts.Contract, error) {
	bill, err := endCollection(op, collection, receivables.Failed, result)
	if err != nil {
		return db.Bill{}, nil, err
	}
	contract, err := contracts.ByID(op, bill.ContractID)
	if err != nil || contract.CooledOff() {
		return bill, contract, err
	}
	excusedOn := max(bill.ExcusedOn, collection.CollectOn)
	if err := op.Q.SetCollector(op, bill.ID, db.ByCustomer, excusedOn); err != nil {
		return db.Bill{}, nil, fmt.Errorf("hand the bill to the customer: %w", err)
	}
	return bill, contract, nil
}

func slipsFromNow(op *usecase.Op, contract *contracts.Contract) lang.Text {
	fee := op.Catalog.FeesOn(contract.PlanOn(op.Today).Class, op.Today).Slip
	if fee == 0 {
		return lang.T("口座かカードをあらためて登録されるまでは、払込票でのお支払いになります。")
	}
	return lang.F(
		"口座かカードをあらためて登録されるまでは、払込票（手数料は1回%s）でのお支払いになります。",
		display.Yen(fee),
	)
}

// noteReturned keeps a bill whose collection went back from being collected again,
// and a card from being charged at all.
func noteReturned(op *usecase.Op, collection db.Collection, yen int64) error {
	if err := op.Q.SetCollectionReturned(op, collection.ID, yen); err != nil {
		return fmt.Errorf("record what went back of the collection: %w", err)
	}
	if receivables.IsDebit(collection) {
		return nil
	}
	if _, err := suspendMandate(op, collection.MandateID); err != nil {
		return err
	}
	mandate, err := mandateByID(op, collection.MandateID)
	if err != nil {
		return err
	}
	return receivables.ReviewMandate(op, mandate.ContractID)
}
