package payments

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/ledger"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

const collectionKeyFormat = "collection %d"

// collectionKey names the payment that a collection brought.
func collectionKey(id int64) string { return fmt.Sprintf(collectionKeyFormat, id) }

// collectionOf returns the collection that brought a payment.
func collectionOf(op *usecase.Op, payment db.Payment) (db.Collection, error) {
	var id int64
	if _, err := fmt.Sscanf(payment.SourceKey, collectionKeyFormat, &id); err != nil {
		return db.Collection{}, fmt.Errorf("the collection of payment %d: %w", payment.ID, err)
	}
	return collectionByID(op, id)
}

// settleCollection ends one that took its money, and receives that as a payment for its bill.
func settleCollection(op *usecase.Op, collection db.Collection, way billing.Payment, result string) error {
	bill, err := endCollection(op, collection, receivables.Paid, result)
	if err != nil {
		return err
	}
	if err := op.Q.MarkMandateCollected(op, collection.MandateID); err != nil {
		return fmt.Errorf("mark the mandate as used: %w", err)
	}
	aim := ledger.Aim{BillID: bill.ID, Unwanted: receivables.Stopped(collection)}
	_, err = receive(op, aim, db.AddPaymentParams{
		CustomerID: db.Ref(bill.CustomerID),
		Amount:     collection.Amount,
		PaidOn:     collection.CollectOn,
		Method:     string(way),
		Reference:  bill.Number,
		SourceKey:  collectionKey(collection.ID),
	})
	if err != nil {
		return err
	}
	return accountForExcess(op, bill, collection)
}

// accountForExcess deals with what a collection took beyond what its bill, as it stood before, had outstanding.
func accountForExcess(op *usecase.Op, bill db.Bill, collection db.Collection) error {
	excess := collection.Amount - bill.Outstanding
	if receivables.Stopped(collection) {
		if err := ownUpToDebit(op, bill, collection); err != nil {
			return err
		}
		return returnExcess(op, bill, excess)
	}
	if err := tellRecovered(op, bill, min(excess, bill.WrittenOff)); err != nil {
		return err
	}
	return returnExcess(op, bill, excess-bill.WrittenOff)
}

// ownUpToDebit tells the customer and staff of a debit that the bank took after we had called it off.
func ownUpToDebit(op *usecase.Op, bill db.Bill, debit db.Collection) error {
	yen := display.Yen(debit.Amount)
	day := display.Date(debit.CollectOn)
	err := addBillTask(op, bill, requests.Subject("taken after stop", debit.ID), lang.F(
		"止めたはずの口座振替（%s、%s）が引き落とされました。銀行に事情を確かめ、お客さまにおわびしてください。",
		day, yen,
	))
	if err != nil {
		return err
	}
	apology := lang.F("取りやめをお知らせした%sの%sが、引き落とされました。申し訳ありません。", day, yen)
	return tell(op, bill.ID, lang.T("取りやめた口座振替が行われました"), apology)
}

func tellRecovered(op *usecase.Op, bill db.Bill, yen int64) error {
	if yen <= 0 {
		return nil
	}
	return tell(op, bill.ID, lang.T("免除した分が引き落とされました"), lang.F(
		"免除した%sは、振替の停止が間に合わなかったため、この請求のお支払いとしてお受けしました。",
		display.Yen(yen),
	))
}

// returnExcess tells the customer of money that we took and were no longer owed. After a cooling-off it is refunded.
func returnExcess(op *usecase.Op, bill db.Bill, yen int64) error {
	if yen <= 0 {
		return nil
	}
	contract, err := contracts.ByID(op, bill.ContractID)
	if err != nil {
		return err
	}
	if contract.CooledOff() {
		return OweRefund(op, contract.CustomerID, yen)
	}
	return tell(op, bill.ID, lang.T("多くいただいた分をお返しします"), lang.F(
		"%sを多くいただきました。ほかのご請求に充て、残りはお預かり金にします。お預かり金は、返金もできます。",
		display.Yen(yen),
	))
}
