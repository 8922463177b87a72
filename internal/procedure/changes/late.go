package changes

import (
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// RecordEnd enters an end that was reported late, or corrects the day of one. It returns what became of the bills.
func RecordEnd(op *usecase.Op, contractID int64, to NewDay) (rebilled []invoicing.Rebilled, err error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return nil, err
	}
	c, err := contracts.Own(op, contractID)
	if err != nil {
		return nil, err
	}
	if to.Reason == "" {
		return nil, errNoReason
	}
	next, err := neighbour(op, c.Contract, func(other db.Contract) bool { return other.StartOn > c.StartOn })
	if err != nil {
		return nil, err
	}
	if !to.WithNeighbour || next != nil && next.StartOn == to.On {
		return endPast(op, c, pastEnd{on: to.On, why: to.Reason})
	}
	if next == nil {
		return nil, fault.Invalid("neighbour", lang.T("この供給地点に、次の方の契約はありません。"))
	}
	return handOver(op, c, next, to)
}

// handOver moves one occupant's end and the next one's start to the same day. Whichever gives up days goes first.
func handOver(op *usecase.Op, c, next *contracts.Contract, to NewDay) (rebilled []invoicing.Rebilled, err error) {
	start := NewDay{On: to.On, Reason: handOverReason}
	steps := []func() ([]invoicing.Rebilled, error){
		func() ([]invoicing.Rebilled, error) { return endPast(op, c, pastEnd{on: to.On, why: to.Reason}) },
		func() ([]invoicing.Rebilled, error) {
			return MoveStart(op.ForCustomer(next.CustomerID), next.ID, start)
		},
	}
	if to.On > next.StartOn {
		slices.Reverse(steps)
	}
	for _, step := range steps {
		more, err := step()
		if err != nil {
			return nil, err
		}
		rebilled = append(rebilled, more...)
	}
	return rebilled, nil
}

// handOverReason is all that the other occupant hears, as staff's own words may be about someone else.
const handOverReason = "このご使用場所の入居・退去の日を確認したため"

// neighbour returns the supply point's other contract that fits and starts nearest to this one, or nil.
func neighbour(op *usecase.Op, row db.Contract, fits func(db.Contract) bool) (*contracts.Contract, error) {
	all, err := op.Q.SupplyPointContracts(op, row.SupplyPoint)
	all = slices.DeleteFunc(all, func(other db.Contract) bool {
		return other.ID == row.ID || other.EndOn == other.StartOn || !fits(other)
	})
	if err != nil || len(all) == 0 {
		return nil, err
	}
	if all[0].StartOn > row.StartOn {
		return contracts.WithHistory(op, all[0])
	}
	return contracts.WithHistory(op, all[len(all)-1])
}

// EndPreviousOccupant ends the contract that comes before this one at its supply point, on a day that has come.
func EndPreviousOccupant(op *usecase.Op, row db.Contract, on billing.Date) ([]invoicing.Rebilled, error) {
	previous, err := neighbour(op, row, func(other db.Contract) bool { return other.StartOn < row.StartOn })
	switch {
	case err != nil:
		return nil, err
	case previous == nil:
		return nil, fault.Invalid("neighbour", lang.T("この供給地点に、前の方の契約はありません。"))
	case on > op.Today:
		return nil, fault.Invalid("neighbour", lang.T("前の方の契約を終了できるのは、今日までの日付です。先の日付は、その方のお申出が必要です。"))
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
		return fault.Invalid("neighbour", lang.F("前の方の契約は、%sにクーリング・オフされています。その日より後には延ばせません。", display.Date(c.EndOn)))
	}
	if err := CheckReachesBack(op, "on", on); err != nil {
		return err
	}
	c.EndOn = max(on, c.StartOn)
	if err := c.Save(op); err != nil {
		return err
	}
	return op.Audit("contract.end", c.CustomerID, lang.F("次の方の入居にあわせて、終了日を%sに変更", display.Date(c.EndOn)))
}

// pastEnd is an end on a day that has come.
type pastEnd struct {
	on billing.Date
	// reason replaces the contract's own, if it is set. why is for the customer.
	reason, why string
	// ignoring is a contract at the same supply point that the caller is about to move out of the way.
	ignoring int64
}

func (e pastEnd) check(op *usecase.Op, c *contracts.Contract) error {
	switch {
	case c.CooledOff() || c.NeverSupplies():
		return fault.Conflict(lang.T("取り消された契約の日付は、変えられません。"))
	case e.on > op.Today:
		return fault.Invalid("on", lang.T("今日までの日付にしてください。先の日付は、「契約を終了する」で予約します。"))
	case e.on < c.StartOn:
		return fault.Invalid("on", lang.F("供給開始日（%s）以降にしてください。", display.Date(c.StartOn)))
	case e.on == c.EndOn:
		return fault.Invalid("on", lang.T("いまの終了日と同じです。"))
	case !c.EndOn.IsZero() && e.on > c.EndOn && c.MainContractID != 0 && c.EndReason == contracts.EndWithMain:
		return fault.Invalid("on", lang.T("予備電力は、常時供給より後には終了できません。"))
	}
	if err := CheckReachesBack(op, "on", e.on); err != nil {
		return err
	}
	moved := c.Contract
	moved.EndOn = e.on
	others, err := contracts.Overlapping(op, moved)
	if err != nil || !slices.ContainsFunc(others, func(other db.Contract) bool { return other.ID != e.ignoring }) {
		return err
	}
	return checkDayIsFree(op, moved)
}

