package applications_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/settings"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/applications"
	"mypage/internal/procedure/coolingoff"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func atTheDoor() form {
	f := movingIn()
	f.Channel, f.Salesperson, f.Payment = billing.ChannelDoor, "営業 次郎", billing.Slip
	return f
}

func agreeToMail(app *testapp.App, actor access.Actor, r *requests.Request) error {
	stored := app.Reread(r)
	return app.Act(actor, func(op *usecase.Op) error { return applications.AgreeToMail(op, stored) })
}

func confirmReceipt(app *testapp.App, actor access.Actor, c *contracts.Contract) error {
	return app.Act(actor, func(op *usecase.Op) error { return coolingoff.ConfirmReceipt(op, c.ID) })
}

func TestASalesDocumentNamesItsPeopleAndGoesOnPaperWhateverWasTicked(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.Settings.Retailer.Representative = "代表 一郎"
	f := atTheDoor()
	f.ReceivedOn = date("2026-12-01") // only staff can say so
	f.SaleByMail = true               // that takes a consent of its own, later

	c := accept(app, verified(app, f), screened())

	expect.Contains(t, "document", app.Shelved(c, "Contract document"), "代表者: 代表 一郎", "担当者: 営業 次郎")
	expect.List(t, "in the post", enclosures(app, c), "Important matters", "Contract document")
	expect.Date(t, "last day to cool off", c.CoolingOff().LastDay(), "")
	expect.Equal(t, "tasks about the representative", app.TasksSaying("name no representative"), 0)
	expect.Refused(t, "confirming receipt before it is posted",
		confirmReceipt(app, testapp.AsHolder(c), c), fault.KindConflict)
}

func TestASaleWithNoNamedSalespersonNamesWhoeverAcceptsIt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	f := atTheDoor()
	f.Salesperson = ""
	expect.Contains(t, "document", app.Shelved(accept(app, verified(app, f), screened()), "Contract document"),
		"担当者: "+testapp.StaffName)
}

func TestStaffHearWhenTheSettingsNameNoRepresentative(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.Settings.Intermediary = settings.Intermediary{Party: settings.Party{Name: "架空取次"}, Classes: []string{"low"}}
	accept(app, verified(app, atTheDoor()), screened())
	expect.Equal(t, "tasks", app.TasksSaying("name no representative"), 1)
}

func TestAnElectronicDocumentNeedsSeparateConsentAndItsReceiptStartsTheEightDays(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	r := verified(app, atTheDoor())
	expect.Refused(t, "staff agreeing for them", agreeToMail(app, support(), r), fault.KindConflict)
	testapp.Must(t, agreeToMail(app, testapp.AsVisitor(), r))

	c := accept(app, r, screened())

	expect.List(t, "letters", app.LetterTitles(c))
	expect.Date(t, "last day, until it is received", c.CoolingOff().LastDay(), "")
	app.GoTo("2026-12-23")
	expect.Refused(t, "staff confirming it",
		confirmReceipt(app, testapp.AsStaff(access.Admin, c), c), fault.KindConflict)
	testapp.Must(t, confirmReceipt(app, testapp.AsHolder(c), c))
	expect.Date(t, "last day", app.Reload(c).CoolingOff().LastDay(), "2026-12-30")
	expect.Contains(t, "inbox", app.InboxOf(c), "through 30 Dec 2026")
	expect.Equal(t, "audit entries", app.Audited(c.CustomerID, "contract.receipt"), 1)
	expect.Refused(t, "confirming it again", confirmReceipt(app, testapp.AsHolder(c), c), fault.KindConflict)
	app.GoTo("2027-01-05")
	expect.List(t, "letters later", app.LetterTitles(c))
}

func TestAnElectronicDocumentThatIsNotConfirmedInAWeekIsPosted(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	r := verified(app, atTheDoor())
	testapp.Must(t, agreeToMail(app, testapp.AsVisitor(), r))
	c := accept(app, r, screened())
	app.GoTo("2026-12-26")
	expect.List(t, "after six days", app.LetterTitles(c))
	app.GoTo("2026-12-27")
	expect.List(t, "after seven", enclosures(app, c), "Important matters", "Contract document")
}

