package invoicing

import (
	"fmt"

	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/store/db"
)

func billByID(op *usecase.Op, id int64) (db.Bill, error) {
	bill, err := op.Q.Bill(op, id)
	if err != nil {
		return db.Bill{}, fmt.Errorf("load bill %d: %w", id, err)
	}
	return bill, nil
}

// billsOf returns all of a contract's bills, void ones too, newest first.
func billsOf(op *usecase.Op, contract *contracts.Contract) ([]db.Bill, error) {
	bills, err := op.Q.OwnContractBills(op, contract.ID, contract.CustomerID)
	if err != nil {
		return nil, fmt.Errorf("load the contract's bills: %w", err)
	}
	return bills, nil
}

// storedCharges returns a contract's one-off charges that are not cancelled, billed or not.
func storedCharges(op *usecase.Op, contractID int64) ([]db.Charge, error) {
	charges, err := op.Q.ChargesBetween(op, contractID, contractID)
	if err != nil {
		return nil, fmt.Errorf("load the contract's charges: %w", err)
	}
	return charges, nil
}

// replacementOf returns the bill that corrects a void one, if any does.
func replacementOf(op *usecase.Op, billID int64) (replacement db.Bill, found bool, err error) {
	replacement, found, err = db.Optional(op.Q.Replacement(op, db.Ref(billID)))
	if err != nil {
		return db.Bill{}, false, fmt.Errorf("load the bill's correction: %w", err)
	}
	return replacement, found, nil
}
