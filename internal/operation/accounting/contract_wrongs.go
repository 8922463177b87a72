package accounting

import (
	"fmt"
	"slices"

	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/store/db"
)

// These are the wrongs that a database from before schema 14 can hold. Nothing mends them unasked.

// checkSizeUnits finds a size that was asked for in one unit, and took effect on a plan in another.
func (i inspector) checkSizeUnits() error {
	for after := int64(0); ; {
		done, err := i.op.Q.CompletedSizeRequests(i.op, after)
		if err != nil || len(done) == 0 {
			return err
		}
		for _, r := range done {
			if err := i.checkSizeUnit(r); err != nil {
				return err
			}
			after = r.ID
		}
	}
}

func (i inspector) checkSizeUnit(row db.Request) error {
	r, err := requests.Load(i.op, row)
	if err != nil {
		return err
	}
	c, err := contracts.ByID(i.op, r.ContractID.ID())
	if err != nil {
		return err
	}
	asked, got := changes.UnitAskedIn(c, r), c.PlanOn(r.EffectiveOn).Unit
	change := slices.IndexFunc(c.Changes, func(change db.ContractChange) bool { return change.RequestID == r.ID })
	if asked == got || change < 0 {
		return nil
	}
	size := c.Changes[change].Size
	what := fmt.Sprintf("request %s asked for %d %s, and the contract became %d %s on %s", r.Reference, size, asked, size, got, r.EffectiveOn)
	return i.wrongedUnlessNoted(c.CustomerID, r.Reference, what, "Agree the right size with the customer, and return what was overcharged")
}

// checkReceipts finds a sale whose eight days were started by a tick on the application form.
func (i inspector) checkReceipts() error {
	sales, err := i.op.Q.ReceivedByATick(i.op)
	if err != nil {
		return err
	}
	for _, row := range sales {
		c, err := contracts.WithHistory(i.op, row)
		if err != nil {
			return err
		}
		if !c.CoolingOff().Applies() || c.Ended(i.op.Today) {
			continue
		}
		what := "the days to cool off at " + c.SupplyPoint + " were counted from the acceptance, with no document on paper"
		if err := i.note(c.CustomerID, what, "Clear the day of receipt in the contract's settings, and issue the document again"); err != nil {
			return err
		}
	}
	return nil
}
