package receivables

import (
	"mypage/internal/contracts"
	"mypage/internal/core"
	"mypage/internal/lang"
	"mypage/internal/ledger"
	"mypage/internal/requests"
)

// TerminableArrears returns what a contract owes that is late enough to allow termination.
func TerminableArrears(op *core.Op, c *contracts.Contract) (yen int64, err error) {
	open, err := op.Q.OpenBills(op, c.CustomerID)
	if err != nil {
		return 0, err
	}
	for _, bill := range open {
		if bill.ContractID != c.ID {
			continue
		}
		for _, due := range ledger.LateDues(bill, op.Today) {
			if c.PlanOn(bill.ToOn).Terms.TerminableFrom(due.On) <= op.Today {
				yen += due.Yen
			}
		}
	}
	return yen, nil
}

// GroundlessNotice returns a contract's termination notice if it stands with no arrears behind it, or nil.
func GroundlessNotice(op *core.Op, c *contracts.Contract) (*requests.Request, error) {
	notice, err := requests.About(op, requests.Subject(requests.Termination, c.ID))
	if err != nil || notice == nil {
		return nil, err
	}
	owed, err := TerminableArrears(op, c)
	if err != nil || owed > 0 {
		return nil, err
	}
	return notice, nil
}

func liftTermination(op *core.Op, c *contracts.Contract) error {
	notice, err := GroundlessNotice(op, c)
	if err != nil || notice == nil {
		return err
	}
	return notice.Move(op, requests.Withdrawn, lang.T("お支払いの遅れがなくなりましたので、解約の予告を取り消しました。",
		"Nothing is overdue any more, so the termination notice is withdrawn."))
}
