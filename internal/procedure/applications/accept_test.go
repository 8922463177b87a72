package applications_test

import (
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func TestNoContractIsFormedUnderARealNameWithFictionalParticulars(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	r := verified(app, movingIn())
	app.Settings.Retailer.Name = "北の電力"

	err := app.Act(support(), accepting(r, screened()))

	expect.Refused(t, "accepting", err, fault.KindConflict, "retailer.registration", "retailer.address")
}

func TestAcceptanceFormsTheContractThatWasAskedFor(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	f := movingIn()
	f.Paper, f.SiteName, f.Channel = true, "母の家", billing.ChannelPaper
	f.EndOn = date("2027-06-01") // only temporary supply has an end
	r := verified(app, f)
	app.SetDay("2026-12-22")

	c := accept(app, r, screened())

	expect.Date(t, "formed", c.FormedOn, "2026-12-22")
	expect.Date(t, "start", c.StartOn, "2027-01-10")
	expect.Date(t, "end", c.EndOn, "")
	expect.Equal(t, "reason for the end", c.EndReason, "")
	expect.Equal(t, "reading day", c.ReadingDay, 1)
	expect.List(t, "site", []string{c.SiteName, c.PostalCode, c.Address, c.Channel},
		"母の家", "076-0000", "富良野市架空町7", "paper")
	expect.Equal(t, "terms", c.On(c.StartOn), contracts.State{Service: f.Service, Payment: billing.Debit, Paper: true})
	customer := app.CustomerOf(c)
	expect.List(t, "customer", []string{customer.Name, customer.Email, customer.Address},
		"申込 花子", applicant, f.Address)
	expect.Equal(t, "state", app.StateOf(r), requests.Done)
	expect.Equal(t, "the request's contract", app.Reread(r).ContractID.ID(), c.ID)
	expect.Lacks(t, "thread", app.ThreadOf(r), "Why the start moved")
}

func TestAcceptanceNeedsAScreeningThatCameOutClear(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	r := verified(app, movingIn())
	notClear, notRecorded := screened(), screened()
	notClear.Clear = false
	notRecorded.Screening = ""

	expect.Invalid(t, "not clear", app.Act(support(), accepting(r, notClear)), "clear")
	expect.Invalid(t, "not recorded", app.Act(support(), accepting(r, notRecorded)), "clear")
	expect.Refused(t, "a plain approval", app.Decide(r, decisions.Approve, "ok"), fault.KindConflict)

	expect.Equal(t, "contracts", contractCount(app), 0)
	expect.Equal(t, "state", app.StateOf(r), requests.Open)
}

func TestTheScreeningIsRecordedForStaffOnly(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	r := verified(app, movingIn())

	c := accept(app, r, screened())

	events, err := r.ThreadWithNotes(app.Op())
	testapp.Must(t, err)
	expect.Contains(t, "staff's thread", db.JSON(events), "照会 12")
	expect.Lacks(t, "what the customer reads", app.ThreadOf(r)+app.InboxOf(c), "照会 12")
}

func TestOnlyStaffAcceptAnApplication(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	home := app.AddSite(testapp.Site{})
	r := testapp.MustCall(app, testapp.AsHolder(home), submitting(movingIn()))

	app.ExpectOnlyRole("accepting", access.Support, home, accepting(r, screened()))
	expect.Refused(t, "a visitor", app.Act(testapp.AsVisitor(), accepting(r, screened())), fault.KindForbidden)
}

func TestAnApplicationIsNotAcceptedBeforeItsEmailAddressIsConfirmed(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	r := testapp.MustCall(app, testapp.AsVisitor(), submitting(movingIn()))

	expect.Refused(t, "accepting", app.Act(support(), accepting(r, screened())), fault.KindConflict, "confirmed")
}

func TestAnApplicationThatIsDecidedOrWithdrawnCannotBeAccepted(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	accepted, declined, withdrawn := verified(app, movingIn()), verified(app, movingIn()), verified(app, movingIn())
	accept(app, accepted, screened())
	testapp.Must(t, app.Decide(declined, decisions.Decline, "no"))
	testapp.Must(t, app.Act(testapp.AsVisitor(), func(op *usecase.Op) error {
		return decisions.Withdraw(op, withdrawn)
	}))
	elsewhere := screened()
	elsewhere.SupplyPoint = "0199990000000000000888"

	for _, r := range []*requests.Request{accepted, declined, withdrawn} {
		expect.Refused(t, string(app.StateOf(r)), app.Act(support(), accepting(r, elsewhere)), fault.KindConflict)
	}
	expect.Equal(t, "contracts", contractCount(app), 1)
}

func TestAPlanThatClosedMeanwhileCannotBeAccepted(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	r := verified(app, movingIn())
	const plan = `id = "lv-standard-b"`
	app.Import("plans", strings.Replace(billing.DefaultCatalog().Source(), plan, plan+"\nclosed = true", 1))

	expect.Invalid(t, "accepting", app.Act(support(), accepting(r, screened())), "plan")
}

func TestStaffCompleteTheSupplyPointWith22DigitsStarting01(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	f := movingIn()
	f.SupplyPoint = ""
	r := verified(app, f)
	for number, invalid := range map[string]string{
		"0112345678901234567890":  "",
		"":                        "supply_point",
		"011234567890123456789":   "supply_point",
		"01123456789012345678901": "supply_point",
		"0312345678901234567890":  "supply_point",
		"011234567890123456789X":  "supply_point",
	} {
		a := screened()
		a.SupplyPoint = number
		expect.Verdict(t, number, app.Preview(support(), accepting(r, a)), invalid)
	}
}

func TestASupplyPointHasOneContractOnAnyDay(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.AddSite(testapp.Site{End: "2027-01-11", Contract: db.Contract{SupplyPoint: point}})
	r := verified(app, movingIn())
	onItsEndDay := screened()
	onItsEndDay.StartOn, onItsEndDay.Reason = date("2027-01-11"), "前の方のご契約"

	expect.Invalid(t, "on the last occupant's last day", app.Act(support(), accepting(r, screened())), "supply_point")
	expect.Allowed(t, "on the day that their contract ends", app.Act(support(), accepting(r, onItsEndDay)))
}

func TestMovingTheStartNeedsAReasonWhichTheCustomerIsTold(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	r := verified(app, movingIn())
	later := screened()
	later.StartOn, later.ReadingDay = date("2027-01-20"), 15

	expect.Invalid(t, "without a reason", app.Act(support(), accepting(r, later)), "reason")
	later.Reason = "計器の工事"
	c := accept(app, r, later)

	expect.Date(t, "start", c.StartOn, "2027-01-20")
	expect.Date(t, "the request's day", app.Reread(r).EffectiveOn, "2027-01-20")
	expect.Equal(t, "reading day", c.ReadingDay, 15)
	expect.Contains(t, "inbox", app.InboxOf(c), "Supply starts on 20 Jan 2027", "計器の工事")
}

func TestSupplyStartsNoEarlierThanTheAcceptanceAndBeforeItsEnd(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	r := verified(app, temporarySupply())
	for day, invalid := range map[string]string{
		"2026-12-19": "start", "2026-12-20": "",
		"2027-05-31": "", "2027-06-01": "start",
	} {
		a := screened()
		a.StartOn, a.Reason = date(day), "ご相談のとおり"
		expect.Verdict(t, day, app.Preview(support(), accepting(r, a)), invalid)
	}
}

func TestTemporarySupplyEndsWithItsAgreedPeriod(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)

	c := accept(app, verified(app, temporarySupply()), screened())

	expect.Date(t, "end", c.EndOn, "2027-06-01")
	expect.Equal(t, "reason", c.EndReason, contracts.EndTemporary)
}

