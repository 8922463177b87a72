package form

import (
	"cmp"
	"strings"

	"mypage/billing"
	"mypage/internal/text/display"
	"mypage/internal/text/jptext"
	"mypage/lang"
	"mypage/views/ui"
)

// Date is a day, in any of the usual spellings.
func Date(to *billing.Date, label lang.Text) *Field {
	return single(to, label, readDate, display.Date).
		curedBy(lang.T("2027-04-01 のように、年から入力してください。")).
		short("").
		Hint(lang.T("例：2027-04-01、2027/4/1"))
}

// Month is a month with its year.
func Month(to *billing.Month, label lang.Text) *Field {
	return single(to, label, readMonth, display.Month).
		curedBy(lang.T("2027-04 のように入力してください。")).
		short("")
}

// Dates is a list of days, one to a line, where a line may be a run such as 2027-05-10~2027-05-14.
func Dates(to *[]billing.Date, label lang.Text) *Field {
	f := list(to, label, readDates, display.Dates).
		curedBy(lang.T("1行に1日ずつ、または 2027-05-10〜2027-05-14 の形で、1年分まで入力してください。")).
		As(ui.TextArea).
		Hint(lang.T("1行に1日。続く日は 2027-05-10〜2027-05-14 のように書けます。"))
	var lines []string
	for _, day := range *to {
		lines = append(lines, day.String())
	}
	f.Values = []string{strings.Join(lines, "\n")}
	return f
}

func readDate(typed string) (billing.Date, bool) {
	day, ok := jptext.Date(typed)
	return day, ok && billable(day.Month())
}

func readMonth(typed string) (billing.Month, bool) {
	month, ok := jptext.Month(typed)
	return month, ok && billable(month)
}

func billable(month billing.Month) bool {
	return month.Year() > billing.FirstYear && month.Year() < billing.LastYear
}

var tildes = strings.NewReplacer("〜", "~", "～", "~")

func readDates(typed string) (days []billing.Date, ok bool) {
	const mostDays = 366
	separates := func(r rune) bool { return strings.ContainsRune("\r\n,、", r) }
	for line := range strings.FieldsFuncSeq(typed, separates) {
		first, last, _ := strings.Cut(tildes.Replace(line), "~")
		from, fromOK := readDate(strings.TrimSpace(first))
		through, throughOK := readDate(strings.TrimSpace(cmp.Or(last, first)))
		if !fromOK || !throughOK || through < from || len(days)+int(through-from) > mostDays {
			return nil, false
		}
		for day := from; day <= through; day++ {
			days = append(days, day)
		}
	}
	return days, true
}
