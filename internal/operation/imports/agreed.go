package imports

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"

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
	"mypage/store/db"
)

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
	c, err := contracts.Own(op, contractID)
	if err := errors.Join(op.Actor.Require(access.Billing), err); err != nil {
		return 0, err
	}
	if a.Span.Days() < 1 || a.Span.Days() > 366 || a.Span.To >= op.Today || c.Within(a.Span) != a.Span {
		return 0, fault.Invalid("to", lang.T("供給していた期間のうち、昨日までの1年以内にしてください。"))
	}
	known, err := metering.Billable(op, c.SupplyPoint, a.Span, metering.Latest)
	if a.Replace {
		clear(known.Readings)
	}
	if halfHours = known.Readings.Gap(a.Span).Count; err != nil || halfHours == 0 {
		return 0, cmp.Or(err, fault.Invalid("replace", lang.T("この期間に欠測はありません。値を置き換えるときは、チェックを入れてください。")))
	}
	j := &job{Context: op, actor: op.Actor, kind: AgreedKind, source: table.Source{Name: c.SupplyPoint}, digest: rand.Text()}
	id, err := j.start(op)
	if err != nil {
		return 0, err
	}
	if j.report.Added, err = a.stage(op, metering.Layer{ImportID: id}, c.SupplyPoint, known.Readings, billing.Wh(halfHours)); err != nil {
		return 0, err
	}
	first, last := a.Span.From.Month(), a.Span.To.Month()
	_, err = op.Q.TouchImport(op, db.TouchImportParams{ID: id, FirstMonth: first, LastMonth: last, TouchedAt: op.Instant()})
	said := lang.F("%sの使用量のうち%sを、検針値に代えて協議で定めました。理由：%s", display.Span(a.Span), display.Energy(a.Total), a.Reason)
	return halfHours, errors.Join(err, j.commit(op, id), op.Q.AddRecheck(op, c.SupplyPoint, first, last+laterBills),
		op.Audit("readings.agree", c.CustomerID, lang.F("協定値を登録（%s）", display.Span(a.Span))),
		notices.Send(op, c.CustomerID, notices.Notice{Title: lang.T("使用量を協議で定めました"), Body: said, Link: fmt.Sprint("/contracts/", c.ID, "/usage")}))
}

func (a Agreement) stage(op *usecase.Op, layer metering.Layer, point string, known billing.Readings, halfHours billing.Wh) (days int, err error) {
	var n billing.Wh
	for d := a.Span.From; d <= a.Span.To && err == nil; d++ {
		day, before := billing.BlankDay(), n
		for slot := range day {
			if known[d] == nil || known[d][slot] < 0 {
				day[slot] = a.Total*(n+1)/halfHours - a.Total*n/halfHours
				n++
			}
		}
		if n > before {
			days++
			_, err = layer.Stage(op, point, d, metering.Agreed, day, nil)
		}
	}
	return days, err
}

// AgreedKind is how agreed usage appears in the history of imports.
var AgreedKind = Kind{Name: "agreed", Label: lang.T("協定値"), Unit: lang.T("日分")}
