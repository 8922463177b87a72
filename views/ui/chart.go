package ui

import (
	"context"
	"io"
	"slices"
	"strconv"

	"github.com/shopspring/decimal"

	"mypage/internal/text/display"
	"mypage/lang"
)

// Chart is a stacked bar chart. Values are thousandths of Unit. Widths are
// percentages and text is not scaled, so it stays legible on any screen.
// It is hidden from screen readers, which get Summary and the table beside it.
type Chart struct {
	Summary lang.Text
	Unit    string
	Series  []lang.Text
	Bars    []Bar
	// Limit draws a line across, such as a contract's size.
	Limit      int64
	LimitLabel lang.Text
	// EarlierLabel names the marks for an earlier time.
	EarlierLabel lang.Text
	// Height is the plot's, in pixels; 0 is the usual.
	Height int64
}

// Bar is one bar.
type Bar struct {
	// Label stands under the bar; with WideOnly, only on wide screens.
	Label    lang.Text
	WideOnly bool
	Tip      lang.Text
	Href     string
	// Values has one entry per series.
	Values []int64
	// Earlier is the same time last year, where HasEarlier.
	Earlier                                   int64
	HasEarlier, Missing, Provisional, Holiday bool
}

const (
	plotTop    = 26
	axisMargin = 34
)

func (b Bar) total() (sum int64) {
	for _, v := range b.Values {
		sum += v
	}
	return sum
}

// scale maps values onto the plot's height.
type scale struct{ step, top, height int64 }

func (c Chart) scale() scale {
	highest := c.Limit
	for _, bar := range c.Bars {
		highest = max(highest, bar.total(), bar.Earlier)
	}
	s := scale{height: 200}
	if c.Height > 0 {
		s.height = c.Height
	}
	for power := int64(10); s.step == 0; power *= 10 {
		for _, step := range []int64{power, 2 * power, 5 * power} {
			if s.step == 0 && 5*step >= highest {
				s.step = step
			}
		}
	}
	s.top = max(1, (highest+s.step-1)/s.step) * s.step
	return s
}

func (s scale) y(value int64) int64 { return plotTop + s.height - (value*s.height+s.top/2)/s.top }

// inMillions reports whether the axis counts thousands of the unit, to keep its labels short.
func (s scale) inMillions() bool { return s.top >= 100_000_000 }

func (s scale) label(value int64) string {
	if s.inMillions() {
		return display.Number(decimal.New(value, -6))
	}
	return display.Number(decimal.New(value, -3))
}

type block struct {
	class     string
	y, height int64
}

func (s scale) blocks(bar Bar) (blocks []block) {
	var below int64
	for series, value := range bar.Values {
		if value <= 0 {
			continue
		}
		// The least use still shows, so that it differs from none.
		b := block{"series-" + strconv.Itoa(series), min(s.y(below+value), s.y(below)-1), 0}
		if b.height = s.y(below) - b.y; bar.Provisional {
			b.class += " provisional"
		}
		blocks, below = append(blocks, b), below+value
	}
	return blocks
}

// percent writes part/whole as an SVG length.
func percent[T ~int | ~int64](part, whole T) string {
	hundredths := int64(part) * 10_000 / int64(whole)
	// Without package fmt, as a chart has hundreds of these.
	digits := strconv.AppendInt(make([]byte, 0, 8), hundredths/100, 10)
	return string(append(digits, '.', byte('0'+hundredths/10%10), byte('0'+hundredths%10), '%'))
}

// x is a position within bar i, in hundredths of its width.
func (c Chart) x(i, within int) string { return percent(i*100+within, len(c.Bars)*100) }

func (c Chart) anyBar(test func(Bar) bool) bool { return slices.ContainsFunc(c.Bars, test) }

// Render implements Node.
func (c Chart) Render(ctx context.Context, w io.Writer) error {
	return drawChart(c, c.scale()).Render(ctx, w)
}
