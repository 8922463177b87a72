package coolingoff_test

import (
	"testing"
	"time"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/decisions"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func TestOnlyLowVoltageSoldAtTheDoorOrByTelephoneCanBeCooledOff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	try := func(plan string, channel billing.Channel) error {
		c := app.AddSite(testapp.Site{Plan: plan, Contract: db.Contract{Channel: string(channel)}})
		return app.Act(testapp.AsHolder(c), testapp.ErrorOf(sending(c, 0)))
	}
	const why = "sold at the door or by telephone"

	expect.Allowed(t, "door", try("lv-standard-b", billing.ChannelDoor))
	expect.Allowed(t, "telephone", try("lv-power", billing.ChannelTelephone))
	expect.Refused(t, "web", try("lv-standard-b", billing.ChannelWeb), fault.KindConflict, why)
	expect.Refused(t, "paper", try("lv-standard-b", billing.ChannelPaper), fault.KindConflict, why)
	expect.Refused(t, "high voltage", try("hv-business", billing.ChannelDoor), fault.KindConflict, why)
}

func TestCoolingOffRunsToTheEndOfTheEighthDayInJapan(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	inTime, late := app.AddSite(soldAtTheDoor("2026-12-01")), app.AddSite(soldAtTheDoor("2026-12-01"))
	midnight := time.Date(2026, 12, 9, 0, 0, 0, 0, billing.Japan()).UTC() // still the 8th on this clock

	app.SetTime(midnight.Add(-time.Second))
	first := send(app, inTime)
	app.SetTime(midnight)
	second := send(app, late)

	expect.Equal(t, "cooled off at 23:59:59", app.Reload(inTime).CooledOff(), true)
	expect.Equal(t, "its state, with no approval", app.StateOf(first), requests.Done)
	expect.Equal(t, "it is an exception", first.IsException, false)
	expect.Equal(t, "cooled off a second later", app.Reload(late).CooledOff(), false)
	expect.Equal(t, "the late one's state", app.StateOf(second), requests.Open)
}

func TestWithNoDocumentReceivedTheRightNeverRunsOut(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(soldAtTheDoor(""))
	app.SetDay("2031-06-01")

	send(app, c)

	expect.Equal(t, "cooled off", app.Reload(c).CooledOff(), true)
}

func TestARemedialDocumentStartsTheEightDaysAnew(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for explained, want := range map[string]bool{"2026-12-13": true, "2026-12-12": false} {
		site := soldAtTheDoor("2026-11-01")
		site.Contract.RemedialOn = date(explained)
		c := app.AddSite(site)

		send(app, c)

		expect.Equal(t, "cooled off on the 20th, explained on "+explained, app.Reload(c).CooledOff(), want)
	}
}

func TestAPostmarkInTimeCountsWheneverTheLetterArrives(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for postmark, want := range map[string]bool{"2026-12-08": true, "2026-12-09": false} {
		c := app.AddSite(soldAtTheDoor("2026-12-01"))

		r := testapp.MustCall(app, testapp.AsStaff(access.Support, c), sending(c, date(postmark)))

		expect.Equal(t, "cooled off, posted on "+postmark, app.Reload(c).CooledOff(), want)
		expect.Date(t, "sent on", r.EffectiveOn, postmark)
	}
}

func TestOnlyStaffGiveAPostmarkAndNeverAFutureOne(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(soldAtTheDoor("2026-12-01"))
	try := func(actor access.Actor, postmark string) error {
		return app.Preview(actor, testapp.ErrorOf(sending(c, date(postmark))))
	}

	expect.Invalid(t, "a customer back-dating", try(testapp.AsHolder(c), "2026-12-08"), "postmark")
	expect.Invalid(t, "tomorrow's", try(testapp.AsStaff(access.Support, c), "2026-12-21"), "postmark")
	expect.Allowed(t, "today's", try(testapp.AsStaff(access.Support, c), "2026-12-20"))
}

func TestALateNoticeIsRecordedAndStaffMayAllowItWithAReason(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(soldAtTheDoor("2026-12-01"))

	r := send(app, c)

	expect.Contains(t, "thread", app.ThreadOf(r), "the last day was 8 Dec 2026")
	expect.Equal(t, "staff's queue", len(app.Queue(requests.CoolingOff)), 1)
	expect.Date(t, "end", app.Reload(c).EndOn, "")
	again := app.Act(testapp.AsHolder(c), testapp.ErrorOf(sending(c, 0)))
	expect.Refused(t, "a second notice", again, fault.KindConflict, r.Reference)

	expect.Invalid(t, "allowing it with no reason", app.Decide(r, decisions.Approve, ""), "words")
	testapp.Must(t, app.Decide(r, decisions.Approve, "説明に誤り"))

	expect.Equal(t, "cooled off", app.Reload(c).CooledOff(), true)
	expect.Contains(t, "thread", app.ThreadOf(r), "説明に誤り")
}

func TestOnlyTheCustomerOrStaffCoolOffAContract(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(soldAtTheDoor(""))

	app.ExpectOnlyHolder("cooling off", c, testapp.ErrorOf(sending(c, 0)))
}

func TestAContractIsCooledOffOnlyOnce(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(soldAtTheDoor(""))
	public := sendPublic(app, letterFrom(app, c))
	send(app, c)

	again := app.Act(testapp.AsHolder(c), testapp.ErrorOf(sending(c, 0)))
	matched := match(app, testapp.AsStaff(access.Support, nil), public, c)

	expect.Refused(t, "a second notice", again, fault.KindConflict, "already been cooled off")
	expect.Refused(t, "a public notice too", matched, fault.KindConflict, "already been cooled off")
}
