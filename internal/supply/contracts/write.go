package contracts

import (
	"slices"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/supply/places"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// Open stores a contract with the first row of its history. With an id, it replaces that contract's whole history.
func Open(op *usecase.Op, row db.Contract, first State, reason string) (c *Contract, err error) {
	if row.ID == 0 {
		row.CreatedAt = op.Instant()
		if row.ID, err = op.Q.AddContract(op, row.CustomerID, row.CreatedAt); err != nil {
			return nil, err
		}
	} else if err := withdrawAll(op, row.ID); err != nil {
		return nil, err
	}
	if row.Municipality, err = places.Locate(op, row.Address, row.PostalCode); err != nil {
		return nil, err
	}
	c = &Contract{Contract: row, catalog: op.Catalog}
	if err := c.Save(op); err != nil {
		return nil, err
	}
	if err := customers.IndexSupplyPoint(op, row.CustomerID, row.SupplyPoint); err != nil {
		return nil, err
	}
	return c, c.Append(op, db.ContractChange{
		EffectiveOn: row.StartOn, Reason: reason, Plan: first.Plan, Size: first.Size, Measured: first.Measured,
		Payment: first.Payment, Paper: PaperValue(first.Paper), SnowFrom: int64(first.SnowFrom), WorkingText: first.Working,
	})
}

func withdrawAll(op *usecase.Op, contractID int64) error {
	changes, err := op.Q.Changes(op, contractID)
	for _, change := range changes {
		if err == nil {
			err = op.Q.WithdrawChange(op, change.ID, op.Instant())
		}
	}
	return err
}

// Save stores the contract's own fields.
func (c *Contract) Save(op *usecase.Op) error {
	return op.Q.SaveContract(op, db.SaveContractParams(c.Contract))
}

// Append adds a row to the history. One dated before the start takes effect at the start.
func (c *Contract) Append(op *usecase.Op, change db.ContractChange) error {
	err := op.Q.AddChange(op, db.AddChangeParams{
		ContractID: c.ID, EffectiveOn: max(change.EffectiveOn, c.StartOn), Reason: change.Reason, Plan: change.Plan, Size: change.Size,
		Measured: change.Measured, Payment: change.Payment, Paper: change.Paper, SnowFrom: change.SnowFrom,
		RequestID: change.RequestID, CreatedAt: op.Instant(), WorkingText: change.WorkingText,
	})
	if err == nil {
		c.Changes, err = op.Q.Changes(op, c.ID)
	}
	return err
}

// Refresh reads the contract again, after work that may have changed it.
func (c *Contract) Refresh(op *usecase.Op) error {
	now, err := ByID(op, c.ID)
	if err != nil {
		return err
	}
	*c = *now
	return nil
}

// Overlapping returns the other contracts at a supply point that share a day with this one, earliest first.
func Overlapping(op *usecase.Op, row db.Contract) ([]db.Contract, error) {
	others, err := op.Q.SupplyPointContracts(op, row.SupplyPoint)
	always := billing.Span{To: billing.NewDate(billing.LastYear, 12, 31)}
	wanted := billing.Supplied(always, row.StartOn, row.EndOn)
	return slices.DeleteFunc(others, func(other db.Contract) bool {
		return other.ID == row.ID || billing.Supplied(wanted, other.StartOn, other.EndOn).Days() == 0
	}), err
}

// CheckPointFree refuses a contract whose days overlap another's at the same supply point.
func CheckPointFree(op *usecase.Op, row db.Contract) error {
	others, err := Overlapping(op, row)
	if err != nil || len(others) == 0 {
		return err
	}
	return fault.Invalid("supply_point", lang.F("この供給地点には、%sの時点で別の契約があります。先にその契約を終了するか、日付を見直してください。", display.Date(max(row.StartOn, others[0].StartOn))))
}

// CheckSize refuses a size that the plan is not sold at.
func CheckSize(plan *billing.Plan, s billing.Service) error {
	switch {
	case s.Measured && !plan.Measurable:
		return fault.Invalid("size", lang.F("%sでは、実量制を選べません。", display.Plan(plan)))
	case !s.Measured && !plan.Offers(s.Size):
		return fault.Invalid("size", lang.F("%sの%sは、%sからお選びください。",
			display.Plan(plan), display.SizeLabel(plan.Unit), display.Sizes(plan)))
	}
	return nil
}
