package customer

import (
	"mypage/billing"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
)

var (
	// space parts a badge from the words beside it.
	space = lang.Same(" ")
	// dash stands for a figure that is not known.
	dash = lang.Same("—")
)

func kilowatts(n int64) lang.Text { return display.Size(n, billing.KW) }

// roughYen rounds a forecast, so that it does not look exact.
func roughYen(yen int64) lang.Text { return display.Yen((yen + 50) / 100 * 100) }

func sizeOn(contract *contracts.Contract, day billing.Date) lang.Text {
	return display.ServiceSize(contract.On(day).Service, contract.PlanOn(day).Unit)
}

// monthLabel stands under a chart's bar.
func monthLabel(month billing.Month) lang.Text { return display.ShortMonthName(month.OfYear()) }

// thousandths is a whole number of a chart's unit, as the chart takes it.
func thousandths(n int64) int64 { return n * 1000 }
