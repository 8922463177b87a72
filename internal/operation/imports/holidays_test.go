package imports_test

import (
	"fmt"
	"testing"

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