func TestANewCustomerGetsTheirDocumentsAndAnInvitation(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)

	c := accept(app, verified(app, movingIn()), screened())

	expect.List(t, "first documents", app.Shelf(c)[:2], "Important matters", "Contract document")
	expect.Contains(t, "contract document", app.Shelved(c, "Contract document"), "契約年月日: 2026年12月20日", "0777")
	expect.Contains(t, "mail", strings.Join(app.MailTo(applicant), ""), "/activate/")
	expect.List(t, "letters", app.LetterTitles(c))
}

func TestACustomerWhoAppliesAgainKeepsTheirOneAccount(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	main := app.AddSite(testapp.Site{Plan: "hv-business-tou"})
	before := app.CustomerOf(main)
	r := testapp.MustCall(app, testapp.AsHolder(main), submitting(reserveFor(main)))

	reserve := accept(app, r, screened())

	expect.Equal(t, "customer", app.CustomerOf(reserve), before)
	expect.Equal(t, "main contract", reserve.MainContractID.ID(), main.ID)
	expect.Equal(t, "main plan", reserve.MainPlan, "hv-business-tou")
	expect.Lacks(t, "mail", strings.Join(app.MailTo(before.Email), ""), "/activate/")
}

func TestDocumentsArePostedWithoutConsentToElectronicDeliveryOrWithoutEmail(t *testing.T) {
	t.Parallel()
	for name, change := range map[string]func(*form){
		"no consent": func(f *form) { f.Electronic = false },
		"no email":   func(f *form) { f.Customer.Email = "" },
	} {
		app := testapp.New(t)
		f := movingIn()
		change(&f)

		c := accept(app, testapp.MustCall(app, support(), submitting(f)), screened())

		expect.List(t, name+": letters", app.LetterTitles(c), "Application: Done")
		expect.List(t, name+": enclosed", enclosures(app, c),
			"Important matters", "Contract document", "Direct debit mandate form")
		expect.Date(t, name+": document received", c.DocumentReceivedOn, "")
	}
}

func TestTheDaysToCoolOffDoNotRunWhileTheDocumentIsInThePost(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	f := movingIn()
	f.Channel, f.Electronic = billing.ChannelTelephone, false

	right := accept(app, verified(app, f), screened()).CoolingOff()

	expect.Equal(t, "has the right", right.Applies(), true)
	expect.Date(t, "last day", right.LastDay(), "")
}

func TestTheDaysToCoolOffRunFromTheDayThatASalespersonGaveTheDocument(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	f := movingIn()
	f.Channel, f.ReceivedOn = billing.ChannelDoor, date("2026-12-18")

	c := accept(app, testapp.MustCall(app, support(), submitting(f)), screened())

	expect.Date(t, "last day", c.CoolingOff().LastDay(), "2026-12-25")
}

func TestADebitAccountCountsOnlyOnceStaffConfirmItsMandate(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	bySlip, elsewhere := movingIn(), screened()
	bySlip.Payment, elsewhere.SupplyPoint = billing.Slip, "0199990000000000000888"

	c := accept(app, verified(app, movingIn()), screened())
	accept(app, verified(app, bySlip), elsewhere)

	mandates, err := app.Op().Q.Mandates(t.Context(), c.ID)
	testapp.Must(t, err)
	if len(mandates) != 1 || mandates[0].State != contracts.MandatePending || mandates[0].LastDigits != "321" {
		t.Errorf("mandates: %+v", mandates)
	}
	expect.Equal(t, "mandates for staff to confirm", len(app.Queue(requests.Mandate)), 1)
}
