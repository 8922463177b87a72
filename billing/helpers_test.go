package billing_test

// Expected values in these tests come from the billing rules, or from the sum written beside them.
// Most cases are set in June 2026, which has 30 days, no holiday, and a Monday for its first day.

import (
	"errors"
	"flag"
	"os"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"mypage/billing"
)

var catalog = billing.DefaultCatalog()

func billMonth(text string) billing.Month { return day(text + "-01").Month() }

func between(from, to string) billing.Span { return billing.Span{From: day(from), To: day(to)} }

func dec(text string) decimal.Decimal { return decimal.RequireFromString(text) }

// unusedMonth is a calendar month with no use, unit prices of 0 and a neutral power factor.
func unusedMonth(plan string, size int64, month string) billing.Input {
	return unusedPeriod(plan, size, billMonth(month).Span())
}

func unusedPeriod(plan string, size int64, period billing.Span) billing.Input {
	return billing.Input{
		Service:     billing.Service{Plan: plan, Size: size},
		Period:      period,
		Readings:    steady(period, 0),
		Prices:      &billing.Prices{},
		PowerFactor: 85,
		IssuedOn:    period.To + 2,
	}
}

// monthUsing is unusedMonth with a total in place of readings, so that it has no demand.
func monthUsing(plan string, size int64, month string, kwh int64) billing.Input {
	in := unusedMonth(plan, size, month)
	in.Readings = nil
	in.Total = new(billing.Wh(kwh * 1000))
	return in
}

// use sets the half hour that starts at a time such as "2026-06-01 08:30".
func use(in billing.Input, when string, wh billing.Wh) {
	date, clock, _ := strings.Cut(when, " ")
	in.Readings[day(date)][slotOf(clock)] = wh
}

func slotOf(clock string) int {
	hour := int(clock[0]-'0')*10 + int(clock[1]-'0')
	return hour*2 + int(clock[3]-'0')/3
}

func equal[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %+v, want %+v", what, got, want)
	}
}

func linesOf(bill *billing.Bill, kind billing.LineKind) (lines []billing.Line) {
	for _, line := range bill.Lines {
		if line.Kind == kind {
			lines = append(lines, line)
		}
	}
	return lines
}

// wantLines checks the amounts of all the lines of one kind, in order.
func wantLines(t *testing.T, bill *billing.Bill, kind billing.LineKind, amounts ...string) {
	t.Helper()
	var got, want []string
	for _, line := range linesOf(bill, kind) {
		got = append(got, line.Amount.String())
	}
	for _, amount := range amounts {
		want = append(want, dec(amount).String())
	}
	equal(t, string(kind)+" lines", strings.Join(got, ", "), strings.Join(want, ", "))
}

// refusal returns why an input cannot be priced.
func refusal(t *testing.T, in billing.Input) *billing.PriceError {
	t.Helper()
	bill, err := catalog.Price(in)
	refused, ok := errors.AsType[*billing.PriceError](err)
	if !ok || bill != nil {
		t.Fatalf("got %+v and %v, want a refusal", bill, err)
	}
	return refused
}

// editedCatalog is the built-in plan file with the first occurrence of a text replaced.
func editedCatalog(t *testing.T, old, replacement string) *billing.Catalog {
	t.Helper()
	if !strings.Contains(catalog.Source(), old) {
		t.Fatalf("the plan file lacks %q", old)
	}
	edited, err := billing.ParseCatalog(strings.Replace(catalog.Source(), old, replacement, 1))
	if err != nil {
		t.Fatal(err)
	}
	return edited
}

func priceWith(t *testing.T, plans *billing.Catalog, in billing.Input) *billing.Bill {
	t.Helper()
	bill, err := plans.Price(in)
	if err != nil {
		t.Fatal(err)
	}
	return bill
}

func day(text string) (d billing.Date) {
	if err := d.UnmarshalText([]byte(text)); err != nil {
		panic(err)
	}
	return d
}

func TestMain(m *testing.M) {
	_, _ = flag.Set("rapid.seed", "20260401"), flag.Set("rapid.nofailfile", "true")
	os.Exit(m.Run())
}

func plainInput(plan string, size int64, month string) billing.Input {
	period := day(month + "-01").Month().Span()
	return billing.Input{
		Service:     billing.Service{Plan: plan, Size: size},
		Period:      period,
		IssuedOn:    period.To + 2,
		PowerFactor: 85,
		Prices: &billing.Prices{
			Adjustment: decimal.New(-733, -2),
			Subsidy:    decimal.New(45, -1),
			Surcharge:  decimal.New(398, -2),
		},
	}
}

type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func price(t failer, in billing.Input) *billing.Bill {
	t.Helper()
	bill, err := catalog.Price(in)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return bill
}

func steady(span billing.Span, wh billing.Wh) billing.Readings {
	readings := billing.Readings{}
	for d := span.From; d <= span.To; d++ {
		readings[d] = &billing.DayReadings{}
		for slot := range readings[d] {
			readings[d][slot] = wh
		}
	}
	return readings
}
