package imports

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/store/db"
)

var holidayColumns = []table.Column{table.Required("date", "国民の祝日・休日月日", "日付", "年月日")}

// wholeYear is the fewest holidays that a year's full list has. One with fewer is a list of additions.
const wholeYear = 14

// holidayList is the days in a file.
type holidayList struct {
	days    map[billing.Date]bool
	perYear map[int]int
}

func (l holidayList) take(row *table.Row) error {
	d := row.Date("date")
	year := d.Month().Year()
	inRange := year >= billing.FirstYear && year <= billing.LastYear
	if row.OK() && inRange && !l.days[d] {
		l.days[d] = true
		l.perYear[year]++
	}
	return nil
}

// takesAway reports whether the list covers a day's whole year, and leaves the day out.
func (l holidayList) takesAway(d billing.Date) bool {
	return !l.days[d] && l.perYear[d.Month().Year()] >= wholeYear
}

// importHolidays keeps how the published list differs from the law as this release knows it.
func importHolidays(op *usecase.Op, j *job) error {
	listed := holidayList{days: map[billing.Date]bool{}, perYear: map[int]int{}}
	if err := table.Read(j.source, holidayColumns, listed.take); err != nil {
		return err
	}
	var law, differences billing.Calendar
	for d := billing.NewDate(billing.FirstYear, 1, 1); d.Month().Year() <= billing.LastYear; d++ {
		was := op.Calendar.IsNationalHoliday(d)
		is := listed.days[d] || was && !listed.takesAway(d)
		switch {
		case is && !was:
			j.report.Added++
		case was && !is:
			j.report.Corrected++
		case listed.days[d]:
			j.report.Unchanged++
		}
		switch byLaw := law.IsNationalHoliday(d); {
		case is && !byLaw:
			differences.Added = append(differences.Added, d)
		case byLaw && !is:
			differences.Removed = append(differences.Removed, d)
		}
	}
	if err := op.Q.SetFlag(op, usecase.CalendarFlag, db.JSON(differences)); err != nil {
		return fmt.Errorf("store the holidays: %w", err)
	}
	return nil
}
