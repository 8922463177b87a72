package billing_test

import (
	"fmt"
	"testing"

	"mypage/billing"
)

type changeAsked struct {
	from, to, on        string
	changed, leftLocked string
	readingDay          int
}

func (c changeAsked) want(t *testing.T, earliest string, lock billing.Lock) {
	t.Helper()
	history := billing.PlanHistory{LastChange: day(c.changed), LeftLocked: day(c.leftLocked)}
	cycle := billing.Cycle{Day: c.readingDay}
	gotDay, gotLock := billing.EarliestChange(catalog.Plan(c.from), catalog.Plan(c.to), history, cycle, day(c.on))
	equal(t, fmt.Sprintf("%+v: day", c), gotDay, day(earliest))
	equal(t, fmt.Sprintf("%+v: lock", c), gotLock, lock)
}

func TestLowVoltageWaitsForTheFirstAprilThatIsAYearAfterItsLastChange(t *testing.T) {
	afterAChangeOn := func(changed string) changeAsked {
		return changeAsked{from: "lv-standard-b", to: "lv-web", on: "2026-12-20", changed: changed}
	}
	afterAChangeOn("2026-04-01").want(t, "2027-04-01", billing.LockTerm)
	afterAChangeOn("2026-04-02").want(t, "2028-04-01", billing.LockRecentChange)

	// A change that is booked and still to come counts too.
	afterAChangeOn("2027-03-31").want(t, "2028-04-01", billing.LockRecentChange)
	afterAChangeOn("2027-04-01").want(t, "2028-04-01", billing.LockRecentChange)
}

func TestOtherHighVoltagePlansChangeFromTheNextReadingDay(t *testing.T) {
	asked := changeAsked{from: "hv-business", to: "hv-power", on: "2026-12-14", changed: "2026-11-15", readingDay: 15}
	asked.want(t, "2026-12-15", billing.NoLock)
	asked.on = "2026-12-15"
	asked.want(t, "2027-01-15", billing.NoLock)
}

func TestLeavingALockedPlanBarsLockedPlansForAYear(t *testing.T) {
	asked := changeAsked{from: "hv-business", to: "hv-power-tou", on: "2026-12-20", leftLocked: "2026-07-15"}
	asked.want(t, "2027-08-01", billing.LockLeftLocked) // read on the 1st, so the first reading day after the year
	asked.readingDay = 15
	asked.want(t, "2027-07-15", billing.LockLeftLocked)
}

func TestALockedPlanReachedFromAnotherWaitsForBothTheYearAndTheTerm(t *testing.T) {
	asked := changeAsked{from: "hv-business-tou", to: "hv-business-weekend", on: "2026-12-20", leftLocked: "2026-07-15"}
	asked.want(t, "2028-04-01", billing.LockLeftLocked)
	asked.leftLocked = "2027-04-01"
	asked.want(t, "2028-04-01", billing.LockLeftLocked)
}

func TestSomePlansCannotBeTakenOnAnyDate(t *testing.T) {
	for _, c := range []struct {
		from, to string
		want     billing.Barrier
	}{
		{from: "hv-business", to: "hv-power", want: billing.NoBarrier},
		{from: "hv-snow-a", to: "hv-business", want: billing.NoBarrier},
		{from: "hv-standby-a", to: "hv-standby-b-small", want: billing.NoBarrier},
		{from: "hv-reserve-line", to: "hv-reserve-source", want: billing.NoBarrier},
		{from: "hv-business", to: "hv-business", want: billing.BarrierCurrent},
		{from: "hv-business", to: "lv-power", want: billing.BarrierClass},
		{from: "hv-business", to: "hv-snow-a", want: billing.BarrierClosed},
		{from: "hv-business", to: "hv-temp-business", want: billing.BarrierPurpose},
		{from: "hv-temp-business", to: "hv-business", want: billing.BarrierPurpose},
		{from: "hv-business", to: "hv-reserve-line", want: billing.BarrierPurpose},
		{from: "hv-standby-a", to: "hv-business", want: billing.BarrierPurpose},
	} {
		equal(t, c.from+" to "+c.to, catalog.Plan(c.from).BarrierTo(catalog.Plan(c.to), billing.Debit), c.want)
	}
}

