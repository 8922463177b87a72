package invoicing

import (
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/metering"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// Overload is a reading that its supply cannot carry. It holds its bill until staff confirm or replace it.
type Overload struct {
	billing.HalfHour
	Wh billing.Wh
}

const (
	// A demand may be so many times a fixed size, or the highest earlier demand of a measured one.
	timesTheSize, timesTheDemand = 4, 10
	// largestMeasuredKW stands in for the size of a measured contract that has no earlier demand.
	largestMeasuredKW = 500
	// whAtOneKW is a half hour's energy at a demand of 1 kW, and amperesInKW what counts as that.
	whAtOneKW, amperesInKW = 500, 10
)

// mostCarried returns the most that a half hour of a day can hold.
func mostCarried(contract *contracts.Contract, on billing.Date, earlierDemands []int64) billing.Wh {
	state := contract.On(on)
	switch {
	case state.Measured && len(earlierDemands) > 0:
		return billing.Wh(timesTheDemand * max(1, slices.Max(earlierDemands)) * whAtOneKW)
	case state.Measured:
		return timesTheSize * largestMeasuredKW * whAtOneKW
	case contract.PlanOn(on).Unit == billing.Amperes:
		return billing.Wh(timesTheSize * state.Size * whAtOneKW / amperesInKW)
	}
	return billing.Wh(timesTheSize * state.Size * whAtOneKW)
}

// overloadsOf lists, in order, those of a bill's days that staff have neither confirmed nor agreed with the customer.
func overloadsOf(op *usecase.Op, contract *contracts.Contract, in *Inputs) (found []Overload, err error) {
	days := in.Supplied()
	for day := days.From; day <= days.To; day++ {
		if in.Readings[day] == nil {
			continue
		}
		limit := mostCarried(contract, day, in.EarlierDemands)
		for slot, wh := range in.Readings[day] {
			if wh > limit && !in.agreed[day].Has(slot) {
				found = append(found, Overload{HalfHour: billing.HalfHour{Day: day, Slot: slot}, Wh: wh})
			}
		}
	}
	if len(found) == 0 {
		return nil, nil
	}
	confirmed, err := op.Q.ConfirmedReadings(op, contract.SupplyPoint, int64(days.From), int64(days.To))
	if err != nil {
		return nil, fmt.Errorf("load the readings that staff have confirmed: %w", err)
	}
	return slices.DeleteFunc(found, func(o Overload) bool {
		return slices.Contains(confirmed, o.row(contract))
	}), nil
}

func (o Overload) row(contract *contracts.Contract) db.ConfirmedReading {
	return db.ConfirmedReading{
		SupplyPoint: contract.SupplyPoint,
		DayNumber:   int64(o.Day),
		Slot:        int64(o.Slot),
		Wh:          int64(o.Wh),
	}
}

// newOverloads leaves out those that an issued bill was priced with, which are no reason to hold its correction.
func newOverloads(op *usecase.Op, contract *contracts.Contract, in *Inputs, issued *Invoice) ([]Overload, error) {
	found, err := overloadsOf(op, contract, in)
	if err != nil || len(found) == 0 {
		return nil, err
	}
	billed, err := metering.Billable(op, contract.SupplyPoint, daysOf(issued.Bill), issued.ReadingsAsOf)
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(found, func(o Overload) bool {
		return billed.Readings[o.Day] != nil && billed.Readings[o.Day][o.Slot] == o.Wh
	}), nil
}

// OverloadWords names the first of some.
func OverloadWords(found []Overload) lang.Text {
	first := found[0]
	return lang.F(
		"この契約では流れないはずの30分値が%sコマあります（最初は%s %sの%s）。「検針値の点検」で確認するか、正しい値に置き換えてください。",
		display.Int(len(found)), display.FileDate(first.Day), billing.SlotTime(first.Slot), display.Energy(first.Wh),
	)
}

// overloadsIn finds a month's, without pricing it.
func (g *Gatherer) overloadsIn(contract *contracts.Contract, month billing.Month) ([]Overload, error) {
	in := g.fromHistory(contract, month, g.op.Today)
	if err := g.addDemands(contract, in); err != nil {
		return nil, err
	}
	if err := g.addReadings(contract, in); err != nil {
		return nil, err
	}
	return overloadsOf(g.op, contract, in)
}

// ConfirmOverloads records that a month's are right, so that they are billed. A value that changes is doubted again.
func ConfirmOverloads(op *usecase.Op, contractID int64, month billing.Month, reason string) ([]Overload, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return nil, err
	}
	contract, err := contracts.Own(op, contractID)
	if err != nil {
		return nil, err
	}
	g, err := NewGatherer(op)
	if err != nil {
		return nil, err
	}
	found, err := g.overloadsIn(contract, month)
	if err != nil {
		return nil, err
	}
	if len(found) == 0 {
		return nil, fault.Invalid("month", lang.T("この月に、確認の要る検針値はありません。"))
	}
	for _, overload := range found {
		if err := op.Q.ConfirmReading(op, db.ConfirmReadingParams(overload.row(contract))); err != nil {
			return nil, fmt.Errorf("confirm a reading: %w", err)
		}
	}
	summary := lang.F("%sの検針値%sコマを、正しいと確認", display.BillMonth(month), display.Int(len(found)))
	return found, op.AuditPersonal("readings.confirm", contract.CustomerID, summary, lang.Same(reason))
}
