package usage_test

import (
	"maps"
	"os"
	"slices"
	"testing"

	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/format/readingfile"
	"mypage/internal/format/table"
	"mypage/internal/testapp"
	"mypage/internal/usage"
)

// BenchmarkForecastError back-tests the projection on the readings file that MYPAGE_BACKTEST names. Each whole
// month is forecast after 5, 10, 15, 20 and 25 days, and compared with the month's daily average so far.
func BenchmarkForecastError(b *testing.B) {
	source, file, err := table.Open(os.Getenv("MYPAGE_BACKTEST"))
	if err != nil {
		b.Skip("set MYPAGE_BACKTEST to a readings file")
	}
	readings, err := readingfile.ReadOne(source)
	testapp.Must(b, err, file.Close())
	sum := func(r billing.Readings, span billing.Span) (total billing.Wh) {
		for d := span.From; d <= span.To; d++ {
			used, _ := r[d].Total()
			total += used
		}
		return total
	}
	var cases, inRange, ours, naive billing.Wh
	days := slices.Sorted(maps.Keys(readings))
	for m := days[0].Month() + 1; m <= days[len(days)-1].Month(); m++ {
		actual := sum(readings, m.Span())
		for n := 5; n <= 25 && readings.Gap(m.Span()).Count == 0; n += 5 {
			project := func(percent billing.Wh) billing.Wh {
				return sum(usage.Project(readings, m.Span(), m.Day(n), billing.Calendar{}, percent), m.Span())
			}
			likely, average := project(100), sum(readings, billing.Span{From: m.First(), To: m.Day(n)})*billing.Wh(m.Span().Days())/billing.Wh(n)
			cases, ours, naive = cases+1, ours+10_000*max(likely-actual, actual-likely)/actual, naive+10_000*max(average-actual, actual-average)/actual
			if project(100-usage.RangePercent) <= actual && actual <= project(100+usage.RangePercent) {
				inRange++
			}
		}
	}
	b.Logf("%d forecasts: mean error %s%%, naive %s%%, %d within the range", cases, decimal.New(int64(ours/cases), -2), decimal.New(int64(naive/cases), -2), inRange)
}
