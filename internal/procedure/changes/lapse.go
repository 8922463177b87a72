package changes

import (
	"context"
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
)

// A request does what its check page showed. One whose meaning events have changed lapses, and the customer is told.

func lapse(op *usecase.Op, c *contracts.Contract, r *requests.Request, why lang.Text) error {
	said := lang.T("このお手続きは失効し、ご契約は変わりません。必要でしたら、あらためてお申し込みください。")
	return unbookAndClose(op, c, r, requests.Lapsed, lang.Sentences(why, said))
}

// lapseOutdated follows any change to what a contract has booked.
func lapseOutdated(op *usecase.Op, c *contracts.Contract) error {
	live, err := requests.Live(op, c.Contract)
	if err != nil {
		return err
	}
	for _, r := range live {
		if !isKind(r, requests.Plan, requests.Size) {
			continue
		}
		data, err := requests.Data[asked](r)
		if err != nil {
			return err
		}
		why := whyOutdated(op, c, r, data)
		if why.IsZero() {
			continue
		}
		if err := lapse(op, c, r, why); err != nil {
			return err
		}
		return lapseOutdated(op, c) // the other may have rested on this one
	}
	return nil
}

// whyOutdated says why a change of plan or size can no longer do what was asked. It is empty if it can.
func whyOutdated(op *usecase.Op, c *contracts.Contract, r *requests.Request, data asked) lang.Text {
	on := r.EffectiveOn
	if r.Undecided() {
		on = max(on, op.Today+1)
	}
	if isKind(r, requests.Size) {
		return whySizeFails(c.PlanOn(on), data.Service.Size, unitOf(c, r, data), data.Service.Plan)
	}
	carriesSizeOver := r.Is(requests.Booked) && data.Unit != "" && !data.Resized && !c.On(on).Measured
	if carriesSizeOver {
		return whySizeFails(op.Catalog.Plan(data.Service.Plan), c.ServiceBefore(r.ID, on).Size, data.Unit, "")
	}
	return lang.Text{}
}

// whySizeFails says why a size cannot be had on a plan. It is empty if it can.
// askedFor is the plan that it was asked for, if any.
func whySizeFails(plan *billing.Plan, size int64, unit billing.Unit, askedFor string) lang.Text {
	if plan.Unit != unit {
		return lang.F("その日のプラン（%[1]s）は%[2]sで契約するため、%[3]sにはできません。",
			display.Plan(plan), plan.Unit, display.Size(size, unit))
	}
	askedAsException := plan.ID == askedFor && plan.OffersAtAnotherVoltage(size)
	if plan.Offers(size) || askedAsException {
		return lang.Text{}
	}
	return lang.F("%[1]sは、%[2]sではご契約いただけません（%[3]s）。",
		display.Plan(plan), display.Size(size, unit), display.Sizes(plan))
}

// UnitAskedIn returns the unit that a request for a size was made in.
func UnitAskedIn(c *contracts.Contract, r *requests.Request) billing.Unit {
	data, _ := requests.Data[asked](r) // an anonymised request has none, and is taken as one of its own day
	return unitOf(c, r, data)
}

// unitOf returns the unit that a size was asked in. A request from before schema 14 was in that of its own day.
func unitOf(c *contracts.Contract, r *requests.Request, data asked) billing.Unit {
	if data.Unit != "" {
		return data.Unit
	}
	return c.PlanOn(r.CreatedAt.Date()).Unit
}

// LapseOutlived closes what still waits for a decision on contracts that have ended.
func LapseOutlived(ctx context.Context, app *usecase.App) error {
	return app.Batches(ctx, func(op *usecase.Op, _ int64) (int64, error) {
		outlived, err := op.Q.OutlivedRequests(op, op.Today)
		if err != nil {
			return 0, fmt.Errorf("load the requests on ended contracts: %w", err)
		}
		for _, row := range outlived {
			r, err := requests.Load(op, row)
			if err != nil {
				return 0, err
			}
			if err := r.Move(op, requests.Lapsed, outlivedWords(r)); err != nil {
				return 0, err
			}
		}
		// Those that have lapsed leave the list, so the work ends at an empty batch.
		return int64(len(outlived)), nil
	})
}

func outlivedWords(r *requests.Request) lang.Text {
	said := lang.T("ご契約が終了したため、失効しました。")
	if isKind(r, requests.Termination) {
		return lang.Sentences(said, lang.T("未払いのご請求は、引き続きお支払いください。"))
	}
	return said
}
