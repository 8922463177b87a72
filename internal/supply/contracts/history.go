package contracts

import (
	"cmp"
	"time"

	"mypage/billing"
	"mypage/lang"
	"mypage/store/db"
)

// State is what a contract says on one day.
type State struct {
	billing.Service
	Payment  billing.Payment
	Paper    bool
	SnowFrom time.Month
	// Working is for opening a contract. See [Contract.Working].
	Working lang.Text
}

// Why a row of the history was added.
const (
	ReasonStart    = "start"
	ReasonImport   = "import"
	ReasonPlan     = "plan"
	ReasonFallback = "fallback"
	ReasonSize     = "size"
	ReasonPayment  = "payment"
	ReasonFailure  = "failed_collection"
	ReasonPaper    = "paper"
	ReasonSnow     = "snow"
)

// A choice of paper statement, as the history holds it.
const (
	PaperYes = "yes"
	PaperNo  = "no"
)

// PaperValue encodes a choice of paper statement for the history.
func PaperValue(paper bool) string {
	if paper {
		return PaperYes
	}
	return PaperNo
}

func billingChange(c db.ContractChange) billing.Change {
	return billing.Change{On: c.EffectiveOn, Plan: c.Plan, Size: c.Size, Measured: c.Measured}
}

// On returns the state on a day. Before the start it is the state at the start.
func (c *Contract) On(d billing.Date) State {
	var s State
	for _, change := range c.Changes {
		if change.EffectiveOn > max(d, c.StartOn) {
			break
		}
		s.Service = s.After(billingChange(change))
		s.Payment = cmp.Or(change.Payment, s.Payment)
		s.SnowFrom = cmp.Or(time.Month(change.SnowFrom), s.SnowFrom)
		if change.Paper != "" {
			s.Paper = change.Paper == PaperYes
		}
	}
	return s
}

// PlanOn returns the plan on a day. A plan file that lacks a plan in use is never accepted.
func (c *Contract) PlanOn(d billing.Date) *billing.Plan { return c.catalog.Plan(c.On(d).Plan) }

// ServiceChanges returns the changes of plan or size after a span's first day and within it.
func (c *Contract) ServiceChanges(span billing.Span) []billing.Change {
	var changes []billing.Change
	for _, change := range c.Changes {
		splitsSpan := change.EffectiveOn > span.From && change.EffectiveOn <= span.To
		altersService := change.Plan != "" || setsSize(change)
		if splitsSpan && altersService {
			changes = append(changes, billingChange(change))
		}
	}
	return changes
}

func setsSize(change db.ContractChange) bool { return change.Size != 0 || change.Measured }

// ServiceBefore returns the plan and size that a request's change on a day replaces.
func (c *Contract) ServiceBefore(requestID int64, on billing.Date) billing.Service {
	var s billing.Service
	for _, change := range c.Changes {
		isTheRequests := requestID != 0 && change.RequestID == requestID
		if isTheRequests || change.EffectiveOn > max(on, c.StartOn) {
			break
		}
		s = s.After(billingChange(change))
	}
	return s
}

// Working returns how the size in force on a day was arrived at, where that was worked out.
func (c *Contract) Working(d billing.Date) lang.Text {
	var working lang.Text
	for _, change := range c.Changes {
		if change.EffectiveOn <= max(d, c.StartOn) && setsSize(change) {
			working = change.WorkingText
		}
	}
	return working
}

// Booked returns the history's rows that are still to take effect.
func (c *Contract) Booked(today billing.Date) []db.ContractChange {
	var booked []db.ContractChange
	for _, change := range c.Changes {
		isFirstRow := change.Reason == ReasonStart || change.Reason == ReasonImport
		if change.EffectiveOn > today && !isFirstRow {
			booked = append(booked, change)
		}
	}
	return booked
}
