package changes

import (
	"errors"
	"slices"
	"time"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

var errWrongPlan = fault.Conflict(lang.T("このお手続きは、ご契約のプランにはありません。"))

// SetSnowPeriod chooses the minimum-use period, from the next season on.
func SetSnowPeriod(op *usecase.Op, contractID int64, first time.Month) (*requests.Request, error) {
	c, err := contracts.ToChange(op, contractID)
	switch {
	case err != nil:
		return nil, err
	case c.PlanOn(op.Today).Kind != billing.KindSnow:
		return nil, errWrongPlan
	case !slices.Contains(billing.SnowStarts(), first):
		return nil, fault.Invalid("first", lang.T("10月から5月の間の、連続する3か月を選んでください。"))
	}
	on := billing.NextSnowSeason(op.Today)
	n := about(c, requests.Snow, on, asked{}, requests.Is(lang.T("最低使用期間"), display.SnowPeriod(first)))
	n.State, n.Next = requests.Booked, bookedFor(on)
	r, err := requests.Add(op, n)
	if err != nil {
		return nil, err
	}
	return r, c.Append(op, db.ContractChange{EffectiveOn: on, Reason: contracts.ReasonSnow, SnowFrom: int64(first), RequestID: r.ID})
}

// InspectionsOpenFrom returns the first day whose inspections can still be set: tomorrow for a
// fiscal year's first notice in April, and otherwise a month ahead.
func InspectionsOpenFrom(today billing.Date, notified []billing.Date) billing.Date {
	if today.Month().OfYear() == time.April && !slices.ContainsFunc(notified, billing.FiscalYear(today).Contains) {
		return today + 1
	}
	return billing.InspectionNotice(today)
}

// NotifyInspections replaces a standby contract's coming inspection days. Plans that agree them wait for staff,
// and so does a day at short notice, which needs a reason.
func NotifyInspections(op *usecase.Op, contractID int64, days []billing.Date, reason string) (*requests.Request, error) {
	c, err := contracts.ToChange(op, contractID)
	if err != nil {
		return nil, err
	}
	plan := c.PlanOn(op.Today)
	if plan.Kind != billing.KindStandby {
		return nil, errWrongPlan
	}
	notified, err := op.Q.InspectionDays(op, c.ID)
	data := asked{Days: slices.Compact(slices.Sorted(slices.Values(days))), From: InspectionsOpenFrom(op.Today, notified)}
	early := len(days) > 0 && data.Days[0] < data.From
	if err != nil {
		return nil, err
	} else if early && (reason == "" || data.Days[0] <= op.Today) {
		return nil, fault.Invalid("days", lang.F("お届けは1か月前までです。%s以降の日付にするか、例外として明日以降の日付を希望する理由をお書きください。", display.Date(data.From)))
	}
	n := about(c, requests.Inspection, 0, data, requests.Is(lang.T("定期検査日"), display.Dates(data.Days)), requests.Is(lang.T("例外を希望する理由"), lang.Same(reason)))
	if n.Exception = early; !early && !plan.AgreedInspections {
		n.State, n.Next = requests.Done, lang.T("定期検査日を登録しました。")
		err = setInspections(op, c, data)
	}
	r, addErr := requests.Add(op, n)
	return r, errors.Join(err, addErr)
}

func setInspections(op *usecase.Op, c *contracts.Contract, data asked) error {
	err := op.Q.ClearInspectionDays(op, c.ID, max(data.From, op.Today+1))
	for _, day := range data.Days {
		err = errors.Join(err, op.Q.AddInspectionDay(op, c.ID, day))
	}
	return err
}
