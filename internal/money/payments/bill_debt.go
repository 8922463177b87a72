package payments

import "mypage/internal/app/usecase"

// BillDebt is what a bill still asks for, and what has been given up of it.
type BillDebt struct {
	BillID                  int64
	Number                  string
	Outstanding, WrittenOff int64
}

// DebtOnBill looks at a bill of the customer whom billing staff act for, before a write-off is made or undone.
func DebtOnBill(op *usecase.Op, number string) (BillDebt, error) {
	bill, err := staffBill(op, number)
	if err != nil {
		return BillDebt{}, err
	}
	return BillDebt{
		BillID:      bill.ID,
		Number:      bill.Number,
		Outstanding: bill.Outstanding,
		WrittenOff:  bill.WrittenOff,
	}, nil
}
