package imports

import (
	"crypto/rand"
	"fmt"
	"maps"
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/format/table"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/metering"
	"mypage/internal/text/display"
	"mypage/lang"
)

// AgreedKind is how agreed usage appears in the history of imports.
var AgreedKind = Kind{Name: "agreed", Label: lang.T("協定値"), Unit: lang.T("日分")}

const maxAgreedDays = 366

// Agreement is usage settled with a customer in place of readings.
type Agreement struct {
	Span billing.Span
	// Total is spread evenly over the span's missing half hours, or with Replace over all of them.
	Total   billing.Wh
	Replace bool
	Reason  string
}

// Agree records agreed usage as a layer of its own, so that the meter's values are kept and the bill can say so.
func Agree(op *usecase.Op, contractID int64, a Agreement) (halfHours int, err error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return 0, err
	}
	c, err := contracts.Own(op, contractID)
	if err != nil {
		return 0, err
	}
	if err := a.checkSpan(c, op.Today); err != nil {
		return 0, err
	}
	kept, err := a.readingsKept(op, c)
	if err != nil {
		return 0, err
	}
	halfHours = kept.Gap(a.Span).Count
	if halfHours == 0 {
		return 0, fault.Invalid("replace",
			lang.T("この期間に欠測はありません。値を置き換えるときは、チェックを入れてください。"))
	}

	if err := a.record(op, c.SupplyPoint, a.spreadOver(kept, halfHours)); err != nil {
		return 0, err
	}
	if err := queueRecheck(op, c.SupplyPoint, a.Span); err != nil {
		return 0, err
	}
	if err := a.announce(op, c); err != nil {
		return 0, err
	}
	return halfHours, nil
}

func (a Agreement) checkSpan(c *contracts.Contract, today billing.Date) error {
	rightLength := a.Span.Days() >= 1 && a.Span.Days() <= maxAgreedDays
	if rightLength && a.Span.To < today && c.Within(a.Span) == a.Span {
		return nil
	}
	return fault.Invalid("to", lang.T("供給していた期間のうち、昨日までの1年以内にしてください。"))
}

// readingsKept returns the readings that the agreement leaves as they are.
func (a Agreement) readingsKept(op *usecase.Op, c *contracts.Contract) (billing.Readings, error) {
	if a.Replace {
		return billing.Readings{}, nil
	}
	known, err := metering.Billable(op, c.SupplyPoint, a.Span, metering.Latest)
	if err != nil {
		return nil, err
	}
	return known.Readings, nil
}

// spreadOver shares the total among the half hours that have no reading, to the Wh.
func (a Agreement) spreadOver(kept billing.Readings, halfHours int) billing.Readings {
	agreed := billing.Readings{}
	shares := billing.Wh(halfHours)
	var given billing.Wh
	for d := a.Span.From; d <= a.Span.To; d++ {
		for slot := range billing.SlotsPerDay {
			if kept[d] != nil && kept[d][slot] >= 0 {
				continue
			}
			if agreed[d] == nil {
				agreed[d] = billing.BlankDay()
			}
			// Each share is the step in a running total, so that no remainder is lost.
			agreed[d][slot] = a.Total*(given+1)/shares - a.Total*given/shares
			given++
		}
	}
	return agreed
}

// record stores the values as an import of their own.
func (a Agreement) record(op *usecase.Op, point string, agreed billing.Readings) error {
	j := &job{
		Context: op,
		actor:   op.Actor,
		kind:    AgreedKind,
		source:  table.Source{Name: point},
		digest:  rand.Text(),
		report:  Report{Added: len(agreed)},
	}
	id, err := j.start(op)
	if err != nil {
		return err
	}
	layer := metering.Layer{ImportID: id}
	for _, d := range slices.Sorted(maps.Keys(agreed)) {
		day := metering.Day{SupplyPoint: point, Date: d, Quality: metering.Agreed, Values: agreed[d]}
		if _, err := layer.Stage(op, day, nil); err != nil {
			return err
		}
	}
	if err := touch(op, id, monthRange{first: a.Span.From.Month(), last: a.Span.To.Month()}); err != nil {
		return err
	}
	return j.commit(op, id)
}

func (a Agreement) announce(op *usecase.Op, c *contracts.Contract) error {
	if err := op.Audit("readings.agree", c.CustomerID, lang.F("協定値を登録（%s）", display.Span(a.Span))); err != nil {
		return err
	}
	return notices.Send(op, c.CustomerID, notices.Notice{
		Title: lang.T("使用量を協議で定めました"),
		Body: lang.F("%sの使用量のうち%sを、検針値に代えて協議で定めました。理由：%s",
			display.Span(a.Span), display.Energy(a.Total), a.Reason),
		Link: fmt.Sprint("/contracts/", c.ID, "/usage"),
	})
}
