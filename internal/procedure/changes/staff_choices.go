package changes

import (
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
)

// StaffActs says what a staff member is offered on a contract, beyond its settings. Each act checks for itself too.
type StaffActs struct {
	RaiseCharge, AgreeUsage bool
	MoveStart, RecordEnd    bool
	CallOff                 bool
	Reissue, Warn           bool
	GiveNotice, Terminate   bool
}

// StaffActsOn returns what an actor is offered on a contract on a day.
func StaffActsOn(c *contracts.Contract, actor access.Actor, today billing.Date) StaffActs {
	handlesMoney := actor.Has(access.Billing)
	live := !c.Ended(today)
	stands := !c.CooledOff() && !c.NeverSupplies()
	return StaffActs{
		RaiseCharge: handlesMoney,
		AgreeUsage:  handlesMoney,
		MoveStart:   stands,
		RecordEnd:   handlesMoney && stands && c.StartOn <= today,
		CallOff:     NotYetSupplied(c, today),
		Reissue:     live,
		Warn:        live,
		GiveNotice:  handlesMoney && live,
		Terminate:   handlesMoney && live,
	}
}

// OpenSettings says which settings a staff member is offered, beyond those that every contract has.
type OpenSettings struct {
	// StandardOffHours is zero unless the plan has hours without supply, which the grid can move.
	StandardOffHours billing.Hours
	OtherVoltage     bool
	SnowDetector     bool
	SurchargeRelief  bool
	FirstBillMonth   bool
	AssignedTo       bool
}

// SettingsOpenOn returns the settings that an actor is offered on a contract on a day.
func SettingsOpenOn(c *contracts.Contract, actor access.Actor, today billing.Date) OpenSettings {
	plan := c.PlanOn(today)
	handlesMoney := actor.Has(access.Billing)
	return OpenSettings{
		StandardOffHours: plan.OffHours,
		OtherVoltage:     handlesMoney && plan.Kind == billing.KindReserve,
		SnowDetector:     handlesMoney && plan.Kind == billing.KindSnow,
		SurchargeRelief:  handlesMoney,
		FirstBillMonth:   handlesMoney && c.ImportDigest != "",
		AssignedTo:       handlesMoney,
	}
}

// MayEndPreviousOccupant reports whether the actor may end a contract to make way for the next, which changes bills.
func MayEndPreviousOccupant(actor access.Actor) bool { return actor.Has(access.Billing) }

// WarningGrounds lists those of a contract's grounds for termination that need a warning first.
func WarningGrounds(op *usecase.Op, c *contracts.Contract) ([]billing.Ground, error) {
	grounds, err := Grounds(op, c)
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(grounds, func(g billing.Ground) bool { return !g.NeedsWarning() }), nil
}
