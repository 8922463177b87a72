package applications_test

import (
	"fmt"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/secret"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/applications"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
	"mypage/store/db"
)

type form = applications.Form

func TestAnApplicationNeedsTheTermsTheAttestationAndAnAccountToDebit(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for field, leaveOut := range map[string]func(*form){
		"terms":    func(f *form) { f.AcceptedTerms = false },
		"attested": func(f *form) { f.Attested = false },
		"account":  func(f *form) { f.Account = contracts.BankAccount{} },
	} {
		f := movingIn()
		leaveOut(&f)
		expect.Invalid(t, "from a visitor", trySubmit(app, testapp.AsVisitor(), f), field)
		expect.Invalid(t, "from staff", trySubmit(app, support(), f), field)
	}
}

func TestASwitcherMustSeeTheDisadvantagesAndNameTheSupplyPoint(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for _, c := range []struct {
		switching, saw bool
		point, invalid string
	}{
		{switching: true, saw: true, point: point},
		{switching: true, saw: false, point: point, invalid: "disadvantages"},
		{switching: true, saw: true, point: "", invalid: "supply_point"},
		{switching: false, saw: false, point: ""},
	} {
		f := movingIn()
		f.Switching, f.SawDisadvantages, f.SupplyPoint = c.switching, c.saw, c.point
		expect.Verdict(t, fmt.Sprintf("%+v", c), trySubmit(app, testapp.AsVisitor(), f), c.invalid)
	}
}

func TestSupplyStartsFromTomorrowAndWithinAYear(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for day, invalid := range map[string]string{
		"2026-12-20": "start", "2026-12-21": "",
		"2027-12-20": "", "2027-12-21": "start",
	} {
		f := movingIn()
		f.StartOn = date(day)
		expect.Verdict(t, day, trySubmit(app, testapp.AsVisitor(), f), invalid)
	}
}

func TestTemporarySupplyIsForLessThanAYear(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for day, invalid := range map[string]string{
		"2027-01-10": "end", "2027-01-11": "",
		"2028-01-09": "", "2028-01-10": "end",
	} {
		f := temporarySupply()
		f.EndOn = date(day)
		expect.Verdict(t, day, trySubmit(app, testapp.AsVisitor(), f), invalid)
	}
}

func TestOnlyTheSizesOfTheTermsAreOnOffer(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for _, c := range []struct {
		plan             string
		offered, refused []int64
	}{
		{plan: "lv-standard-b", offered: []int64{10, 15, 20, 30, 40, 50, 60}, refused: []int64{0, 5, 25, 70}},
		{plan: "lv-standard-c", offered: []int64{6, 49}, refused: []int64{5, 50}},
		{plan: "lv-power", offered: []int64{1, 49}, refused: []int64{0, 50}},
		{plan: "hv-business", offered: []int64{50, 1999}, refused: []int64{-1, 2000}},
		{plan: "ehv30-business-a", offered: []int64{2000, 9999}, refused: []int64{1999, 10000}},
		{plan: "ehv60-business-a", offered: []int64{10000}, refused: []int64{9999}},
	} {
		try := func(size int64) error {
			f := movingIn()
			f.Service = billing.Service{Plan: c.plan, Size: size}
			return trySubmit(app, testapp.AsVisitor(), f)
		}
		for _, size := range c.offered {
			expect.Allowed(t, fmt.Sprint(c.plan, " at ", size), try(size))
		}
		for _, size := range c.refused {
			expect.Invalid(t, fmt.Sprint(c.plan, " at ", size), try(size), "size")
		}
	}
}

func TestClosedAndUnknownPlansTakeNoNewCustomers(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for _, plan := range []string{"hv-snow-a", "hv-snow-d", "hv-night-b", "no-such-plan"} {
		f := movingIn()
		f.Service = billing.Service{Plan: plan, Size: 100}
		expect.Invalid(t, plan, trySubmit(app, support(), f), "plan")
	}
}

