package changes

import (
	"fmt"
	"slices"
	"time"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
)

// inspectionReminderDays is how long before its month's notice is up a customer is asked about an agreed inspection.
const inspectionReminderDays = 7

var inspectionsRecorded = lang.T("定期検査日を登録しました。")

// InspectionsOpenFrom returns the first day whose inspections can still be set: tomorrow for a
// fiscal year's first notice in April, and otherwise a month ahead.
func InspectionsOpenFrom(today billing.Date, notified []billing.Date) billing.Date {
	notifiedThisYear := slices.ContainsFunc(notified, billing.FiscalYear(today).Contains)
	if today.Month().OfYear() == time.April && !notifiedThisYear {
		return today + 1
	}
	return billing.InspectionNotice(today)
}

// NotifyInspections replaces a standby contract's coming inspection days. Plans that agree them wait for staff,
// and so does a day at short notice, which needs a reason.
func NotifyInspections(
	op *usecase.Op, contractID int64, days []billing.Date, reason string,
) (*requests.Request, error) {
	c, err := contracts.ToChange(op, contractID)
	if err != nil {
		return nil, err
	}
	plan := c.PlanOn(op.Today)
	if plan.Kind != billing.KindStandby {
		return nil, errWrongPlan
	}
	notified, err := inspectionDaysOf(op, c)
	if err != nil {
		return nil, err
	}
	days = slices.Compact(slices.Sorted(slices.Values(days)))
	openFrom := InspectionsOpenFrom(op.Today, notified)
	shortNotice := len(days) > 0 && days[0] < openFrom
	if shortNotice && (reason == "" || days[0] <= op.Today) {
		return nil, fault.Invalid("days", lang.F(
			"お届けは1か月前までです。%s以降の日付にするか、例外として明日以降の日付を希望する理由をお書きください。",
			display.Date(openFrom),
		))
	}

	data := asked{Days: days, From: openFrom}
	n := newRequest(c, requests.Inspection, 0, data,
		requests.Is(lang.T("定期検査日"), display.Dates(days)),
		requests.Is(lang.T("例外を希望する理由"), lang.Same(reason)),
	)
	n.Exception = shortNotice
	if shortNotice || plan.AgreedInspections {
		return requests.Add(op, n)
	}
	if err := setInspections(op, c, data); err != nil {
		return nil, err
	}
	n.State = requests.Done
	n.Next = inspectionsRecorded
	return requests.Add(op, n)
}

func approveInspections(op *usecase.Op, r *requests.Request, c *contracts.Contract, data asked, note lang.Text) error {
	if err := setInspections(op, c, data); err != nil {
		return err
	}
	return r.Move(op, requests.Done, lang.Sentences(inspectionsRecorded, note))
}

func inspectionDaysOf(op *usecase.Op, c *contracts.Contract) ([]billing.Date, error) {
	days, err := op.Q.InspectionDays(op, c.ID)
	if err != nil {
		return nil, fmt.Errorf("load the inspection days: %w", err)
	}
	return days, nil
}

func setInspections(op *usecase.Op, c *contracts.Contract, data asked) error {
	if err := op.Q.ClearInspectionDays(op, c.ID, max(data.From, op.Today+1)); err != nil {
		return fmt.Errorf("clear the coming inspection days: %w", err)
	}
	for _, day := range data.Days {
		if err := op.Q.AddInspectionDay(op, c.ID, day); err != nil {
			return fmt.Errorf("store the inspection day %s: %w", day, err)
		}
	}
	return nil
}

// remindOfInspections asks the customer to confirm each run of inspection days.
func remindOfInspections(op *usecase.Op, c *contracts.Contract) error {
	days, err := inspectionDaysOf(op, c)
	if err != nil {
		return err
	}
	horizon := billing.InspectionNotice(op.Today) + inspectionReminderDays
	for _, day := range days {
		comingUp := day > op.Today && day <= horizon
		startsRun := !slices.Contains(days, day-1)
		if !comingUp || !startsRun {
			continue
		}
		err := notices.Send(op, c.CustomerID, notices.Notice{
			Once:  fmt.Sprint("inspection ", c.ID, " ", day),
			Title: lang.T("定期検査日をご確認ください"),
			Body: lang.F(
				"%sから定期検査のご予定です。1か月前までに、日程をもう一度お届けください。",
				display.Date(day),
			),
			Link: contractPath(c) + "/inspections",
		})
		if err != nil {
			return err
		}
	}
	return nil
}
