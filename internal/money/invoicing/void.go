package invoicing

import (
	"fmt"
	"slices"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/money/ledger"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// VoidAll voids every bill of a contract and cancels its charges. What had been paid on them is left as credit.
//
//access:step
func VoidAll(op *usecase.Op, contract *contracts.Contract) (released int64, err error) {
	if err := cancelAllCharges(op, contract.ID); err != nil {
		return 0, err
	}
	bills, err := billsOf(op, contract)
	if err != nil {
		return 0, err
	}
	for _, bill := range bills {
		if isVoid(bill) {
			continue
		}
		if err := retire(op, bill); err != nil {
			return 0, err
		}
		paid, err := ledger.Void(op, bill)
		if err != nil {
			return 0, err
		}
		released += paid
	}
	return released, nil
}

func cancelAllCharges(op *usecase.Op, contractID int64) error {
	charges, err := storedCharges(op, contractID)
	if err != nil {
		return err
	}
	for _, charge := range charges {
		if err := op.Q.CancelCharge(op, charge.ID, op.Instant()); err != nil {
			return fmt.Errorf("cancel a charge: %w", err)
		}
	}
	return nil
}

// voidOne takes a bill away, and tells the customer why. Its one-off charges wait for another bill, and what was
// paid on it becomes credit. It returns the bill as it stood just before.
func voidOne(op *usecase.Op, billID int64, why lang.Text) (db.Bill, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return db.Bill{}, err
	}
	// The caller's copy may be from before credit of the same act reached it.
	bill, err := billByID(op, billID)
	if err != nil {
		return db.Bill{}, err
	}
	if err := retire(op, bill); err != nil {
		return db.Bill{}, err
	}
	if err := op.Q.UnbillCharges(op, bill.ContractID, db.Ref(bill.ID)); err != nil {
		return db.Bill{}, fmt.Errorf("take the charges off bill %s: %w", bill.Number, err)
	}
	released, err := ledger.Void(op, bill)
	if err != nil {
		return db.Bill{}, err
	}
	if err := ledger.UseCredit(op, bill.CustomerID); err != nil {
		return db.Bill{}, err
	}
	if err := receivables.Review(op, bill.CustomerID); err != nil {
		return db.Bill{}, err
	}
	if err := op.Audit("bill.void", bill.CustomerID, lang.F("請求 %s を取消", bill.Number)); err != nil {
		return db.Bill{}, err
	}
	if err := tellVoided(op, bill, why, released); err != nil {
		return db.Bill{}, err
	}
	return bill, nil
}

func tellVoided(op *usecase.Op, bill db.Bill, why lang.Text, released int64) error {
	return notices.Send(op, bill.CustomerID, notices.Notice{
		Title: lang.F("%sを取り消しました", Title(bill)),
		Body: lang.Sentences(
			why,
			lang.F("このご請求（%s）のお支払いは、要りません。", display.Yen(bill.Total)),
			leftOverWords(released),
		),
		Link: billLink(bill),
	})
}

// retire marks a bill void, and withdraws its reminders. Its ledger entries are the caller's to undo.
func retire(op *usecase.Op, bill db.Bill) error {
	if _, err := op.Q.VoidBill(op, bill.ID, op.Today); err != nil {
		return fmt.Errorf("void bill %s: %w", bill.Number, err)
	}
	for _, due := range slices.Concat(ledger.IssuedDues(bill), ledger.Dues(bill)) {
		nearlyDue, overdue := ReminderNames(bill, due.On)
		if _, err := notices.Withdraw(op, nearlyDue, overdue); err != nil {
			return err
		}
	}
	return closeCorrectionTask(op, bill)
}
