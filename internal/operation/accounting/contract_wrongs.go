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
	var after int64
	for {
		done, err := i.op.Q.CompletedSizeRequests(i.op, after)
		if err != nil {
			return fmt.Errorf("list the completed changes of size: %w", err)
		}
		if len(done) == 0 {
			return nil
		}
		for _, row := range done {
			if err := i.checkSizeUnit(row); err != nil {
				return err
			}
			after = row.ID
		}
	}
}

func (i inspector) checkSizeUnit(row db.Request) error {
	const cure = "Agree the right size with the customer, and return what was overcharged"
	r, err := requests.Load(i.op, row)
	if err != nil {
		return err
	}
	c, err := contracts.ByID(i.op, r.ContractID.ID())
	if err != nil {
		return err
	}
	asked := changes.UnitAskedIn(c, r)
	got := c.PlanOn(r.EffectiveOn).Unit
	made := slices.IndexFunc(c.Changes, func(change db.ContractChange) bool { return change.RequestID == r.ID })
	if asked == got || made < 0 {
		return nil
	}
	size := c.Changes[made].Size
	what := fmt.Sprintf("request %s asked for %d %s, and the contract became %d %s on %s",
		r.Reference, size, asked, size, got, r.EffectiveOn)
	return i.wrongedUnlessNoted(c.CustomerID, r.Reference, what, cure)
}

// checkReceipts finds a sale whose eight days were started by a tick on the application form.
func (i inspector) checkReceipts() error {
	const cure = "Clear the day of receipt in the contract's settings, and issue the document again"
	sales, err := i.op.Q.ReceivedByATick(i.op)
	if err != nil {
		return fmt.Errorf("look for documents received by a tick: %w", err)
	}
	for _, row := range sales {
		c, err := contracts.WithHistory(i.op, row)
		if err != nil {
			return err
		}
		if !c.CoolingOff().Applies() || c.Ended(i.op.Today) {
			continue
		}
		what := "the days to cool off at " + c.SupplyPoint +
			" were counted from the acceptance, with no document on paper"
		if err := i.note(c.CustomerID, what, cure); err != nil {
			return err
		}
	}
	return nil
}