func TestTheWayOfPayingMustSuitThePlan(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	try := func(plan string, payment billing.Payment) error {
		f := movingIn()
		f.Service.Plan, f.Payment = plan, payment
		return trySubmit(app, testapp.AsVisitor(), f)
	}
	expect.Invalid(t, "a card, with no processor set up", try("lv-web", billing.Card), "payment")

	app.Settings.Card.SecretKey = "a key that is never used"
	expect.Allowed(t, "lv-web by card", try("lv-web", billing.Card))
	expect.Allowed(t, "lv-web by debit", try("lv-web", billing.Debit))
	expect.Allowed(t, "a standard plan by slip", try("lv-standard-b", billing.Slip))
	expect.Invalid(t, "lv-web by slip", try("lv-web", billing.Slip), "payment")
	expect.Invalid(t, "high voltage by card", try("hv-business", billing.Card), "payment")
	expect.Invalid(t, "cash", try("lv-standard-b", "cash"), "payment")
}

func TestADocumentCannotHaveBeenReceivedInTheFuture(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for day, invalid := range map[string]string{"2026-12-20": "", "2026-12-21": "received"} {
		f := movingIn()
		f.Channel, f.ReceivedOn = billing.ChannelDoor, date(day)
		expect.Verdict(t, day, trySubmit(app, support(), f), invalid)
	}
}

func reserveFor(main *contracts.Contract) form {
	f := movingIn()
	f.Service = billing.Service{Plan: "hv-reserve-line", Size: 200}
	f.MainContractID = main.ID
	return f
}

func TestAReserveNeedsTheApplicantsOwnRunningMainContractOfItsClass(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	main := app.AddSite(testapp.Site{Plan: "hv-business"})
	holder := testapp.AsHolder(main)

	expect.Allowed(t, "on their own main contract", trySubmit(app, holder, reserveFor(main)))
	expect.Invalid(t, "from a visitor", trySubmit(app, testapp.AsVisitor(), reserveFor(main)), "plan")
	for name, site := range map[string]testapp.Site{
		"someone else's":        {Plan: "hv-business"},
		"of another class":      {HeldWith: main},
		"over by the start":     {HeldWith: main, Plan: "hv-business", End: "2027-01-10"},
		"that is a reserve too": {HeldWith: main, Plan: "hv-reserve-source"},
	} {
		expect.Invalid(t, "on a contract "+name, trySubmit(app, holder, reserveFor(app.AddSite(site))), "plan")
	}
}

func TestAVisitorsApplicationWaitsForTheirEmailAddressAndFormsNoContract(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)

	r := testapp.MustCall(app, testapp.AsVisitor(), submitting(movingIn()))

	expect.Equal(t, "state", app.StateOf(r), requests.Unverified)
	expect.Equal(t, "staff's queue", len(app.Queue(requests.Application)), 0)
	expect.Equal(t, "mailed link", app.MailedLink(applicant, "/follow/"), r.FollowPath(app.App, requests.Mailed))

	testapp.Must(t, app.Act(testapp.AsVisitor(), func(op *usecase.Op) error { return applications.Verify(op, r) }))

	expect.Equal(t, "staff's queue once confirmed", len(app.Queue(requests.Application)), 1)
	expect.Equal(t, "contracts", contractCount(app), 0)
}

func TestOpeningTheMailedLinkAgainDoesNotReviveAnApplication(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	r := verified(app, movingIn())
	accept(app, r, screened())
	r = app.Reread(r)

	testapp.Must(t, app.Act(testapp.AsVisitor(), func(op *usecase.Op) error { return applications.Verify(op, r) }))

	expect.Equal(t, "state", app.StateOf(r), requests.Done)
}

