package changes_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

const (
	aboutToRenew = "about to renew"
	hasRenewed   = "has renewed"
	comingChange = "A coming change"
	termsChanged = "Your terms have changed"
)

func TestTheRenewalNoticeGoesOut45DaysBeforeAndOnce(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	// From 15 February to 1 April 2027 is 14 + 31 days.
	app.GoTo("2027-02-14")
	expect.Equal(t, "notices 46 days before", app.Notices(c, aboutToRenew), 0)
	app.GoTo("2027-02-15")
	expect.Equal(t, "notices 45 days before", app.Notices(c, aboutToRenew), 1)
	app.GoTo("2027-03-31")
	expect.Equal(t, "notices by the term's last day", app.Notices(c, aboutToRenew), 1)

	expect.Contains(t, "notice", app.InboxOf(c), "1 Apr 2027 – 31 Mar 2028", "by 31 Mar 2027")
	expect.Equal(t, "mail", len(app.MailTo(app.CustomerOf(c).Email)), 1)
}

func TestEveryRenewalIsConfirmedWithADocument(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	app.GoTo("2027-03-31")
	expect.Equal(t, "confirmations in the term that it came into this system", app.Notices(c, hasRenewed), 0)
	app.GoTo("2027-04-01")
	expect.Equal(t, "confirmations on 1 April", app.Notices(c, hasRenewed), 1)
	app.GoTo("2027-04-02")
	expect.List(t, "documents", app.Shelf(c), "Confirmation of renewal")
	expect.Contains(t, "document", app.Shelved(c, "Confirmation of renewal"), "2027年4月1日〜2028年3月31日")
	expect.Equal(t, "the mail's link", app.MailedLink(app.CustomerOf(c).Email, "/documents/"), "/documents/1")

	app.GoTo("2028-03-01")
	app.GoTo("2028-04-01")
	expect.Equal(t, "notices after two years", app.Notices(c, aboutToRenew), 2)
	expect.Equal(t, "confirmations after two years", app.Notices(c, hasRenewed), 2)
}

func TestOnlyAContractThatRunsInBothTermsRenews(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	cooledOff := db.Contract{EndReason: contracts.EndCooledOff}
	cases := map[string]struct {
		site    testapp.Site
		notices int
	}{
		"starts on 31 March": {site: testapp.Site{Start: "2027-03-31"}, notices: 1},
		"starts on 1 April":  {site: testapp.Site{Start: "2027-04-01"}},
		"ends on 1 April":    {site: testapp.Site{End: "2027-04-01"}},
		"ends on 2 April":    {site: testapp.Site{End: "2027-04-02"}, notices: 1},
		"temporary":          {site: testapp.Site{Plan: "hv-temp-business", Start: "2026-11-01", End: "2027-09-01"}},
		"cooled off":         {site: testapp.Site{End: "2026-12-01", Contract: cooledOff}},
	}
	sites := map[string]*contracts.Contract{}
	for name, c := range cases {
		sites[name] = app.AddSite(c.site)
	}

	app.GoTo("2027-03-01")
	app.GoTo("2027-04-01")

	for name, c := range cases {
		expect.Equal(t, name+": notices", app.Notices(sites[name], aboutToRenew), c.notices)
		expect.Equal(t, name+": confirmations", app.Notices(sites[name], hasRenewed), c.notices)
	}
}

func announcing(a db.Announcement) func(*usecase.Op) error {
	return func(op *usecase.Op) error { return changes.Announce(op, a) }
}

func priceRise(on string) db.Announcement {
	return db.Announcement{Title: "料金の改定", Body: "基本料金を改めます。", EffectiveOn: date(on)}
}

func TestChangedTermsAreAnnouncedBeforeAndConfirmedAfter(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	app.Do(0, announcing(priceRise("2027-02-01")))

	app.GoTo("2026-12-20")
	expect.Equal(t, "notices at once", app.Notices(c, comingChange), 1)
	app.GoTo("2027-01-31")
	expect.Equal(t, "confirmations the day before", app.Notices(c, termsChanged), 0)
	app.GoTo("2027-02-01")
	expect.Equal(t, "confirmations on the day", app.Notices(c, termsChanged), 1)

	newcomer := app.AddSite(testapp.Site{Start: "2027-02-02"})
	app.GoTo("2027-02-02")
	expect.List(t, "documents", app.Shelf(c), "A coming change to your terms", termsChanged)
	expect.Contains(t, "document", app.Shelved(c, termsChanged), "基本料金を改めます。", "変更日: 2027年2月1日")
	expect.List(t, "a later customer's documents", app.Shelf(newcomer))
	expect.Equal(t, "audit entries", app.Audited(0, "announcement.add"), 1)
}

func TestAMerelyFormalChangeGetsOneSummary(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	formal := priceRise("2027-02-01")
	formal.Formal = true
	app.Do(0, announcing(formal))

	app.GoTo("2026-12-20")
	app.GoTo("2027-02-01")

	expect.List(t, "documents", app.Shelf(c), "A coming change to your terms")
}

func TestAnAnnouncementReachesOnlyThoseOnItsPlansOnItsDay(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	onIt, other := app.AddSite(testapp.Site{Plan: "lv-flat"}), app.AddSite(testapp.Site{})
	joining, gone := app.AddSite(testapp.Site{}), app.AddSite(testapp.Site{Plan: "lv-flat", End: "2027-04-01"})
	asked(app, joining, forPlan(joining, "lv-flat"))
	rise := priceRise("2027-04-01")
	rise.Plans = "lv-web lv-flat"
	app.Do(0, announcing(rise))

	app.GoTo("2026-12-20")

	expect.Equal(t, "on the plan", app.Notices(onIt, comingChange), 1)
	expect.Equal(t, "on it by then", app.Notices(joining, comingChange), 1)
	expect.Equal(t, "on another", app.Notices(other, comingChange), 0)
	expect.Equal(t, "ended by then", app.Notices(gone, comingChange), 0)
}

func TestOnlyBillingStaffAnnounceAndOnlyBeforehand(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)

	app.ExpectOnlyRole("announcing", access.Billing, app.AddSite(testapp.Site{}), announcing(priceRise("2026-12-21")))
	expect.Invalid(t, "for today", app.Try(0, announcing(priceRise("2026-12-20"))), "on")
}

func TestACustomerWithoutEmailGetsPriceAndRenewalNoticesByPost(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, mailed := app.AddSite(testapp.Site{}), app.AddSite(testapp.Site{})
	app.EditCustomer(c, func(customer *db.Customer) { customer.Email = "" })
	app.Do(0, announcing(priceRise("2027-02-01")))

	for _, day := range []string{"2026-12-20", "2027-02-01", "2027-03-01", "2027-04-01"} {
		app.GoTo(day)
	}

	expect.List(t, "letters", app.LetterTitles(c),
		"A coming change to your terms", "Your terms have changed",
		"Your contract is about to renew", "Your contract has renewed")
	expect.List(t, "letters to one with email", app.LetterTitles(mailed))
}