func TestAChangeThatNamesASizeReachesAnotherVoltageButNotAnotherPurpose(t *testing.T) {
	for _, c := range []struct {
		from, to string
		want     billing.Barrier
	}{
		{from: "lv-standard-c", to: "hv-business", want: billing.NoBarrier},
		{from: "hv-business", to: "lv-standard-c", want: billing.NoBarrier},
		{from: "hv-business", to: "ehv30-power-a", want: billing.NoBarrier},
		{from: "lv-standard-b", to: "lv-standard-c", want: billing.NoBarrier},
		{from: "hv-temp-power-small", to: "hv-temp-power-large", want: billing.NoBarrier},
		{from: "hv-reserve-line", to: "hv-reserve-source", want: billing.NoBarrier},
		{from: "hv-business", to: "hv-business", want: billing.BarrierCurrent},
		{from: "hv-business", to: "hv-snow-a", want: billing.BarrierClosed},
		{from: "hv-business", to: "hv-temp-business", want: billing.BarrierPurpose},
		{from: "hv-temp-business", to: "hv-temp-power-large", want: billing.BarrierPurpose},
		{from: "hv-business", to: "hv-standby-a", want: billing.BarrierPurpose},
		{from: "hv-business", to: "hv-reserve-line", want: billing.BarrierPurpose},
		{from: "lv-standard-c", to: "lv-power", want: billing.BarrierPurpose},
		{from: "hv-reserve-line", to: "ehv-reserve-line", want: billing.BarrierClass},
		{from: "lv-standard-c", to: "lv-web", want: billing.BarrierPayment},
	} {
		equal(t, c.from+" to "+c.to, catalog.Plan(c.from).BarrierWithSize(catalog.Plan(c.to), billing.Slip), c.want)
	}
}

func TestSlipsNeedAgreementAboveLowVoltage(t *testing.T) {
	equal(t, "low", billing.Low.SlipsNeedAgreement(), false)
	equal(t, "high", billing.High.SlipsNeedAgreement(), true)
}

func TestTheWebPlanRequiresDebitOrCard(t *testing.T) {
	standard, web := catalog.Plan("lv-standard-b"), catalog.Plan("lv-web")
	equal(t, "debit", standard.BarrierTo(web, billing.Debit), billing.NoBarrier)
	equal(t, "card", standard.BarrierTo(web, billing.Card), billing.NoBarrier)
	equal(t, "slip", standard.BarrierTo(web, billing.Slip), billing.BarrierPayment)
	equal(t, "where slip payers go", web.Fallback, "lv-standard-b")
	equal(t, "which takes slips", standard.Accepts(billing.Slip), true)
}

func TestHigherVoltagesPayByDebitOrSlip(t *testing.T) {
	for _, id := range []string{"hv-business", "ehv30-power-a"} {
		plan := catalog.Plan(id)
		equal(t, id, fmt.Sprint(plan.Class.Payments()), "[debit slip]")
		equal(t, id+" by card", plan.Accepts(billing.Card), false)
		equal(t, id+" by slip", plan.Accepts(billing.Slip), true)
	}
	equal(t, "low voltage", fmt.Sprint(billing.Low.Payments()), "[debit card slip]")
}

