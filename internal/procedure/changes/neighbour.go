package changes

import (
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// A neighbour is the occupant before or after a contract at its supply point.

// handOverReason is all that the other occupant hears, as staff's own words may be about someone else.
const handOverReason = "このご使用場所の入居・退去の日を確認したため"

// nextOccupant returns the contract that starts soonest after this one, or nil.
func nextOccupant(op *usecase.Op, row db.Contract) (*contracts.Contract, error) {
	others, err := otherOccupants(op, row)
	if err != nil {
		return nil, err
	}
	for _, other := range others {
		if other.StartOn > row.StartOn {
			return contracts.WithHistory(op, other)
		}
	}
	return nil, nil
}

// previousOccupant returns the contract that started last before this one, or nil.
func previousOccupant(op *usecase.Op, row db.Contract) (*contracts.Contract, error) {
	others, err := otherOccupants(op, row)
	if err != nil {
		return nil, err
	}
	for _, other := range slices.Backward(others) {
		if other.StartOn < row.StartOn {
			return contracts.WithHistory(op, other)
		}
	}
	return nil, nil
}

// otherOccupants lists the supply point's other contracts that have a supplied day, oldest first.
func otherOccupants(op *usecase.Op, row db.Contract) ([]db.Contract, error) {
	all, err := op.Q.SupplyPointContracts(op, row.SupplyPoint)
	if err != nil {
		return nil, fmt.Errorf("load the supply point's contracts: %w", err)
	}
	return slices.DeleteFunc(all, func(other db.Contract) bool {
		return other.ID == row.ID || other.EndOn == other.StartOn
	}), nil
}

// handOver moves one occupant's end and the next one's start to the same day. Whichever gives up days goes first.
func handOver(op *usecase.Op, c, next *contracts.Contract, to NewDay) ([]invoicing.Rebilled, error) {
	endThis := func() ([]invoicing.Rebilled, error) {
		return endPast(op, c, pastEnd{on: to.On, why: to.Reason})
	}
	startNext := func() ([]invoicing.Rebilled, error) {
		return MoveStart(op.ForCustomer(next.CustomerID), next.ID, NewDay{On: to.On, Reason: handOverReason})
	}
	first, second := endThis, startNext
	if to.On > next.StartOn {
		first, second = startNext, endThis
	}
	rebilled, err := first()
	if err != nil {
		return nil, err
	}
	more, err := second()
	if err != nil {
		return nil, err
	}
	return append(rebilled, more...), nil
}

// EndPreviousOccupant ends the contract that comes before this one at its supply point, on a day that has come.
func EndPreviousOccupant(op *usecase.Op, row db.Contract, on billing.Date) ([]invoicing.Rebilled, error) {
	// An end that really moves needs billing staff, which CheckReachesBack says on the form.
	if err := op.Actor.Require(access.Support); err != nil {
		return nil, err
	}
	previous, err := previousOccupant(op, row)
	if err != nil {
		return nil, err
	}
	switch {
	case previous == nil:
		return nil, fault.Invalid("neighbour", lang.T("この供給地点に、前の方の契約はありません。"))
	case on > op.Today:
		return nil, fault.Invalid("neighbour", lang.T(
			"前の方の契約を終了できるのは、今日までの日付です。先の日付は、その方のお申出が必要です。",
		))
	case previous.EndOn == on:
		return nil, nil
	case previous.CooledOff():
		return nil, giveUpDays(op, previous, on)
	}
	// The days that the previous occupant gains are this contract's until its own start has moved.
	return endPast(op, previous, pastEnd{on: on, why: handOverReason, ignoring: row.ID})
}

// giveUpDays hands the next occupant the last days of a contract that was cooled off. It has no bills to correct.
func giveUpDays(op *usecase.Op, c *contracts.Contract, on billing.Date) error {
	if on > c.EndOn {
		return fault.Invalid("neighbour", lang.F(
			"前の方の契約は、%sにクーリング・オフされています。その日より後には延ばせません。",
			display.Date(c.EndOn),
		))
	}
	if err := CheckReachesBack(op, "on", on); err != nil {
		return err
	}
	c.EndOn = max(on, c.StartOn)
	if err := c.Save(op); err != nil {
		return err
	}
	summary := lang.F("次の方の入居にあわせて、終了日を%sに変更", display.Date(c.EndOn))
	return op.Audit("contract.end", c.CustomerID, summary)
}