func TestACustomerAppliesOnTheirOwnAccountAndAReadOnlyMemberCannot(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	home := app.AddSite(testapp.Site{})

	expect.Refused(t, "a read-only member", trySubmit(app, testapp.AsReader(home), movingIn()), fault.KindForbidden)
	r := testapp.MustCall(app, testapp.AsHolder(home), submitting(movingIn()))

	expect.Equal(t, "state", app.StateOf(r), requests.Open)
	expect.Equal(t, "customer", r.CustomerID.ID(), home.CustomerID)
	expect.List(t, "documents", app.Shelf(home), "Important matters")
}

func TestTheAttestationIsKeptWithItsWordingTimeNameAndChannel(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	f := movingIn()
	f.Channel = billing.ChannelTelephone

	r := testapp.MustCall(app, support(), submitting(f))

	evidence, err := app.Op().Q.Attestation(t.Context(), r.ID)
	testapp.Must(t, err)
	expect.Equal(t, "evidence", evidence, db.Attestation{
		RequestID: r.ID,
		Version:   requests.AttestationVersion,
		Hash:      secret.Digest(requests.AttestationWording),
		MadeAt:    db.At(testapp.Start),
		Channel:   "telephone",
		Name:      "申込 花子",
		TakenBy:   testapp.StaffName,
	})
	expect.Equal(t, "state of one that staff entered", app.StateOf(r), requests.Open)
}

func TestTheApplicantGetsTheImportantMattersBeforeAnyContract(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)

	r := testapp.MustCall(app, testapp.AsVisitor(), submitting(movingIn()))

	kept, err := app.Op().Q.RequestDocuments(t.Context(), db.Ref(r.ID))
	testapp.Must(t, err)
	if len(kept) != 1 || kept[0].TitleText.EN != "Important matters" {
		t.Errorf("documents: %+v", kept)
	}
}

func TestAnApplicationShowsWhatWasAskedAndNoAccountNumber(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)

	home := testapp.MustCall(app, testapp.AsVisitor(), submitting(movingIn()))
	temporary := testapp.MustCall(app, testapp.AsVisitor(), submitting(temporarySupply()))

	expect.Contains(t, "facts", app.FactsOf(home), "Name: 申込 花子", "30 A", "Start asked for: 10 Jan 2027")
	expect.Lacks(t, "facts", app.FactsOf(home), "End:", "7654321")
	expect.Lacks(t, "the stored row", home.Sealed, "7654321")
	expect.Contains(t, "facts of temporary supply", app.FactsOf(temporary), "End: 1 Jun 2027")
}

func TestAnAccountIsNotKeptUnlessItIsToBeDebited(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	f := movingIn()
	f.Payment = billing.Slip

	r := testapp.MustCall(app, testapp.AsVisitor(), submitting(f))

	kept, err := requests.Data[form](app.Reread(r))
	testapp.Must(t, err)
	expect.Equal(t, "account", kept.Account, contracts.BankAccount{})
}

func TestAnApplicantKeepsTheirOwnLanguageAndNotTheConsoles(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	inEnglish := lang.With(t.Context(), lang.EN)
	for actor, want := range map[access.Actor]lang.Lang{testapp.AsVisitor(): lang.EN, support(): lang.JA} {
		var r *requests.Request
		testapp.Must(t, app.Write(inEnglish, actor, func(op *usecase.Op) (err error) {
			r, err = submitting(movingIn())(op)
			return err
		}))
		expect.Equal(t, "entered by "+string(actor.Kind), r.Lang, want)
	}
}

func TestOnlyADebitNeedsAnAccount(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	f := movingIn()
	f.Payment, f.Account = billing.Slip, contracts.BankAccount{}

	expect.Allowed(t, "paying by slip", trySubmit(app, testapp.AsVisitor(), f))
}

func TestACompanyMustNameItsRepresentative(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	f := movingIn()
	f.Customer.Company = true
	expect.Verdict(t, "with nobody named", trySubmit(app, testapp.AsVisitor(), f), "representative")

	f.Customer.Representative = "架空 代表"
	expect.Verdict(t, "with one named", trySubmit(app, testapp.AsVisitor(), f), "")
}
