package demo_test

import (
	"context"
	"fmt"
	"net/http/httptest"
	"sync"
	"testing"
	"time"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/settings"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/demo"
	"mypage/internal/demo/cardstandin"
	"mypage/internal/format/zengin"
	"mypage/internal/money/payments"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/metering"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

// running is the demo as filled on 20 December 2026. Its SetTime moves the real clock.
type running struct {
	*testapp.App
	timeline *demo.Timeline
	real     func() time.Time
}

func open(t *testing.T) *running {
	t.Helper()
	app := testapp.Demo(t)
	r := &running{App: app, real: app.Clock}
	testapp.Must(t, r.reopen(""))
	return r
}

func (r *running) reopen(now string) error {
	var day billing.Date
	testapp.Must(r.T, day.UnmarshalText([]byte(now)))
	r.Clock = r.real
	r.timeline = demo.NewTimeline(r.App.App)
	return r.timeline.Resume(r.T.Context(), day)
}

func (r *running) advanceTo(day string) {
	r.T.Helper()
	step := func(billing.Date) billing.Date { return testapp.Date(day) }
	testapp.Must(r.T, r.timeline.Advance(r.T.Context(), step, 0))
}

func (r *running) wantToday(day string) {
	r.T.Helper()
	if r.Today() != testapp.Date(day) {
		r.T.Fatalf("the demo's date is %s, want %s", r.Today(), day)
	}
}

func (r *running) usage(c *contracts.Contract, day string) (used billing.Wh, missing int) {
	r.T.Helper()
	d := testapp.Date(day)
	shown, err := metering.Shown(r.Op(), c.SupplyPoint, billing.Span{From: d, To: d})
	testapp.Must(r.T, err)
	return shown.Readings[d].Total()
}

func (r *running) collections(c *contracts.Contract, month string) []db.Collection {
	r.T.Helper()
	found, err := r.Op().Q.BillCollections(r.T.Context(), r.Bill(c, month).ID)
	testapp.Must(r.T, err)
	return found
}

func TestReadingsBillsAndPaymentsFollowTheClock(t *testing.T) {
	t.Parallel()
	r := open(t)
	home, mill, flooded := r.Of("home")[0], r.Of("mill")[0], r.Of("flooded")[0]
	applied := r.Of("cooling")[0] // its supply starts on 10 January

	r.advanceTo("2027-02-14")
	for _, c := range []*contracts.Contract{home, mill, applied} {
		if used, missing := r.usage(c, "2027-02-13"); used == 0 || missing > 0 {
			t.Errorf("%s used %d Wh yesterday, with %d half hours missing", c.Address, used, missing)
		}
		if _, missing := r.usage(c, "2027-02-14"); missing != billing.SlotsPerDay {
			t.Errorf("%s has readings for a day that is not over", c.Address)
		}
		if bill := r.Bill(c, "2027-01"); bill.IssuedOn != testapp.Date("2027-02-03") || bill.Kwh == 0 {
			t.Errorf("%s: January's bill is for %d kWh, and was issued on %s", c.Address, bill.Kwh, bill.IssuedOn)
		}
	}
	if used, missing := r.usage(flooded, "2027-02-13"); used != 0 || missing != 0 {
		t.Errorf("the flooded home used %d Wh, with %d half hours missing", used, missing)
	}

	// High voltage falls due on the 23rd, low voltage at the month's end.
	for _, c := range []*contracts.Contract{home, mill} {
		for month, state := range map[string]string{"2026-11": "paid", "2026-12": "paid", "2027-01": "pending"} {
			debits := r.collections(c, month)
			if len(debits) != 1 || debits[0].State != state || debits[0].CollectOn > r.Bill(c, month).DueOn {
				t.Errorf("%s, %s: got %+v, want one debit, %s, by the due date", c.Address, month, debits, state)
			}
		}
	}
	paper := r.Of("paper")[0]
	if r.Bill(paper, "2026-11").Outstanding != 0 || r.Bill(paper, "2027-01").Outstanding == 0 {
		t.Error("the slip for November should be paid by now, and January's not yet")
	}
	r.Check()
}

func TestTheBankAnswersStaffsOwnRequestOnItsDay(t *testing.T) {
	t.Parallel()
	r := open(t)
	home := r.Of("home")[0]
	_, err := payments.RequestDebits(t.Context(), r.App.App, access.Operator(), testapp.Date("2026-12-23"))
	testapp.Must(t, err)

	r.advanceTo("2026-12-22")
	if r.Balance(home) == 0 {
		t.Error("the bank collected a day early")
	}
	r.advanceTo("2026-12-23")
	if balance := r.Balance(home); balance != 0 {
		t.Errorf("%d yen is still owed on the debit day", balance)
	}
}

func TestCardsAreChargedAsTimePasses(t *testing.T) {
	t.Parallel()
	r := open(t)
	cards := cardstandin.New(r.Clock)
	processor := httptest.NewServer(cards)
	defer processor.Close()
	r.Settings.Card = settings.Card{SecretKey: "sk_test_stand_in", WebhookSecret: "secret", APIURL: processor.URL}
	home := r.Of("home")[0]
	r.Do(home.CustomerID, func(op *usecase.Op) error {
		account, err := home.Mandate(op, contracts.MandateActive)
		testapp.Must(t, err, op.Q.SetMandateState(op, account.ID, contracts.MandateRetired))
		card, err := home.AddCardMandate(op, "cus_1 pm_4242", "test", "4242")
		testapp.Must(t, err)
		return op.Q.SetMandateState(op, card, contracts.MandateActive)
	})

	r.advanceTo("2026-12-30")
	if cards.Charges() != 1 || r.Balance(home) != 0 {
		t.Errorf("%d charges, and %d yen owed", cards.Charges(), r.Balance(home))
	}
}

func TestPricesThatStaffEnteredAreKept(t *testing.T) {
	t.Parallel()
	r := open(t)
	r.Import("prices", "month,class,adjustment,subsidy,surcharge\n2027-01,low,1.23,0,3.98\n")
	r.advanceTo("2027-01-01")

	prices, err := r.Op().Q.MonthPrices(t.Context(), testapp.Date("2027-01-01").Month())
	if err != nil || len(prices) != 3 {
		t.Fatalf("got %+v, %v, want prices for three classes", prices, err)
	}
	for _, p := range prices {
		if entered := p.AdjustmentPrice.String() == "1.23"; entered != (p.Class == billing.Low) {
			t.Errorf("%s has an adjustment of %s", p.Class, p.AdjustmentPrice)
		}
	}
}

func TestTheClockTicksOnAndIsKeptInTheFolder(t *testing.T) {
	t.Parallel()
	r := open(t)
	r.advanceTo("2026-12-23")
	before := r.Clock()
	r.SetTime(testapp.Start.Add(time.Minute))
	if passed := r.Clock().Sub(before); passed != time.Minute {
		t.Errorf("%s passed in a real minute", passed)
	}

	r.SetTime(testapp.Start.AddDate(0, 0, 2))
	testapp.Must(t, r.reopen(""))
	r.wantToday("2026-12-25")
	if _, missing := r.usage(r.Of("home")[0], "2026-12-24"); missing > 0 {
		t.Error("the days that passed while it was closed have no readings")
	}

	r.SetTime(testapp.Start.AddDate(-1, 0, 0))
	testapp.Must(t, r.reopen(""))
	r.wantToday("2026-12-25")
}

func TestAFolderReopensOnTheDayItLastSawButNotBefore(t *testing.T) {
	t.Parallel()
	r := open(t)
	r.advanceTo("2026-12-22")
	r.SetTime(testapp.Start.AddDate(0, 0, 5))

	expect.Refused(t, "going back a day", r.reopen("2026-12-21"), fault.KindConflict, "2026-12-22")
	testapp.Must(t, r.reopen("2026-12-22"))
	r.wantToday("2026-12-22")
}

func TestTheClockStopsTenYearsAheadOfTheRealOne(t *testing.T) {
	t.Parallel()
	r := open(t)
	r.SetTime(testapp.Start.AddDate(-10, 0, 1))
	testapp.Must(t, r.reopen(""), r.timeline.Advance(t.Context(), demo.NextDay, 0))
	if err := r.timeline.Advance(t.Context(), demo.NextDay, 0); !fault.Is(err, fault.KindInvalid) {
		t.Errorf("a day past the limit: got %v", err)
	}
	r.wantToday("2026-12-21")
}

func TestClicksOnOnePageMoveTheClockOnce(t *testing.T) {
	t.Parallel()
	r := open(t)
	seen := r.Today()
	var clicks sync.WaitGroup
	for range 4 {
		clicks.Go(func() {
			if err := r.timeline.Advance(t.Context(), demo.NextDay, seen); err != nil {
				t.Error(err)
			}
		})
	}
	clicks.Wait()
	r.wantToday("2026-12-21")
}

func TestADayThatFailedIsPlayedAgain(t *testing.T) {
	t.Parallel()
	r := open(t)
	rename := func(statement string) {
		_, err := r.SQL().ExecContext(t.Context(), statement)
		testapp.Must(t, err)
	}
	r.advanceTo("2027-01-02")
	rename("ALTER TABLE monthly_prices RENAME TO hidden_prices")
	if err := r.timeline.Advance(t.Context(), demo.NextDay, 0); err == nil {
		t.Fatal("a database failure was passed over")
	}
	rename("ALTER TABLE hidden_prices RENAME TO monthly_prices")

	r.advanceTo("2027-01-04")
	if issued := r.Bill(r.Of("home")[0], "2026-12").IssuedOn; issued != testapp.Date("2027-01-03") {
		t.Errorf("December's bill was issued on %s", issued)
	}
}

func TestAMonthOnFromTheEndOfJanuaryIsTheEndOfFebruary(t *testing.T) {
	if got := demo.NextMonth(testapp.Date("2027-01-31")); got != testapp.Date("2027-02-28") {
		t.Errorf("got %s", got)
	}
}

func TestADemoStartedLateInTheMonthStillDebitsInTime(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	r := &running{App: app, timeline: demo.NewTimeline(app.App)}
	testapp.Must(t, r.timeline.Start(t.Context(), testapp.Date("2027-06-27"), testapp.Password))
	r.wantToday("2027-06-27")

	r.advanceTo("2027-06-30")
	mill := r.Of("mill")[0]
	debits, due := r.collections(mill, "2027-05"), r.Bill(mill, "2027-05").DueOn
	if len(debits) != 1 || debits[0].CollectOn > due {
		t.Errorf("got %+v, want one debit by %s", debits, due)
	}
}

func TestAFolderThatKeptNoClockCatchesUpFromItsLastReadings(t *testing.T) {
	t.Parallel()
	app := testapp.Demo(t)
	app.GoTo("2027-01-05")
	// An earlier release could be used for days, while no reading arrived.
	app.Import("prices", string(demo.PricesFile(app.Today().Month(), app.Today().Month())))
	r := &running{App: app, real: app.Clock}

	testapp.Must(t, r.reopen(""))
	r.wantToday("2027-01-05")
	if issued := r.Bill(r.Of("home")[0], "2026-12").IssuedOn; issued != r.Today() {
		t.Errorf("the missed bill is dated %s, which is before what the folder had seen", issued)
	}
}

func TestARunningDemoPlaysEachNewDayAndKeepsItsLastMoment(t *testing.T) {
	t.Parallel()
	r := open(t)
	home := r.Of("home")[0]
	r.SetTime(testapp.Start.Add(15 * time.Hour)) // 01:00 on the 21st
	ctx, stop := context.WithCancel(t.Context())
	var serving sync.WaitGroup
	serving.Go(func() { r.timeline.Run(ctx) })
	defer serving.Wait()
	defer stop()

	for waited := 0; len(r.collections(home, "2026-11")) == 0; waited++ {
		if waited == 3000 {
			t.Fatal("the 21st's debit request was never made")
		}
		time.Sleep(10 * time.Millisecond)
	}
	r.advanceTo("2026-12-22")
	r.SetTime(testapp.Start.Add(18 * time.Hour))
	closedAt := r.Clock()
	stop()
	serving.Wait()

	r.SetTime(testapp.Start)
	testapp.Must(t, r.reopen(""))
	if !r.Clock().Equal(closedAt) {
		t.Errorf("it closed at %s, and reopened at %s", closedAt, r.Clock())
	}
}

func TestReadingsAreConfirmedAfterTwoDaysOrAtTheMonthsEnd(t *testing.T) {
	t.Parallel()
	r := open(t)
	provisional := func() string {
		december := testapp.Date("2026-12-01").Month().Span()
		shown, err := metering.Shown(r.Op(), r.Of("home")[0].SupplyPoint, december)
		testapp.Must(t, err)
		var days []int
		for d := december.From; d <= december.To; d++ {
			if shown.Provisional[d] != 0 {
				days = append(days, d.Day())
			}
		}
		return fmt.Sprint(days)
	}
	r.advanceTo("2026-12-24")
	if got := provisional(); got != "[22 23]" {
		t.Errorf("on the 24th, days %s are provisional", got)
	}
	r.advanceTo("2027-01-01")
	if got := provisional(); got != "[]" {
		t.Errorf("in January, December's days %s are provisional", got)
	}
}

func TestSlipsArePaidThreeDaysEarlyAndOldArrearsAreLeft(t *testing.T) {
	t.Parallel()
	r := open(t)
	paper := r.Of("paper")[0]
	r.advanceTo("2026-12-31") // November's bill is due on 4 January
	if r.Bill(paper, "2026-11").Outstanding == 0 {
		t.Error("the slip was paid four days early")
	}
	r.advanceTo("2027-01-01")
	if r.Bill(paper, "2026-11").Outstanding != 0 {
		t.Error("the slip was not paid three days early")
	}
	if r.Bill(paper, "2026-10").Outstanding == 0 {
		t.Error("the persona's overdue bill was paid for the visitor")
	}
}

func TestTheBankIsAskedTenDaysAheadForADayThreeBeforeTheDueDate(t *testing.T) {
	t.Parallel()
	r := open(t)
	mill := r.Of("mill")[0]
	r.advanceTo("2027-01-14") // December's bill is due on Monday 25 January
	if debits := r.collections(mill, "2026-12"); len(debits) > 0 {
		t.Errorf("asked eleven days ahead: %+v", debits)
	}
	r.advanceTo("2027-01-15")
	if debits := r.collections(mill, "2026-12"); len(debits) != 1 || debits[0].CollectOn != testapp.Date("2027-01-22") {
		t.Errorf("got %+v, want one debit on 22 January", debits)
	}
}

func TestTheBankLeavesADebitThatStaffHaveStopped(t *testing.T) {
	t.Parallel()
	r := open(t)
	home := r.Of("home")[0]
	r.RequestDebits("2026-12-22")
	r.PayIn(home, r.Balance(home))
	task, err := requests.Load(r.Op(), r.Queue(requests.Task)[0])
	testapp.Must(t, err)
	testapp.Must(t, r.Decide(task, decisions.Approve, ""))

	r.advanceTo("2026-12-22")

	if debits := r.collections(home, "2026-11"); r.Balance(home) != 0 || debits[0].Result != zengin.StoppedByUs {
		t.Errorf("balance %d, after %+v", r.Balance(home), debits)
	}
}
