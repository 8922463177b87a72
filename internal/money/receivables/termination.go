package receivables

import (
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/ledger"
	"mypage/internal/supply/contracts"
	"mypage/lang"
	"mypage/store/db"
)

// Arrear is the late part of one bill.
type Arrear struct {
	Bill db.Bill
	Dues billing.Dues
}

// LastDue returns the latest of its due dates.
func (a Arrear) LastDue() billing.Date { return a.Dues[len(a.Dues)-1].On }

// Arrears is what a customer is late with.
type Arrears []Arrear

// Yen adds them up.
func (all Arrears) Yen() (yen int64) {
	for _, arrear := range all {
		yen += arrear.Dues.Total()
	}
	return yen
}

// TerminableArrears returns what is late enough to allow a contract's termination, on any of its customer's contracts.
func TerminableArrears(op *usecase.Op, c *contracts.Contract) (Arrears, error) {
	return terminableOn(op, c, op.Today)
}

func terminableOn(op *usecase.Op, c *contracts.Contract, day billing.Date) (arrears Arrears, err error) {
	open, err := op.Q.OpenBills(op, c.CustomerID)
	if err != nil {
		return nil, err
	}
	for _, bill := range open {
		billed, err := contracts.ByID(op, bill.ContractID)
		if err != nil {
			return nil, err
		}
		// The customer has the longer grace: that of the bill's terms, or of the contract at stake.
		grace := max(billed.PlanOn(bill.ToOn).Terms.GraceDays(), c.PlanOn(day).Terms.GraceDays())
		if late := ledger.LateDues(bill, day.AddDays(-grace)); len(late) > 0 {
			arrears = append(arrears, Arrear{Bill: bill, Dues: late})
		}
	}
	return arrears, nil
}

// NamedArrears returns what is still unpaid of the bills that a termination notice named.
func NamedArrears(op *usecase.Op, c *contracts.Contract, notice db.Request) (unpaid Arrears, err error) {
	named, err := op.Q.NamedBills(op, notice.ID)
	if err != nil {
		return nil, err
	}
	if len(named) == 0 {
		// A notice from before schema 14 gave only a sum, of what its own contract was late with on its day.
		unpaid, err = terminableOn(op, c, notice.CreatedAt.Date())
		return slices.DeleteFunc(unpaid, func(a Arrear) bool { return a.Bill.ContractID != c.ID }), err
	}
	for _, n := range named {
		bill, err := op.Q.Bill(op, n.BillID)
		if err != nil {
			return nil, err
		}
		if late := ledger.LateDues(bill, n.DueOn+1); len(late) > 0 {
			unpaid = append(unpaid, Arrear{Bill: bill, Dues: late})
		}
	}
	return unpaid, nil
}

// GroundlessNotice returns a contract's termination notice if it stands with none of its bills late, or nil.
func GroundlessNotice(op *usecase.Op, c *contracts.Contract) (*requests.Request, error) {
	notice, err := requests.About(op, requests.Subject(requests.Termination, c.ID))
	if err != nil || notice == nil {
		return nil, err
	}
	unpaid, err := NamedArrears(op, c, notice.Request)
	if err != nil || len(unpaid) > 0 {
		return nil, err
	}
	return notice, nil
}

func liftTermination(op *usecase.Op, c *contracts.Contract) error {
	notice, err := GroundlessNotice(op, c)
	if err != nil || notice == nil {
		return err
	}
	return notice.Move(op, requests.Withdrawn, lang.T("予告したご請求に、お支払いの遅れがなくなりましたので、解約の予告を取り消しました。"))
}

// NamedBillsArePaid reports whether nothing of a notice's bills is late any more, other than by our writing it off.
func NamedBillsArePaid(op *usecase.Op, c *contracts.Contract, notice db.Request) (bool, error) {
	unpaid, err := NamedArrears(op, c, notice)
	if err != nil || len(unpaid) > 0 {
		return false, err
	}
	named, err := op.Q.NamedBills(op, notice.ID)
	if err != nil {
		return false, err
	}
	for _, n := range named {
		bill, err := op.Q.Bill(op, n.BillID)
		if err != nil || bill.WrittenOff > 0 {
			return false, err
		}
	}
	return true, nil
}
