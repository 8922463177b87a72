package receivables

import (
	"cmp"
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
	bills, err := liveBills(op, customerID)
	if err != nil {
		return Account{}, err
	}
	credit, err := ledger.Credit(op, customerID)
	if err != nil {
		return Account{}, err
	}
	a := Account{Bills: bills, Credit: max(0, credit), Shortfall: max(0, -credit)}
	if a.Refunding, err = op.Q.UnsentRefundTotal(op, customerID); err != nil {
		return Account{}, err
	}
	for _, bill := range bills {
		p, err := PositionOf(op, bill)
		if err != nil {
			return Account{}, err
		}
		a.ComesBack += p.ComesBack
		a.Recovers += p.Recovers
		for _, step := range p.Steps {
			a.add(step)
		}
	}
	slices.SortStableFunc(a.Steps, func(x, y Step) int { return cmp.Compare(x.On, y.On) })
	return a, nil
}

func liveBills(op *usecase.Op, customerID int64) ([]db.Bill, error) {
	bills, err := op.Q.OpenBills(op, customerID)
	if err != nil {
		return nil, err
	}
	pending, err := op.Q.PendingCollections(op, customerID)
	if err != nil {
		return nil, err
	}
	for _, k := range pending {
		if Stopped(k) || slices.ContainsFunc(bills, func(b db.Bill) bool { return b.ID == k.BillID }) {
			continue
		}
		bill, err := op.Q.Bill(op, k.BillID)
		if err != nil {
			return nil, err
		}
		bills = append(bills, bill)
	}
	return bills, nil
}
