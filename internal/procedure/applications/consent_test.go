package applications_test

import (
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/secret"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/applications"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/documents"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func TestConsentIsToTheDocumentThatWasShown(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	read := testapp.Accepting(app.Op(), movingIn())
	submit := func(change func(*form)) error {
		f := read
		change(&f)
		return app.Preview(testapp.AsVisitor(), func(op *usecase.Op) error {
			_, err := applications.Submit(op, f)
			return err
		})
	}
	expect.Allowed(t, "as it was read", submit(func(*form) {}))
	expect.Invalid(t, "another plan", submit(func(f *form) { f.Service.Plan = "lv-flat" }), "terms")
	expect.Invalid(t, "another size", submit(func(f *form) { f.Service.Size = 40 }), "terms")
	expect.Invalid(t, "another channel", submit(func(f *form) { f.Channel = billing.ChannelDoor }), "terms")
	expect.Invalid(t, "no document at all", submit(func(f *form) { f.MattersHash = "" }), "terms")
	raisePrice(app)
	expect.Invalid(t, "another price", submit(func(*form) {}), "terms")
}

func raisePrice(app *testapp.App) {
	app.Import("plans", strings.Replace(billing.DefaultCatalog().Source(), "35.77", "36.77", 1))
}

func publishTerms(app *testapp.App, version, on string) {
	app.T.Helper()
	edition := documents.Edition{
		Kind:        documents.TermsOf(billing.LowTerms),
		Version:     version,
		EffectiveOn: date(on),
		Text:        "# 第1条\n" + version,
	}
	app.Do(0, func(op *usecase.Op) error {
		return changes.Publish(op, changes.Revision{Edition: edition, Summary: "改定"})
	})
}

func consents(app *testapp.App, r *requests.Request) []db.Consent {
	app.T.Helper()
	all, err := app.Op().Q.Consents(app.T.Context(), r.ID)
	testapp.Must(app.T, err)
	return all
}

func consentAgain(app *testapp.App, r *requests.Request) {
	app.T.Helper()
	r = app.Reread(r)
	testapp.Must(app.T, app.Act(testapp.AsVisitor(), func(op *usecase.Op) error {
		f, op, err := applications.FormOf(op, r)
		if err != nil {
			return err
		}
		return applications.Consent(op, r, testapp.Accepting(op, f).MattersHash)
	}))
}

func TestConsentIsKeptWithItsDocumentsHashAndTheVersionOfTheTerms(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	publishTerms(app, "第1版", "2026-04-01")
	r := verified(app, movingIn())
	c := accept(app, r, screened())
	publishTerms(app, "第2版", "2027-01-05")

	shelf, err := app.Op().Q.RequestDocuments(t.Context(), db.Ref(r.ID))
	testapp.Must(t, err)
	matters, err := app.Op().Q.OwnDocument(t.Context(), shelf[0].ID, db.Ref(c.CustomerID))
	testapp.Must(t, err)
	consent := consents(app, r)[0]
	expect.Equal(t, "hash", consent.Hash, secret.Digest(matters.Content))
	terms, err := documents.Open(app.Op(), documents.TermsOf(billing.LowTerms), consent.TermsDigest)
	testapp.Must(t, err)
	expect.Equal(t, "version", terms.Version, "第1版")
}

func TestAChangeOfPriceOrTermsWhileAnApplicationWaitsNeedsConsentAgain(t *testing.T) {
	t.Parallel()
	for name, change := range map[string]func(*testapp.App){
		"price": raisePrice,
		"terms": func(app *testapp.App) { publishTerms(app, "第1版", "2027-01-10") },
	} {
		app := testapp.New(t)
		r := verified(app, movingIn())
		app.GoTo("2026-12-21")
		expect.Equal(t, name+": before", app.StateOf(r), requests.Open)

		change(app)

		expect.Refused(t, name+": accepting",
			app.Act(support(), accepting(r, screened())), fault.KindConflict, "wait for their consent")
		app.GoTo("2026-12-22")
		app.GoTo("2026-12-23")
		expect.Equal(t, name+": state", app.StateOf(r), requests.Waiting)
		expect.Equal(t, name+": mails",
			strings.Count(strings.Join(app.MailTo(applicant), ""), "新しい重要事項をお読み"), 1)
		consentAgain(app, r)
		expect.Equal(t, name+": consents", len(consents(app, r)), 2)
		expect.Equal(t, name+": back with staff", app.StateOf(r), requests.Open)
		expect.Allowed(t, name+": accepting then", app.Act(support(), accepting(r, screened())))
	}
}