func (e pastEnd) reasonFor(c *contracts.Contract) string {
	switch {
	case e.reason != "":
		return e.reason
	case c.EndIsImposed(), c.EndReason == contracts.EndMoved:
		return c.EndReason
	case e.on == c.StartOn:
		return contracts.EndCancelled
	}
	return contracts.EndRequested
}

func endPast(op *usecase.Op, c *contracts.Contract, e pastEnd) ([]invoicing.Rebilled, error) {
	if err := e.check(op, c); err != nil {
		return nil, err
	}
	if _, err := cancelFrom(op, c, e.on, everyBooking...); err != nil {
		return nil, err
	}
	lostCharges, err := cancelSettlementsFrom(op, c, e.on)
	if err != nil {
		return nil, err
	}
	if err := setEnd(op, c, e.on, e.reasonFor(c)); err != nil {
		return nil, err
	}
	r, err := tellOfPastEnd(op, c, e)
	if err != nil {
		return nil, err
	}
	if err := requests.CloseTask(op, requests.Subject(orphanSubject, c.ID), EndReason(c.EndReason)); err != nil {
		return nil, err
	}
	why := lang.F("ご契約の終了日が%sになったためです。", display.Date(e.on))
	ended, err := withItsReserves(op, c)
	if err != nil {
		return nil, err
	}
	rebilled, err := invoicing.RebillTogether(op, ended, why, lostCharges...)
	if err != nil {
		return nil, err
	}
	return rebilled, settleLate(op, r, &rebilled[0])
}

func tellOfPastEnd(op *usecase.Op, c *contracts.Contract, e pastEnd) (*requests.Request, error) {
	facts := []requests.Fact{
		requests.Is(lang.T("終了日"), display.Date(e.on)),
		requests.Is(lang.T("理由"), lang.List(EndReason(c.EndReason), lang.Same(e.why))),
	}
	n := about(c, requests.End, e.on, asked{EndReason: c.EndReason}, facts...)
	n.State, n.Quiet, n.Subject = requests.Done, true, ""
	n.Next = lang.F("%sのご契約は、%sに終了したものとして登録しました。ご請求は、その前日までの分に改めます。", c.Label(), display.Date(e.on))
	r, err := requests.Add(op, n)
	if err != nil {
		return nil, err
	}
	if err := enclose(op, r, c, notices.ForEnd, documents.Notice(lang.T("契約終了の通知書"), rowsOf(facts))); err != nil {
		return nil, err
	}
	return r, r.Acknowledge(op, n.Next)
}

// cancelSettlementsFrom cancels the settlements of the old end, and of changes that the new one comes before.
// It returns the ids of the bills that had them.
func cancelSettlementsFrom(op *usecase.Op, c *contracts.Contract, on billing.Date) (billIDs []int64, err error) {
	charges, err := op.Q.ChargesBetween(op, c.ID, c.ID)
	if err != nil {
		return nil, err
	}
	for _, charge := range charges {
		day := invoicing.BasisOf(charge).Before
		if charge.Kind != string(billing.LineSettlement) || charge.RequestID == 0 || day < on && day != c.EndOn {
			continue
		}
		if err := op.Q.CancelCharge(op, charge.ID, op.Instant()); err != nil {
			return nil, err
		}
		billIDs = append(billIDs, charge.BillID.ID())
	}
	return billIDs, nil
}

// settleLate sees to the first-year settlement. It is invoiced at once if the final bill has gone out.
func settleLate(op *usecase.Op, r *requests.Request, done *invoicing.Rebilled) error {
	c := done.Contract
	if c.EndIsImposed() {
		return nil
	}
	if c.NeverSupplies() {
		return askForSpentCosts(op, c)
	}
	if err := settleByHand(op, c, c.EndOn, 0); err != nil {
		return err
	}
	bills, err := invoicing.Monthly(op, c)
	if err != nil {
		return err
	}
	if len(bills) == 0 || bills[0].ToOn < c.EndOn-1 {
		return bookSettlement(op, r, c, 0)
	}
	estimate, err := EstimateSettlement(op, c, c.EndOn, 0)
	if err != nil || estimate.Yen == 0 {
		return err
	}
	charge := db.Charge{ContractID: c.ID, Kind: string(billing.LineSettlement), Amount: estimate.Yen, RequestID: r.ID, Basis: db.JSON(invoicing.Basis{Before: c.EndOn})}
	if err := invoicing.AddCharge(op, charge); err != nil {
		return err
	}
	bill, err := invoicing.InvoiceNow(op, c)
	done.Issued = append(done.Issued, bill)
	return err
}

// withItsReserves returns a contract, and after it the reserves that end with it.
func withItsReserves(op *usecase.Op, main *contracts.Contract) ([]*contracts.Contract, error) {
	reserves, err := main.Reserves(op)
	if err != nil {
		return nil, err
	}
	reserves = slices.DeleteFunc(reserves, func(reserve *contracts.Contract) bool { return reserve.EndOn != max(main.EndOn, reserve.StartOn) })
	return append([]*contracts.Contract{main}, reserves...), nil
}
