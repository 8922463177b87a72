package invoicing

import (
	"errors"
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// attempt is a draft of a contract's month, or why there is none.
type attempt struct {
	contract *contracts.Contract
	draft    *Draft
	// cause names what holds the bill, and held puts that in words.
	cause string
	held  lang.Text
}

// tryDraft is Draft with a month that cannot be priced as an answer, rather than an error.
func (g *Gatherer) tryDraft(contract *contracts.Contract, month billing.Month, on billing.Date) (attempt, error) {
	draft, err := g.Draft(contract, month, on)
	obstacle, held := errors.AsType[*billing.PriceError](err)
	if held {
		return attempt{contract: contract, cause: string(obstacle.Cause), held: display.PriceError(obstacle)}, nil
	}
	if err != nil {
		return attempt{}, err
	}
	overloads, err := overloadsOf(g.op, contract, draft.Inputs)
	if err != nil {
		return attempt{}, err
	}
	if len(overloads) > 0 {
		return attempt{contract: contract, cause: "overload", held: OverloadWords(overloads)}, nil
	}
	return attempt{contract: contract, draft: draft}, nil
}

func (a attempt) isHeld() bool { return a.draft == nil }

// hold records why the month has no bill, for staff to see.
func (a attempt) hold(op *usecase.Op, month billing.Month) error {
	err := op.Q.HoldBill(op, db.HoldBillParams{
		Month:      month,
		ContractID: a.contract.ID,
		Cause:      a.cause,
		DetailText: a.held,
	})
	if err != nil {
		return fmt.Errorf("hold the bill: %w", err)
	}
	return nil
}
