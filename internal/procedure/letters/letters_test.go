package letters_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/letters"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

// withLetter is a sale at the door whose contract document waits to be posted.
func withLetter(app *testapp.App) (*contracts.Contract, letters.Letter) {
	app.T.Helper()
	c := app.AddSite(testapp.Site{Contract: db.Contract{
		Channel:    string(billing.ChannelDoor),
		PostalCode: "076-0000",
		Address:    "富良野市架空町7",
	}})
	app.Do(c.CustomerID, func(op *usecase.Op) error { return changes.Reissue(op, c.ID, "宛先不明で返送") })
	return c, app.Letters(c)[0]
}

func posting(ids ...int64) func(*usecase.Op) error {
	return func(op *usecase.Op) error { return letters.Posted(op, ids) }
}

func waitingIDs(app *testapp.App) []int64 {
	app.T.Helper()
	var ids []int64
	for _, letter := range testapp.MustCall(app, access.Operator(), letters.Waiting) {
		ids = append(ids, letter.ID)
	}
	return ids
}

func TestLettersWaitOldestFirstUntilEachIsPosted(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, first := withLetter(app)
	_, second := withLetter(app)
	expect.List(t, "waiting", waitingIDs(app), first.ID, second.ID)
	app.SetDay("2026-12-22")

	app.Do(0, posting(first.ID))

	expect.List(t, "still waiting", waitingIDs(app), second.ID)
	deliveries, err := notices.Deliveries(app.Op(), c.ID, notices.ForSale)
	testapp.Must(t, err)
	expect.Date(t, "sent on", deliveries[0].SentOn, "2026-12-22")
	expect.Equal(t, "audit entries", app.Audited(c.CustomerID, "letter.post"), 1)
}

func TestABatchWithALetterThatNoLongerWaitsPostsNone(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	_, posted := withLetter(app)
	_, waiting := withLetter(app)
	app.Do(0, posting(posted.ID))

	err := app.Try(0, posting(waiting.ID, posted.ID))

	expect.Refused(t, "posting", err, fault.KindConflict)
	expect.List(t, "waiting", waitingIDs(app), waiting.ID)
}

func TestALetterGoesToTheSiteOnlyIfItsCustomerHasNoAddress(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, toSite := withLetter(app)

	app.EditCustomer(c, func(customer *db.Customer) {
		customer.PostalCode = "100-0001"
		customer.Address = "東京都千代田区架空1-1"
	})

	toHome := app.Letters(c)[0]
	expect.Equal(t, "with none", toSite.To.PostalCode+" "+toSite.To.Address, "076-0000 富良野市架空町7")
	expect.Equal(t, "with one", toHome.To.PostalCode+" "+toHome.To.Address, "100-0001 東京都千代田区架空1-1")
}

func TestALetterEnclosesItsDocumentAsItWasIssued(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, letter := withLetter(app)
	app.EditCustomer(c, func(customer *db.Customer) { customer.Name = "別の名前" })

	enclosed := testapp.MustCall(app, access.Operator(), letter.Enclosures)

	if len(enclosed) != 1 {
		t.Fatalf("enclosed: %+v", enclosed)
	}
	expect.Contains(t, "the document", testapp.TextOf(enclosed[0]), "再交付の理由: 宛先不明で返送", "見本 5001")
	expect.Lacks(t, "the document", testapp.TextOf(enclosed[0]), "別の名前")
}

func TestPostingATerminationNoticeStartsIts15Days(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.EditCustomer(c, func(customer *db.Customer) { customer.ByPost = true })
	app.SetDay("2027-05-01")
	staff := testapp.AsStaff(access.Billing, c)
	notice := testapp.MustCall(app, staff, func(op *usecase.Op) (*requests.Request, error) {
		return changes.GiveTerminationNotice(op, c.ID)
	})
	app.SetDay("2027-05-06")

	app.PostLetters(c)

	// The 15 days are 7 to 21 May.
	expect.Date(t, "terminable from", app.Reread(notice).EffectiveOn, "2027-05-22")
}

func TestOnlyStaffListOrPostLetters(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, letter := withLetter(app)
	outsiders := map[string]access.Actor{
		"a visitor":          testapp.AsVisitor(),
		"another customer":   testapp.AsHolder(app.AddSite(testapp.Site{})),
		"a read-only member": testapp.AsReader(c),
	}

	for name, act := range map[string]func(*usecase.Op) error{
		"Waiting": testapp.ErrorOf(letters.Waiting),
		"Posted":  posting(letter.ID),
	} {
		app.ExpectOnlyRole(name, access.Support, c, act)
		for who, actor := range outsiders {
			expect.Refused(t, name+" by "+who, app.Preview(actor, act), fault.KindForbidden)
		}
	}
}

func TestOnlyThoseWhoMaySeeAnAccountReadItsEnclosures(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, letter := withLetter(app)
	stranger := testapp.AsHolder(app.AddSite(testapp.Site{}))
	reading := testapp.ErrorOf(letter.Enclosures)

	expect.Refused(t, "a visitor", app.Preview(testapp.AsVisitor(), reading), fault.KindNotFound)
	expect.Refused(t, "another customer", app.Preview(stranger, reading), fault.KindNotFound)
	expect.Allowed(t, "a read-only member", app.Preview(testapp.AsReader(c), reading))
	expect.Allowed(t, "support", app.Preview(testapp.AsStaff(access.Support, nil), reading))
}
