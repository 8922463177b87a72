package coolingoff_test

import (
	"strings"
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/coolingoff"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
)

func candidateIDs(app *testapp.App, r *requests.Request) (ids []int64) {
	app.T.Helper()
	found, err := coolingoff.Candidates(app.Op(), app.Reread(r))
	testapp.Must(app.T, err)
	for _, c := range found {
		ids = append(ids, c.ID)
	}
	return ids
}

func TestAPublicNoticeIsStampedAtOnceAndRevealsNoAccount(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(soldAtTheDoor(""))
	customer := app.CustomerOf(c)
	unknown := letterFrom(app, c)
	unknown.Email = "nobody@example.com"

	r := sendPublic(app, letterFrom(app, c))

	expect.Contains(t, "thread", app.ThreadOf(r), "20 Dec 2026, 10:00:00")
	expect.Equal(t, "the answer to an unknown address", app.ThreadOf(sendPublic(app, unknown)), app.ThreadOf(r))
	shown := app.FactsOf(r) + strings.Join(app.MailTo(customer.Email), "")
	expect.Contains(t, "what the sender sees", shown, "通知 太郎", r.FollowPath(app.App, requests.Mailed))
	expect.Lacks(t, "what the sender sees", shown, customer.Name, customer.Number, c.Address)
	expect.Equal(t, "customer", r.CustomerID, 0)
	expect.Equal(t, "cooled off before it is matched", app.Reload(c).CooledOff(), false)
}

func TestAPublicNoticePastTheMailLimitIsStillTaken(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)

	sendPublic(app, coolingoff.Letter{Name: "通知 太郎", Email: "flooded@example.com", Unmailed: true})

	expect.Equal(t, "staff's queue", len(app.Queue(requests.CoolingOff)), 1)
	expect.Equal(t, "mail", len(app.MailTo("flooded@example.com")), 0)
}

func TestThePublicLinkCannotCancelSomeoneElsesContract(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	own, neighbour := app.AddSite(soldAtTheDoor("")), app.AddSite(soldAtTheDoor(""))
	for name, email := range map[string]string{
		"another customer's address": app.CustomerOf(own).Email,
		"an unknown address":         "nobody@example.com",
		"no address":                 "",
	} {
		// The letter knows all about the neighbour, but for their mailbox.
		r := sendPublic(app, coolingoff.Letter{
			Name: app.CustomerOf(neighbour).Name, Address: neighbour.Address, Email: email,
		})

		expect.Refused(t, name, match(app, testapp.AsVisitor(), r, neighbour), fault.KindNotFound)
		expect.Refused(t, name+", signed in", match(app, testapp.AsHolder(own), r, neighbour), fault.KindNotFound)
	}
	expect.Equal(t, "the neighbour's contract is cooled off", app.Reload(neighbour).CooledOff(), false)
}

func TestThePublicLinkOffersOnlyTheSendersOwnContracts(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	home := app.AddSite(soldAtTheDoor(""))
	second := soldAtTheDoor("")
	second.HeldWith = home
	shop, cooledOff := app.AddSite(second), app.AddSite(second)
	app.AddSite(soldAtTheDoor(""))
	send(app, cooledOff)

	r := sendPublic(app, letterFrom(app, home))

	expect.List(t, "candidates", candidateIDs(app, r), home.ID, shop.ID)
}

func TestAPublicNoticeCountsFromWhenItWasSentNotWhenItIsMatched(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(soldAtTheDoor("2026-12-13"))
	r := sendPublic(app, letterFrom(app, c))
	app.SetDay("2027-01-15")

	testapp.Must(t, match(app, testapp.AsVisitor(), r, c))

	expect.Equal(t, "cooled off", app.Reload(c).CooledOff(), true)
	expect.Equal(t, "state", app.StateOf(r), requests.Done)
	expect.Contains(t, "facts", app.FactsOf(r), "Contract: "+c.Address)
	expect.Contains(t, "receipt", app.Shelved(c, "Cooling-off receipt"), "2026年12月20日 10:00:00", "通知 太郎")
}

func TestStaffMayMatchAPublicNoticeToAnyContract(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(soldAtTheDoor(""))
	r := sendPublic(app, coolingoff.Letter{Name: "通知 太郎", Email: "another@example.com"})

	testapp.Must(t, match(app, testapp.AsStaff(access.Support, nil), r, c))

	expect.Equal(t, "cooled off", app.Reload(c).CooledOff(), true)
}

func TestAPublicNoticeThatIsLateOrHasNoRightGoesToStaff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for why, site := range map[string]testapp.Site{
		"the last day was 19 Dec 2026":     soldAtTheDoor("2026-12-12"),
		"sold at the door or by telephone": {},
	} {
		c := app.AddSite(site)
		r := sendPublic(app, letterFrom(app, c))

		testapp.Must(t, match(app, testapp.AsVisitor(), r, c))

		expect.Equal(t, "cooled off", app.Reload(c).CooledOff(), false)
		expect.Equal(t, "state", app.StateOf(r), requests.Open)
		expect.Contains(t, "thread", app.ThreadOf(r), why)
	}
}

func TestAPublicNoticeIsMatchedOnlyOnceAndOnlyWhileUndecided(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	late := app.AddSite(soldAtTheDoor("2026-11-01"))
	site := soldAtTheDoor("")
	site.HeldWith = late
	second := app.AddSite(site)
	matched, declined := sendPublic(app, letterFrom(app, late)), sendPublic(app, letterFrom(app, late))
	testapp.Must(t, match(app, testapp.AsVisitor(), matched, late), app.Decide(declined, "decline", "いたずら"))
	staff := testapp.AsStaff(access.Support, nil)

	expect.List(t, "candidates once matched", candidateIDs(app, matched))
	expect.List(t, "candidates once declined", candidateIDs(app, declined))
	expect.Refused(t, "matching again", match(app, staff, matched, second), fault.KindNotFound)
	expect.Refused(t, "matching a declined one", match(app, staff, declined, second), fault.KindConflict)
}

func TestAnotherKindOfRequestCannotCoolOffAContract(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(soldAtTheDoor(""))
	email := app.CustomerOf(c).Email
	enquiry := testapp.MustCall(app, testapp.AsVisitor(), func(op *usecase.Op) (*requests.Request, error) {
		return requests.Enquire(op, "通知 太郎", email, "質問", "こんにちは")
	})

	expect.List(t, "candidates", candidateIDs(app, enquiry))
	expect.Refused(t, "matching", match(app, testapp.AsVisitor(), enquiry, c), fault.KindNotFound)
}

func TestAPublicNoticeCannotBeGrantedBeforeItIsMatched(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	r := sendPublic(app, coolingoff.Letter{Name: "通知 太郎"})

	err := app.Try(0, func(op *usecase.Op) error { return coolingoff.Grant(op, r, lang.Text{}) })

	expect.Refused(t, "granting", err, fault.KindConflict, "Match the notice")
}

func TestAContractEndsOnTheDayThatItsNoticeWasSentHoweverLateItIsMatched(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(soldAtTheDoor(""))
	r := sendPublic(app, coolingoff.Letter{Name: "通知 太郎", Address: "どこかの町"})
	expect.Lacks(t, "the answer to one with no email", app.ThreadOf(r), "email")

	app.SetDay("2027-01-08")
	testapp.Must(t, match(app, testapp.AsStaff(access.Support, c), r, c))

	expect.Date(t, "end", app.Reload(c).EndOn, "2026-12-20")
}
