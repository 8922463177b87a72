package changes

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/internal/text/display"
	"mypage/lang"
)

// MoveStart gives a contract another first day, and a new document. Where a day that has passed is concerned,
// it returns what became of the bills.
func MoveStart(op *usecase.Op, contractID int64, to NewDay) ([]invoicing.Rebilled, error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return nil, err
	}
	c, err := contracts.Own(op, contractID)
	if err != nil {
		return nil, err
	}
	if err := checkStart(op, c, to); err != nil {
		return nil, err
	}
	var rebilled []invoicing.Rebilled
	if to.WithNeighbour {
		rebilled, err = EndPreviousOccupant(op, c.Contract, to.On)
		if err != nil {
			return nil, err
		}
	}
	was := c.StartOn
	if err := setStart(op, c, to.On); err != nil {
		return nil, err
	}
	summary := lang.F("供給開始日を%sから%sに変更しました。", display.Date(was), display.Date(to.On))
	if err := op.Audit("contract.start", c.CustomerID, summary); err != nil {
		return nil, err
	}
	err = sendContract(op, c,
		lang.T("供給開始日を変更しました"),
		lang.Sentences(summary, lang.F("理由：%s", to.Reason)),
		documents.Is("変更前の開始日", display.Date(was).JA),
		documents.Is("開始日を変更した理由", to.Reason),
	)
	if err != nil {
		return nil, err
	}
	own, err := invoicing.Rebill(op, c, summary)
	if err != nil {
		return nil, err
	}
	return append(rebilled, own), nil
}

func checkStart(op *usecase.Op, c *contracts.Contract, to NewDay) error {
	lengthensTemporary := c.EndReason == contracts.EndTemporary && to.On < c.StartOn
	switch {
	case c.CooledOff() || c.NeverSupplies():
		return errCancelledContract
	case to.Reason == "":
		return errNoReason
	case to.On == c.StartOn:
		return fault.Invalid("on", lang.T("いまの開始日と同じです。"))
	case to.On > op.Today.Anniversary():
		return fault.Invalid("on", lang.T("1年以内の日付にしてください。"))
	case endsBy(c, to.On):
		return fault.Invalid("on", lang.F("終了日（%s）より前にしてください。", display.Date(c.EndOn)))
	case lengthensTemporary && c.EndOn >= to.On.Anniversary():
		return fault.Invalid("on", lang.T("臨時電力の期間は、1年未満にしてください。"))
	}
	earliest := min(to.On, c.StartOn)
	if earliest < op.Today {
		if err := CheckReachesBack(op, "on", earliest); err != nil {
			return err
		}
	}
	return checkStartsWithinMain(op, c, to.On)
}

// checkStartsWithinMain keeps every day of a reserve within its main contract.
func checkStartsWithinMain(op *usecase.Op, c *contracts.Contract, on billing.Date) error {
	own, err := contracts.OfCustomer(op, c.CustomerID)
	if err != nil {
		return err
	}
	for _, other := range own {
		afterItsReserve := other.MainContractID.ID() == c.ID && !other.NeverSupplies() && on > other.StartOn
		beforeItsMain := c.MainContractID.ID() == other.ID && on < other.StartOn
		if afterItsReserve || beforeItsMain {
			return fault.Invalid("on", lang.F(
				"予備電力は、常時供給より前には始められません。%sの開始日は%sです。",
				other.Label(), display.Date(other.StartOn),
			))
		}
	}
	return nil
}

// setStart stores a contract's start, and takes the first rows of its history there.
func setStart(op *usecase.Op, c *contracts.Contract, on billing.Date) error {
	was := c.StartOn
	c.StartOn = on
	if err := checkDayIsFree(op, c.Contract); err != nil {
		return err
	}
	if err := c.Save(op); err != nil {
		return err
	}
	live, err := requests.Live(op, c.Contract)
	if err != nil {
		return err
	}
	for _, r := range live {
		if err := followStart(op, c, r, was); err != nil {
			return err
		}
	}
	if err := op.Q.RedateFirstChanges(op, on, c.ID, max(was, on)); err != nil {
		return fmt.Errorf("move the history's first rows: %w", err)
	}
	if err := c.Refresh(op); err != nil {
		return err
	}
	return lapseOutdated(op, c)
}

// followStart takes a size that was asked for the old start to the new one.
// Any other change lapses if the start has passed its day.
func followStart(op *usecase.Op, c *contracts.Contract, r *requests.Request, was billing.Date) error {
	switch {
	case isKind(r, requests.Size) && r.EffectiveOn == was:
		r.EffectiveOn = c.StartOn
		return r.Say(op, lang.F("供給開始日にあわせて、%sから適用します。", display.Date(c.StartOn)))
	case isKind(r, requests.Plan, requests.Size) && r.EffectiveOn <= c.StartOn:
		return lapse(op, c, r, lang.T("供給開始日が、変更の日より後になりました。"))
	}
	return nil
}