func TestOnlyPlansForTheSameKindOfSiteAreCompared(t *testing.T) {
	for _, c := range []struct {
		own, other string
		want       bool
	}{
		{own: "lv-standard-b", other: "lv-time3", want: true},
		{own: "lv-standard-b", other: "lv-power", want: false},
		{own: "lv-power", other: "lv-standard-c", want: false},
		{own: "hv-business", other: "hv-business-weekend", want: true},
		{own: "hv-business", other: "hv-power", want: false},
		{own: "hv-business", other: "hv-snow-a", want: false},
		{own: "hv-snow-a", other: "hv-power", want: true},
	} {
		equal(t, c.own+" with "+c.other, catalog.Plan(c.own).SameUse(catalog.Plan(c.other)), c.want)
	}
}

func TestEarliestChange(t *testing.T) {
	for _, c := range []struct {
		from, to, changed, left, asked, want string
		lock                                 billing.Lock
	}{
		{from: "lv-standard-b", to: "lv-web", asked: "2026-12-20", want: "2027-04-01", lock: billing.LockTerm},
		{from: "lv-standard-b", to: "lv-web", asked: "2027-03-31", want: "2027-04-01", lock: billing.LockTerm},
		{from: "lv-standard-b", to: "lv-web", asked: "2027-04-01", want: "2028-04-01", lock: billing.LockTerm},
		{
			from:    "lv-standard-b",
			to:      "lv-web",
			changed: "2026-04-01",
			asked:   "2026-12-20",
			want:    "2027-04-01",
			lock:    billing.LockTerm,
		},
		{
			from:    "lv-standard-b",
			to:      "lv-web",
			changed: "2026-04-02",
			asked:   "2026-12-20",
			want:    "2028-04-01",
			lock:    billing.LockRecentChange,
		},
		{
			from:    "lv-standard-b",
			to:      "lv-web",
			changed: "2026-07-15",
			asked:   "2026-12-20",
			want:    "2028-04-01",
			lock:    billing.LockRecentChange,
		},
		{from: "hv-business", to: "hv-business-tou", asked: "2026-12-20", want: "2027-01-01", lock: billing.NoLock},
		{from: "hv-business", to: "hv-business-tou", asked: "2026-12-31", want: "2027-01-01", lock: billing.NoLock},
		{from: "hv-business", to: "hv-business-tou", asked: "2027-01-01", want: "2027-02-01", lock: billing.NoLock},
		{from: "hv-business-tou", to: "hv-business", asked: "2026-12-20", want: "2027-04-01", lock: billing.LockTerm},
		{
			from:    "hv-business",
			to:      "hv-business-weekend",
			changed: "2026-04-01",
			left:    "2026-04-01",
			asked:   "2026-12-20",
			want:    "2027-04-01",
			lock:    billing.LockLeftLocked,
		},
		{
			from:    "hv-business",
			to:      "hv-business-weekend",
			changed: "2026-04-01",
			left:    "2026-04-01",
			asked:   "2027-03-01",
			want:    "2027-04-01",
			lock:    billing.NoLock,
		},
		{
			from:    "hv-business",
			to:      "hv-business-weekend",
			changed: "2026-04-02",
			left:    "2026-04-02",
			asked:   "2027-03-01",
			want:    "2027-05-01",
			lock:    billing.LockLeftLocked,
		},
		{
			from:    "hv-business",
			to:      "hv-power",
			changed: "2026-04-01",
			left:    "2026-04-01",
			asked:   "2026-12-20",
			want:    "2027-01-01",
			lock:    billing.NoLock,
		},
		{from: "hv-snow-a", to: "hv-business", asked: "2026-12-20", want: "2027-04-01", lock: billing.LockTerm},
		{from: "hv-night-b", to: "hv-business", asked: "2026-12-20", want: "2027-04-01", lock: billing.LockTerm},
	} {
		history := billing.PlanHistory{LastChange: day(c.changed), LeftLocked: day(c.left)}
		from, to := catalog.Plan(c.from), catalog.Plan(c.to)
		got, lock := billing.EarliestChange(from, to, history, billing.Cycle{Day: 1}, day(c.asked))
		if got != day(c.want) || lock != c.lock {
			t.Errorf("%+v: got %s, %q", c, got, lock)
		}
	}
}
