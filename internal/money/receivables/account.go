package receivables

import (
	"cmp"
	"fmt"
	"slices"

	"mypage/internal/app/usecase"
	"mypage/internal/money/ledger"
	"mypage/store/db"
)

// Account is the positions of all of a customer's bills together, earliest day first.
type Account struct {
	Position
	// Bills are those that are open or at the bank, earliest due first.
	Bills []db.Bill
	// Credit is money on no bill, and Shortfall a debt on none. The next bill takes up either.
	Credit, Shortfall int64
	// Refunding is set aside for refunds that have not been sent.
	Refunding int64
}

// ToPay returns all that the customer still has to part with.
func (a Account) ToPay() int64 { return a.Yen() + a.Shortfall }

// AccountOf returns a customer's account today.
func AccountOf(op *usecase.Op, customerID int64) (Account, error) {
	if err := op.Actor.MaySee(customerID); err != nil {
		return Account{}, err
	}
	bills, err := liveBills(op, customerID)
	if err != nil {
		return Account{}, err
	}
	credit, err := ledger.Credit(op, customerID)
	if err != nil {
		return Account{}, err
	}
	refunding, err := op.Q.UnsentRefundTotal(op, customerID)
	if err != nil {
		return Account{}, fmt.Errorf("add up the unsent refunds: %w", err)
	}
	position, err := positionOfAll(op, bills)
	if err != nil {
		return Account{}, err
	}
	return Account{
		Position:  position,
		Bills:     bills,
		Credit:    max(0, credit),
		Shortfall: max(0, -credit),
		Refunding: refunding,
	}, nil
}

// liveBills returns a customer's open bills, and then those with nothing to pay that are still being collected.
func liveBills(op *usecase.Op, customerID int64) ([]db.Bill, error) {
	bills, err := openBills(op, customerID)
	if err != nil {
		return nil, err
	}
	pending, err := pendingCollections(op, customerID)
	if err != nil {
		return nil, err
	}
	for _, collection := range pending {
		listed := slices.ContainsFunc(bills, func(bill db.Bill) bool { return bill.ID == collection.BillID })
		if listed || Stopped(collection) {
			continue
		}
		bill, err := billByID(op, collection.BillID)
		if err != nil {
			return nil, err
		}
		bills = append(bills, bill)
	}
	return bills, nil
}

func positionOfAll(op *usecase.Op, bills []db.Bill) (Position, error) {
	var total Position
	for _, bill := range bills {
		position, err := PositionOf(op, bill)
		if err != nil {
			return Position{}, err
		}
		total.NeedsHolder = total.NeedsHolder || position.NeedsHolder
		total.ComesBack += position.ComesBack
		total.Recovers += position.Recovers
		for _, step := range position.Steps {
			total.add(step)
		}
	}
	slices.SortStableFunc(total.Steps, func(x, y Step) int { return cmp.Compare(x.On, y.On) })
	return total, nil
}
