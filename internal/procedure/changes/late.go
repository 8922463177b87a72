package changes

import (
	"slices"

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
	"mypage/store/db"
)

// RecordEnd enters an end that was reported late, or corrects the day of one. It returns what became of the bills.
func RecordEnd(op *usecase.Op, contractID int64, to NewDay) ([]invoicing.Rebilled, error) {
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
	end := pastEnd{on: to.On, why: to.Reason}
	if !to.WithNeighbour {
		return endPast(op, c, end)
	}
	next, err := nextOccupant(op, c.Contract)
	if err != nil {
		return nil, err
	}
	if next == nil {
		return nil, fault.Invalid("neighbour", lang.T("この供給地点に、次の方の契約はありません。"))
	}
	if next.StartOn == to.On {
		return endPast(op, c, end)
	}
	return handOver(op, c, next, to)
}

// pastEnd is an end on a day that has come.
type pastEnd struct {
	on billing.Date
	// reason replaces the contract's own, if it is set.
	reason string
	// why is for the customer.
	why string
	// ignoring is a contract at the same supply point that the caller is about to move out of the way.
	ignoring int64
}

// endPast stores the end, tells the customer, and corrects the bills of the contract and of its reserves.
func endPast(op *usecase.Op, c *contracts.Contract, e pastEnd) ([]invoicing.Rebilled, error) {
	if err := e.check(op, c); err != nil {
		return nil, err
	}
	if _, err := cancelFrom(op, c, e.on, everyBooking...); err != nil {
		return nil, err
	}
	billsThatLostCharges, err := cancelSettlementsFrom(op, c, e.on)
	if err != nil {
		return nil, err
	}
	if err := setEnd(op, c, e.on, e.reasonFor(c)); err != nil {
		return nil, err
	}
	r, err := e.tell(op, c)
	if err != nil {
		return nil, err
	}
	if err := closeTasks(op, c, orphanSubject); err != nil {
		return nil, err
	}

	ended, err := withItsReserves(op, c)
	if err != nil {
		return nil, err
	}
	why := lang.F("ご契約の終了日が%sになったためです。", display.Date(e.on))
	rebilled, err := invoicing.RebillTogether(op, ended, why, billsThatLostCharges...)
	if err != nil {
		return nil, err
	}
	if err := settleLate(op, r, &rebilled[0]); err != nil {
		return nil, err
	}
	return rebilled, nil
}

func (e pastEnd) check(op *usecase.Op, c *contracts.Contract) error {
	putsOff := !c.EndOn.IsZero() && e.on > c.EndOn
	endedWithMain := c.MainContractID != 0 && c.EndReason == contracts.EndWithMain
	switch {
	case c.CooledOff() || c.NeverSupplies():
		return errCancelledContract
	case e.on > op.Today:
		return fault.Invalid("on", lang.T("今日までの日付にしてください。先の日付は、「契約を終了する」で予約します。"))
	case e.on < c.StartOn:
		return fault.Invalid("on", lang.F("供給開始日（%s）以降にしてください。", display.Date(c.StartOn)))
	case e.on == c.EndOn:
		return fault.Invalid("on", lang.T("いまの終了日と同じです。"))
	case putsOff && endedWithMain:
		return fault.Invalid("on", lang.T("予備電力は、常時供給より後には終了できません。"))
	}
	if err := CheckReachesBack(op, "on", e.on); err != nil {
		return err
	}
	return e.checkNobodyIsInTheWay(op, c)
}

func (e pastEnd) checkNobodyIsInTheWay(op *usecase.Op, c *contracts.Contract) error {
	moved := c.Contract
	moved.EndOn = e.on
	others, err := contracts.Overlapping(op, moved)
	if err != nil {
		return err
	}
	inTheWay := slices.ContainsFunc(others, func(other db.Contract) bool { return other.ID != e.ignoring })
	if !inTheWay {
		return nil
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

func (e pastEnd) tell(op *usecase.Op, c *contracts.Contract) (*requests.Request, error) {
	facts := []requests.Fact{
		requests.Is(lang.T("終了日"), display.Date(e.on)),
		requests.Is(lang.T("理由"), lang.List(EndReason(c.EndReason), lang.Same(e.why))),
	}
	n := newRequest(c, requests.End, e.on, asked{EndReason: c.EndReason}, facts...)
	n.State = requests.Done
	n.Subject = "" // it is only a record, which no live request may refuse
	n.Next = lang.F(
		"%sのご契約は、%sに終了したものとして登録しました。ご請求は、その前日までの分に改めます。",
		c.Label(), display.Date(e.on),
	)
	return addWithEndNotice(op, c, n, documents.Notice(lang.T("契約終了の通知書"), rowsOf(facts)))
}

// cancelSettlementsFrom cancels the settlements of the old end, and of changes that the new one comes before.
// It returns the ids of the bills that had them.
func cancelSettlementsFrom(op *usecase.Op, c *contracts.Contract, on billing.Date) ([]int64, error) {
	charges, err := chargesOf(op, c)
	if err != nil {
		return nil, err
	}
	var billIDs []int64
	for _, charge := range charges {
		bookedByRequest := charge.Kind == string(billing.LineSettlement) && charge.RequestID != 0
		day := invoicing.BasisOf(charge).Before
		overtaken := day >= on || day == c.EndOn
		if !bookedByRequest || !overtaken {
			continue
		}
		if err := cancelCharge(op, charge); err != nil {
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
	if err := settleByHand(op, c, c.EndOn, noSupply); err != nil {
		return err
	}
	billed, err := hasFinalBill(op, c)
	if err != nil {
		return err
	}
	if !billed {
		return bookSettlement(op, r, c, noSupply)
	}
	return invoiceSettlement(op, r, done)
}

// invoiceSettlement adds a bill for the settlement alone, if there is anything to settle.
func invoiceSettlement(op *usecase.Op, r *requests.Request, done *invoicing.Rebilled) error {
	c := done.Contract
	estimate, err := EstimateSettlement(op, c, c.EndOn, noSupply)
	if err != nil {
		return err
	}
	if estimate.Yen == 0 {
		return nil
	}
	err = invoicing.AddCharge(op, db.Charge{
		ContractID: c.ID,
		Kind:       string(billing.LineSettlement),
		Amount:     estimate.Yen,
		RequestID:  r.ID,
		Basis:      db.JSON(invoicing.Basis{Before: c.EndOn}),
	})
	if err != nil {
		return err
	}
	bill, err := invoicing.InvoiceNow(op, c)
	if err != nil {
		return err
	}
	done.Issued = append(done.Issued, bill)
	return nil
}

// hasFinalBill reports whether a contract is billed up to its end.
func hasFinalBill(op *usecase.Op, c *contracts.Contract) (bool, error) {
	bills, err := invoicing.Monthly(op, c)
	if err != nil {
		return false, err
	}
	return len(bills) > 0 && bills[0].ToOn >= c.EndOn-1, nil
}