func TestAStartUnderOtherTermsIsProposedAndAcceptedFirst(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	publishTerms(app, "第1版", "2027-02-01")
	r, later := verified(app, movingIn()), screened()
	later.StartOn, later.Reason = date("2027-02-01"), "計器の工事"
	expect.Refused(t, "at once", app.Act(support(), accepting(r, later)), fault.KindConflict, "Propose a start")

	testapp.Must(t, app.Act(support(), proposing(r, "2027-02-01", later.Reason)))
	expect.Equal(t, "state", app.StateOf(r), requests.Waiting)
	consentAgain(app, r)

	expect.Date(t, "start", accept(app, r, later).StartOn, "2027-02-01")
}

func TestOnlyTheApplicantConsentsAgainAndOnlyToTheNewDocument(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	r := testapp.MustCall(app, testapp.AsHolder(c), submitting(movingIn()))
	old := consents(app, r)[0].Hash
	raisePrice(app)
	app.GoTo("2026-12-21")
	consenting := func(op *usecase.Op) error { return applications.Consent(op, app.Reread(r), old) }

	expect.Refused(t, "a read-only member", app.Preview(testapp.AsReader(c), consenting), fault.KindForbidden)
	expect.Invalid(t, "the old document", app.Preview(testapp.AsHolder(c), consenting), "terms")
	expect.Equal(t, "state", app.StateOf(r), requests.Waiting)
}

func TestAnApplicantWithNoEmailStaysWithStaffForTheirNewConsent(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	f := movingIn()
	f.Customer.Email, f.Electronic, f.Channel = "", false, billing.ChannelPaper
	r := testapp.MustCall(app, support(), submitting(f))
	raisePrice(app)

	app.GoTo("2026-12-21")
	app.GoTo("2026-12-22")

	expect.Equal(t, "state", app.StateOf(r), requests.Open)
	expect.Equal(t, "times asked", strings.Count(app.ThreadOf(r), "accept the new important matters"), 1)
}

func proposing(r *requests.Request, on, reason string) func(*usecase.Op) error {
	return func(op *usecase.Op) error {
		stored, err := requests.ByID(op, r.ID)
		if err != nil {
			return err
		}
		return applications.ProposeStart(op, stored, date(on), reason)
	}
}

func TestStaffProposeAStartThatCouldBeAppliedForAndSayWhy(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	r := verified(app, movingIn())
	app.ExpectOnlyRole("proposing", access.Support, app.AddSite(testapp.Site{}),
		proposing(r, "2027-01-20", "計器の工事"))
	expect.Invalid(t, "with no reason", app.Act(support(), proposing(r, "2027-01-20", "")), "reason")
	expect.Invalid(t, "years ahead", app.Act(support(), proposing(r, "2030-01-20", "計器の工事")), "start")

	testapp.Must(t, app.Act(support(), proposing(r, "2027-01-20", "計器の工事")))

	expect.Date(t, "its day", app.Reread(r).EffectiveOn, "2027-01-20")
	expect.Equal(t, "state, on the same prices", app.StateOf(r), requests.Open)
	expect.Contains(t, "thread", app.ThreadOf(r), "start supply on 20 Jan 2027. Reason: 計器の工事")
}

func TestConsentingAgainIsNoWayRoundConfirmingTheEmailAddress(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	r := testapp.MustCall(app, testapp.AsVisitor(), submitting(movingIn()))
	raisePrice(app)
	app.GoTo("2026-12-21")

	consentAgain(app, r)

	expect.Equal(t, "state", app.StateOf(r), requests.Unverified)
}
