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

	var result backtest
	days := slices.Sorted(maps.Keys(readings))
	for m := days[0].Month() + 1; m <= days[len(days)-1].Month(); m++ {
		if readings.Gap(m.Span()).Count > 0 {
			continue
		}
		for daysKnown := 5; daysKnown <= 25; daysKnown += 5 {
			result.add(readings, m, daysKnown)
		}
	}
	b.Logf("%d forecasts: mean error %s%%, naive %s%%, %d within the range",
		result.forecasts,
		decimal.New(result.ourErrors/result.forecasts, -2),
		decimal.New(result.naiveErrors/result.forecasts, -2),
		result.inRange,
	)
}

// backtest sums errors in hundredths of a percent.
type backtest struct {
	forecasts   int64
	inRange     int64
	ourErrors   int64
	naiveErrors int64
}

func (r *backtest) add(readings billing.Readings, m billing.Month, daysKnown int) {
	through := m.Day(daysKnown)
	project := func(percent billing.Wh) billing.Wh {
		return usedIn(usage.Project(readings, m.Span(), through, billing.Calendar{}, percent), m.Span())
	}
	actual := usedIn(readings, m.Span())
	soFar := usedIn(readings, billing.Span{From: m.First(), To: through})
	naive := soFar * billing.Wh(m.Span().Days()) / billing.Wh(daysKnown)

	r.forecasts++
	r.ourErrors += errorOf(project(100), actual)
	r.naiveErrors += errorOf(naive, actual)
	if project(100-usage.RangePercent) <= actual && actual <= project(100+usage.RangePercent) {
		r.inRange++
	}
}

func errorOf(forecast, actual billing.Wh) int64 {
	return int64(10_000 * max(forecast-actual, actual-forecast) / actual)
}

func usedIn(readings billing.Readings, span billing.Span) billing.Wh {
	var total billing.Wh
	for d := span.From; d <= span.To; d++ {
		used, _ := readings[d].Total()
		total += used
	}
	return total
}
