package payments

import (
	"fmt"

	"mypage/internal/app/usecase"
)

// ArrearsList is [Debts] with the names of those who owe them.
type ArrearsList struct {
	Ages              []Age
	Late, Uncollected []OverdueBill
	UncollectedYen    int64
	Shortfalls        []CustomerShortfall
}

// OverdueBill is the part of a bill whose due date has passed.
type OverdueBill struct {
	CustomerID   int64
	CustomerName string
	Number       string
	DaysOverdue  int
	Yen          int64
}

// CustomerShortfall is what a customer owes that no bill asks for yet.
type CustomerShortfall struct {
	CustomerID   int64
	CustomerName string
	Yen          int64
}

// ListArrears is [Arrears] as staff read it.
func ListArrears(op *usecase.Op, upTo int) (ArrearsList, error) {
	debts, err := Arrears(op, upTo)
	if err != nil {
		return ArrearsList{}, err
	}
	list := ArrearsList{Ages: debts.Ages, UncollectedYen: debts.UncollectedYen}
	list.Late, err = overdueBills(op, debts.Late)
	if err != nil {
		return ArrearsList{}, err
	}
	list.Uncollected, err = overdueBills(op, debts.Uncollected)
	if err != nil {
		return ArrearsList{}, err
	}
	for _, row := range debts.Shortfalls {
		list.Shortfalls = append(list.Shortfalls, CustomerShortfall{
			CustomerID:   row.ID,
			CustomerName: row.Name,
			Yen:          row.Amount,
		})
	}
	return list, nil
}

func overdueBills(op *usecase.Op, debts []Debt) ([]OverdueBill, error) {
	var bills []OverdueBill
	for _, debt := range debts {
		debtor, err := op.Q.Customer(op, debt.Bill.CustomerID)
		if err != nil {
			return nil, fmt.Errorf("load the debtor: %w", err)
		}
		bills = append(bills, OverdueBill{
			CustomerID:   debtor.ID,
			CustomerName: debtor.Name,
			Number:       debt.Bill.Number,
			DaysOverdue:  int(op.Today - debt.Since),
			Yen:          debt.Yen,
		})
	}
	return bills, nil
}
