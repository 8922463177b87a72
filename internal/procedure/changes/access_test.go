package changes_test

import (
	"testing"
	"time"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
	"mypage/store/db"
)

// An act is any use case, with only its error kept.
type act = func(*usecase.Op) error

// outsiders are those, besides its own customer, who have no staff role on a contract.
func outsiders(app *testapp.App, c *contracts.Contract) map[string]access.Actor {
	return map[string]access.Actor{
		"a visitor":          testapp.AsVisitor(),
		"another customer":   testapp.AsHolder(app.AddSite(testapp.Site{})),
		"a read-only member": testapp.AsReader(c),
	}
}

// expectStaffOnly wants an act refused to everyone but staff from one role up.
func expectStaffOnly(app *testapp.App, name string, least access.Role, c *contracts.Contract, do act) {
	app.T.Helper()
	app.ExpectOnlyRole(name, least, c, do)
	for who, actor := range outsiders(app, c) {
		expect.Refused(app.T, name+" by "+who, app.Preview(actor, do), fault.KindForbidden)
	}
}

func TestEachRequestIsOpenOnlyToTheCustomerAndToStaff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	home := app.AddSite(testapp.Site{})
	coming := app.AddSite(testapp.Site{Start: "2027-01-10"})
	snow := app.AddSite(testapp.Site{Plan: "hv-snow-a"})
	standby := app.AddSite(testapp.Site{Plan: "hv-standby-a"})
	temporary := temporarySupply(app)
	cancel := func(op *usecase.Op) (*requests.Request, error) { return changes.Cancel(op, coming.ID) }

	for name, request := range map[string]struct {
		on  *contracts.Contract
		ask ask
	}{
		"RequestPlan":       {on: home, ask: forPlan(home, "lv-flat")},
		"RequestSize":       {on: home, ask: forSize(home, 40, "2027-02-01")},
		"RequestEnd":        {on: home, ask: forEnd(home, "2027-02-01")},
		"Cancel":            {on: coming, ask: cancel},
		"SetSnowPeriod":     {on: snow, ask: forSnowPeriod(snow, time.January)},
		"NotifyInspections": {on: standby, ask: forInspections(standby, "", "2027-03-01")},
		"RequestExtension":  {on: temporary, ask: forExtension(temporary, "2027-06-01")},
	} {
		app.ExpectOnlyHolder(name, request.on, testapp.ErrorOf(request.ask))
	}
}

func TestOnlyTheCustomerOrStaffDropABookedChange(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	for _, booking := range []ask{forPlan(c, "lv-flat"), forEnd(c, "2027-06-01")} {
		r := asked(app, c, booking)
		app.ExpectOnlyHolder("dropping the "+r.Kind, c, func(op *usecase.Op) error {
			return changes.Drop(op, app.Reread(r), requests.Withdrawn, lang.Same("取り下げ"))
		})
	}
}

func TestApprovingAnyKindOfChangeNeedsStaff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	home := app.AddSite(testapp.Site{})
	standby := app.AddSite(testapp.Site{Plan: "hv-standby-a"})
	temporary := temporarySupply(app)

	for _, waiting := range []struct {
		on  *contracts.Contract
		ask ask
	}{
		{on: home, ask: forBoth(home, "lv-flat", contracts.SizeAsked{Size: 50})},
		{on: home, ask: forSize(home, 40, "2027-02-01")},
		{on: standby, ask: forInspections(standby, "急な故障", "2026-12-25")},
		{on: temporary, ask: forExtension(temporary, "2027-06-01")},
	} {
		r := asked(app, waiting.on, waiting.ask)
		expectStaffOnly(app, "approving the "+r.Kind, access.Support, waiting.on, func(op *usecase.Op) error {
			return changes.Approve(op, app.Reread(r), lang.Text{})
		})
	}
}

func TestEachActOfStaffsNeedsItsRole(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	coming := app.AddSite(testapp.Site{HeldWith: c, Start: "2027-01-10"})
	mill := app.AddSite(testapp.Site{HeldWith: c, Plan: "ehv30-power-a", Size: 3000})
	termination := imposed(app, app.AddSite(testapp.Site{HeldWith: c}), "2027-02-01")
	booked := asked(app, c, forPlan(c, "lv-flat"))
	newcomer := nextOccupant(app, app.AddSite(testapp.Site{End: "2026-12-10"}), "2026-12-10")
	terms := documents.TermsOf(billing.LowTerms)

	for least, acts := range map[access.Role]map[string]act{
		access.Support: {
			"Configure": configuring(c, func(to *db.Contract) { to.SiteName = "母の家" }),
			"MoveStart": testapp.ErrorOf(starting(coming, "2027-01-20")),
			"Reissue":   reissuing(c, "返送"),
			"Warn": func(op *usecase.Op) error {
				return changes.Warn(op, mill.ID, billing.GroundLighting, "看板の照明")
			},
			"CallOff": func(op *usecase.Op) error {
				_, err := changes.CallOff(op, coming.ID, "用地の事情")
				return err
			},
			"EndPreviousOccupant, on the day that it has": func(op *usecase.Op) error {
				_, err := changes.EndPreviousOccupant(op, newcomer.Contract, newcomer.StartOn)
				return err
			},
		},
		access.Billing: {
			"Announce":  announcing(priceRise("2027-02-01")),
			"RecordEnd": testapp.ErrorOf(recordingEnd(c, "2026-12-10")),
			"Terminate": terminating(c, billing.GroundBreach),
			"Revoke": func(op *usecase.Op) error {
				return changes.Revoke(op, app.Reread(termination), lang.Same("誤り"))
			},
			"MustAnnounce": func(op *usecase.Op) error {
				_, err := changes.MustAnnounce(op, terms)
				return err
			},
			"Publish": func(op *usecase.Op) error {
				edition := documents.Edition{
					Kind:        terms,
					Version:     "2",
					EffectiveOn: date("2027-02-01"),
					Text:        "# 第1条",
				}
				return changes.Publish(op, changes.Revision{Edition: edition, Summary: "改定"})
			},
		},
		access.Admin: {
			"Complete": func(op *usecase.Op) error { return changes.Complete(op, app.Reread(booked)) },
			"Renew":    func(op *usecase.Op) error { return changes.Renew(op, c) },
		},
	} {
		for name, do := range acts {
			expectStaffOnly(app, name, least, c, do)
		}
	}
}

func TestATerminationNoticeNeedsBillingStaff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, notice := underNotice(app)
	testapp.Must(t, app.Decide(notice, decisions.Revoke, "出し直します"))

	expectStaffOnly(app, "giving notice", access.Billing, c, testapp.ErrorOf(givingNotice(c)))
}

func TestOnlyBillingStaffListAnnouncements(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	app.ExpectForbiddenBelow(access.Billing, c, testapp.Acts{
		"listing": testapp.ErrorOf(changes.AnnouncedSoFar),
	})
}