func TestNothingIsLeftToPostAfterCoolingOff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := accept(app, verified(app, atTheDoor()), screened())
	testapp.MustCall(app, testapp.AsHolder(c), func(op *usecase.Op) (*requests.Request, error) {
		return coolingoff.Send(op, c.ID, coolingoff.Notice{})
	})
	expect.List(t, "letters", app.LetterTitles(c))
	expect.Equal(t, "tasks", len(app.Queue(requests.Task)), 0)
}

func TestACoolingOffThatComesBeforeTheAcceptanceWithdrawsTheApplication(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	r := verified(app, atTheDoor())
	notice := testapp.MustCall(app, testapp.AsVisitor(), func(op *usecase.Op) (*requests.Request, error) {
		return coolingoff.SendPublic(op, coolingoff.Letter{Name: "申込花子"})
	})
	expect.Refused(t, "accepting", app.Act(support(), accepting(r, screened())), fault.KindConflict, notice.Reference)
	coolOff := func(op *usecase.Op) error { return applications.CoolOff(op, notice, r.Reference) }
	expect.Refused(t, "matching it, by a visitor", app.Act(testapp.AsVisitor(), coolOff), fault.KindForbidden)

	testapp.Must(t, app.Act(support(), coolOff))

	expect.List(t, "states", []requests.State{app.StateOf(r), app.StateOf(notice)}, requests.Withdrawn, requests.Done)
	expect.Refused(t, "billing costs",
		app.Try(0, testapp.ErrorOf(billingCosts(app, r))), fault.KindConflict, "cooled off")
}

func TestTheSeparateConsentIsGivenOnceAndOnlyForASaleThatWaits(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	byPost := atTheDoor()
	byPost.Electronic = false
	agreed := verified(app, atTheDoor())
	testapp.Must(t, agreeToMail(app, testapp.AsVisitor(), agreed))
	expect.Contains(t, "facts", app.FactsOf(agreed), "Separate consent to an electronic contract document: 20 Dec 2026")

	for name, r := range map[string]*requests.Request{
		"twice":              agreed,
		"on the web":         verified(app, movingIn()),
		"having chosen post": verified(app, byPost),
		"once withdrawn":     withdrawn(app, atTheDoor()),
	} {
		expect.Refused(t, name, agreeToMail(app, testapp.AsVisitor(), r), fault.KindConflict)
	}
	c := app.AddSite(testapp.Site{})
	own := testapp.MustCall(app, testapp.AsHolder(c), submitting(atTheDoor()))
	expect.Refused(t, "by a read-only member", agreeToMail(app, testapp.AsReader(c), own), fault.KindForbidden)
}

func TestStaffFindTheWaitingApplicationsThatANoticeMayBeAbout(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	other := atTheDoor()
	other.Customer.Name, other.Customer.Email = "別人 太郎", "taro@example.com"
	hers, his := verified(app, atTheDoor()), verified(app, other)
	notice := testapp.MustCall(app, testapp.AsVisitor(), func(op *usecase.Op) (*requests.Request, error) {
		return coolingoff.SendPublic(op, coolingoff.Letter{Name: "旧姓 花子", Email: applicant})
	})
	search := func(actor access.Actor, name string) (references []string, err error) {
		err = app.Act(actor, func(op *usecase.Op) error {
			found, err := applications.WaitingFrom(op, notice, name)
			for _, row := range found {
				references = append(references, row.Reference)
			}
			return err
		})
		return references, err
	}

	byEmail, err := search(support(), "旧姓")
	testapp.Must(t, err)
	byNameToo, err := search(support(), "別人")
	testapp.Must(t, err)
	_, err = search(testapp.AsVisitor(), "別人")

	expect.List(t, "by its email address", byEmail, hers.Reference)
	expect.List(t, "by a name too", byNameToo, hers.Reference, his.Reference)
	expect.Refused(t, "by a visitor", err, fault.KindForbidden)
}
