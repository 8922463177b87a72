package receivables

import (
	"fmt"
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

// TerminableArrears returns what is late enough to allow a contract's termination,
// on any of its customer's contracts.
func TerminableArrears(op *usecase.Op, contract *contracts.Contract) (Arrears, error) {
	return terminableOn(op, contract, op.Today)
}

func terminableOn(op *usecase.Op, atStake *contracts.Contract, day billing.Date) (Arrears, error) {
	open, err := openBills(op, atStake.CustomerID)
	if err != nil {
		return nil, err
	}
	var arrears Arrears
	for _, bill := range open {
		billed, err := contracts.ByID(op, bill.ContractID)
		if err != nil {
			return nil, err
		}
		// The customer has the longer grace: that of the bill's terms, or of the contract at stake.
		grace := max(billed.PlanOn(bill.ToOn).Terms.GraceDays(), atStake.PlanOn(day).Terms.GraceDays())
		late := ledger.LateDues(bill, day.AddDays(-grace))
		if len(late) > 0 {
			arrears = append(arrears, Arrear{Bill: bill, Dues: late})
		}
	}
	return arrears, nil
}

// NamedArrears returns what is still unpaid of the bills that a termination notice named.
func NamedArrears(op *usecase.Op, contract *contracts.Contract, notice db.Request) (Arrears, error) {
	namedBills, err := billsNamedBy(op, notice)
	if err != nil {
		return nil, err
	}
	if len(namedBills) == 0 {
		return arrearsOfSumOnlyNotice(op, contract, notice)
	}
	var unpaid Arrears
	for _, named := range namedBills {
		bill, err := billByID(op, named.BillID)
		if err != nil {
			return nil, err
		}
		late := ledger.LateDues(bill, named.DueOn+1)
		if len(late) > 0 {
			unpaid = append(unpaid, Arrear{Bill: bill, Dues: late})
		}
	}
	return unpaid, nil
}

// arrearsOfSumOnlyNotice serves a notice stored before schema 14. It names no bills, and its sum is of what its own
// contract was late with on its day.
func arrearsOfSumOnlyNotice(op *usecase.Op, contract *contracts.Contract, notice db.Request) (Arrears, error) {
	arrears, err := terminableOn(op, contract, notice.CreatedAt.Date())
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(arrears, func(arrear Arrear) bool { return arrear.Bill.ContractID != contract.ID }), nil
}

func billsNamedBy(op *usecase.Op, notice db.Request) ([]db.NamedBill, error) {
	named, err := op.Q.NamedBills(op, notice.ID)
	if err != nil {
		return nil, fmt.Errorf("load the bills that the termination notice names: %w", err)
	}
	return named, nil
}

// GroundlessNotice returns a contract's termination notice if it stands with none of its bills late, or nil.
func GroundlessNotice(op *usecase.Op, contract *contracts.Contract) (*requests.Request, error) {
	notice, err := requests.About(op, requests.Subject(requests.Termination, contract.ID))
	if err != nil {
		return nil, err
	}
	if notice == nil {
		return nil, nil
	}
	unpaid, err := NamedArrears(op, contract, notice.Request)
	if err != nil {
		return nil, err
	}
	if len(unpaid) > 0 {
		return nil, nil
	}
	return notice, nil
}

// liftTermination withdraws a contract's termination notice, if it has lost its ground.
func liftTermination(op *usecase.Op, contract *contracts.Contract) error {
	notice, err := GroundlessNotice(op, contract)
	if err != nil {
		return err
	}
	if notice == nil {
		return nil
	}
	why := lang.T("予告したご請求に、お支払いの遅れがなくなりましたので、解約の予告を取り消しました。")
	return notice.Move(op, requests.Withdrawn, why)
}

// NamedBillsArePaid reports whether nothing of a notice's bills is late any more, other than by our writing it off.
func NamedBillsArePaid(op *usecase.Op, contract *contracts.Contract, notice db.Request) (bool, error) {
	unpaid, err := NamedArrears(op, contract, notice)
	if err != nil {
		return false, err
	}
	if len(unpaid) > 0 {
		return false, nil
	}
	namedBills, err := billsNamedBy(op, notice)
	if err != nil {
		return false, err
	}
	for _, named := range namedBills {
		bill, err := billByID(op, named.BillID)
		if err != nil {
			return false, err
		}
		if bill.WrittenOff > 0 {
			return false, nil
		}
	}
	return true, nil
}
