package imports_test

import (
	"fmt"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestAWholeYearsHolidaysReplaceTheLawsAndAShortListOnlyAdds(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	isHoliday := func(day string) (is bool) {
		app.Do(0, func(op *usecase.Op) error {
			is = op.Calendar.IsNationalHoliday(date(day))
			return nil
		})
		return is
	}
	list := "date\n2027-01-01\n2027-01-01\n"
	for d := range 12 {
		list += fmt.Sprintf("2027-06-%02d\n", d+1)
	}

	expect.Equal(t, "counts of 13 days", countsOf(app.Import("holidays", list)), counts{added: 12, unchanged: 1})
	expect.Equal(t, "Children's Day after 13", isHoliday("2027-05-05"), true)

	app.Import("holidays", list+"2027-06-13\n")
	expect.Equal(t, "Children's Day after 14", isHoliday("2027-05-05"), false)
	expect.Equal(t, "Children's Day of another year", isHoliday("2028-05-05"), true)
	expect.Equal(t, "a day that is none", columnsAtFault(app.TryImport("holidays", "date\n2027-02-30\n")), "date")
}

func TestANewHolidayNeedsNoRelease(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)

	app.Import("holidays", "国民の祝日・休日月日,国民の祝日・休日名称\n1955/1/1,元日\n2027/6/8,架空の日\n")

	calendar := testapp.MustCall(app, access.Operator(), func(op *usecase.Op) (billing.Calendar, error) {
		return op.Calendar, nil
	})
	for day, national := range map[string]bool{
		"2027-06-08": true,
		"2027-01-11": true,
		"2026-05-06": true,
		"2026-09-22": true,
		"2026-01-02": false,
	} {
		expect.Equal(t, day+" is a national holiday", calendar.IsNationalHoliday(date(day)), national)
		expect.Equal(t, day+" is a tariff holiday", calendar.IsTariffHoliday(date(day)), true)
		expect.Equal(t, day+" is a bank holiday", calendar.IsBankHoliday(date(day)), true)
	}
}
