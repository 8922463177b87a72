package holders_test

import (
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/customer/customers"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/decisions"
	"mypage/internal/procedure/holders"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func married() holders.Change {
	return holders.Change{
		Cause:    holders.Renamed,
		To:       customers.Names{Name: "改姓 花子", Kana: "カイセイ ハナコ"},
		Attested: true,
	}
}

func inherited() holders.Change {
	return holders.Change{
		Cause:    holders.Inheritance,
		To:       customers.Names{Name: "相続 一郎"},
		Email:    "heir@example.com",
		Attested: true,
	}
}

func requesting(ch holders.Change) func(*usecase.Op) (*requests.Request, error) {
	return func(op *usecase.Op) (*requests.Request, error) { return holders.Request(op, ch) }
}

func approving(r *requests.Request) func(*usecase.Op) error {
	return approvingAfter(holders.Screening{Record: "照会 7", Clear: true}, r)
}

func approvingAfter(screening holders.Screening, r *requests.Request) func(*usecase.Op) error {
	return func(op *usecase.Op) error {
		stored, err := requests.ByID(op, r.ID)
		if err != nil {
			return err
		}
		return holders.Approve(op, stored, screening)
	}
}

func withEvidence(app *testapp.App, c *contracts.Contract, ch holders.Change) *requests.Request {
	app.T.Helper()
	r := testapp.MustCall(app, testapp.AsHolder(c), requesting(ch))
	app.Do(c.CustomerID, func(op *usecase.Op) error { return requests.Attach(op, r, []byte("%PDF-1.7")) })
	return r
}

func TestAChangeOfHolderNeedsTheAttestationEvidenceAndAClearScreening(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, unattested := app.AddSite(testapp.Site{}), married()
	unattested.Attested = false
	expect.Invalid(t, "with no attestation",
		app.Act(testapp.AsHolder(c), testapp.ErrorOf(requesting(unattested))), "attested")
	expect.Refused(t, "by a read-only member",
		app.Act(testapp.AsReader(c), testapp.ErrorOf(requesting(married()))), fault.KindForbidden)

	bare := testapp.MustCall(app, testapp.AsHolder(c), requesting(married()))
	expect.Refused(t, "with no evidence", app.Try(0, approving(bare)), fault.KindConflict, "No evidence")
	expect.Refused(t, "by a plain approval", app.Decide(bare, decisions.Approve, "ok"), fault.KindConflict)
	testapp.Must(t, app.Withdraw(bare))

	r := withEvidence(app, c, married())
	expect.Invalid(t, "not clear", app.Try(0, approvingAfter(holders.Screening{Record: "照会 7"}, r)), "clear")
	app.ExpectOnlyRole("approving", access.Support, c, approving(r))
	evidence, err := app.Op().Q.Attestation(t.Context(), r.ID)
	testapp.Must(t, err)
	expect.Equal(t, "who attested", evidence.Name, "改姓 花子")
	expect.Equal(t, "the name while it waits", app.CustomerOf(c).Name, "見本 5001")
}

func TestIssuedBillsKeepTheOldNameAndTheAuditLogShowsBoth(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Debit))

	app.Do(0, approving(withEvidence(app, c, married())))

	expect.Equal(t, "February's bill", app.Bill(c, "2027-02").Heading.Name, "見本 5001")
	march := app.BillOnTime(c, "2027-03")
	expect.Equal(t, "March's", march.Heading.Name, "改姓 花子")
	expect.Equal(t, "still collected by", march.Collector, db.ByUs)
	expect.Contains(t, "document", app.Shelved(c, "Confirmation of the new holder"),
		"変更前: 見本 5001", "ご契約者: 改姓 花子")
	entries, err := app.Op().Q.CustomerAudit(t.Context(), c.CustomerID)
	testapp.Must(t, err)
	expect.Lacks(t, "the entries, which are never erased", db.JSON(entries), "改姓 花子")
	testapp.Must(t, app.Op().ShowDetails(entries, c.CustomerID))
	expect.Contains(t, "the log as it is shown", db.JSON(entries), "見本 5001 → 改姓 花子")
}

func TestASuccessorTakesTheDebtsAndNeitherTheSignInsNorTheMandate(t *testing.T) {
	app, c, february := testapp.FirstBill(t, testapp.Home(billing.Debit))
	app.Do(c.CustomerID, func(op *usecase.Op) error {
		_, err := auth.Join(op, c.CustomerID, "s5001@example.com", auth.AccessOwner, "hash")
		return err
	})

	app.Do(0, approving(withEvidence(app, c, inherited())))

	expect.Equal(t, "balance", app.Balance(c), february.Total)
	members, err := app.Op().Q.Members(t.Context(), c.CustomerID)
	testapp.Must(t, err)
	expect.Equal(t, "sign-ins", len(members), 0)
	expect.Contains(t, "the heir's mail", strings.Join(app.MailTo("heir@example.com"), ""),
		"/activate/", "口座かカードをご登録ください")
	expect.Contains(t, "the old address's", strings.Join(app.MailTo("s5001@example.com"), ""), "ご契約が承継されました")
	expect.Equal(t, "February is now paid by", app.Now(february).Collector, db.ByCustomer)
	expect.Equal(t, "March's bill", app.BillOnTime(c, "2027-03").Heading.Name, "相続 一郎")
}

func TestAnHeirWithNoEmailToAnEndedContractGetsALetter(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, heir := app.AddSite(testapp.Site{End: "2026-12-01"}), inherited()
	heir.Email = ""
	app.Do(0, approving(withEvidence(app, c, heir)))
	expect.List(t, "letters", app.LetterTitles(c), "Change of holder: Done")
	expect.Contains(t, "document", app.Shelved(c, "Confirmation of the new holder"),
		"債務は、変更後のご契約者に引き継がれます")
}

func TestEachCauseFitsAPersonOrACompany(t *testing.T) {
	t.Parallel()
	person := db.Customer{Name: "見本 花子"}
	company := db.Customer{Company: true, Name: "見本商事", Representative: "見本 社長"}
	check := func(who db.Customer, cause holders.Cause, name, representative string) error {
		return holders.Change{Cause: cause, To: customers.Names{Name: name, Representative: representative}}.Check(who)
	}
	expect.Invalid(t, "a person merges", check(person, holders.Merger, "別の人", ""), "cause")
	expect.Invalid(t, "a company dies", check(company, holders.Inheritance, "別の会社", "誰か"), "cause")
	expect.Invalid(t, "the same name", check(person, holders.Renamed, "見本 花子", ""), "name")
	expect.Allowed(t, "a new representative", check(company, holders.Representative, "見本商事", "次の 社長"))
	expect.Invalid(t, "the same one", check(company, holders.Representative, "見本商事", "見本 社長"), "representative")
	expect.Invalid(t, "another company under that cause",
		check(company, holders.Representative, "別の会社", "次の 社長"), "representative")
	expect.Invalid(t, "a merger with nobody at its head",
		check(company, holders.Merger, "別の会社", ""), "representative")
}

func TestNobodyEditsANameAndOnlyStaffMendItsSpelling(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	renamed := app.CustomerOf(c)
	renamed.Name = "別人"
	for _, actor := range []access.Actor{testapp.AsHolder(c), testapp.AsStaff(access.Admin, c)} {
		expect.Invalid(t, "editing", app.Act(actor, func(op *usecase.Op) error {
			return customers.Edit(op, renamed)
		}), "name")
	}
	mend := func(op *usecase.Op) error {
		return customers.MendSpelling(op, customers.Names{Name: "三本 5001"}, "免許証で確認")
	}
	app.ExpectOnlyRole("mending", access.Support, c, mend)

	app.Do(c.CustomerID, mend)

	expect.Contains(t, "inbox", app.InboxOf(c), "from 見本 5001 to 三本 5001")
}

func TestASuccessorsPostGoesToTheirOwnAddress(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	heir := inherited()
	heir.Email, heir.PostalCode, heir.Address = "", "1000001", "東京都千代田区架空1-1"

	app.Do(c.CustomerID, approving(withEvidence(app, c, heir)))

	expect.Equal(t, "the confirmation's address", app.Letters(c)[0].To.Address, "東京都千代田区架空1-1")
}

func TestAChangeOfHolderThatWasWithdrawnOrIsDoneCannotBeApproved(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	withdrawn := withEvidence(app, c, inherited())
	testapp.Must(t, app.Withdraw(withdrawn))
	done := withEvidence(app, c, married())
	app.Do(0, approving(done))

	expect.Refused(t, "withdrawn", app.Try(0, approving(withdrawn)), fault.KindConflict)
	expect.Refused(t, "done", app.Try(0, approving(done)), fault.KindConflict)
	expect.Contains(t, "inbox", app.InboxOf(c), "name on your bank account")
}

func TestEvidenceIsUpToTenPDFsOrPhotographsOf20MB(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	r := withEvidence(app, c, married())
	attaching := func(content string) func(*usecase.Op) error {
		return func(op *usecase.Op) error { return requests.Attach(op, r, []byte(content)) }
	}
	const pdf = "%PDF-1.7"
	largest := pdf + strings.Repeat(" ", 20<<20-len(pdf))
	holder := testapp.AsHolder(c)
	expect.Refused(t, "by a read-only member", app.Preview(testapp.AsReader(c), attaching(pdf)), fault.KindForbidden)
	expect.Invalid(t, "a web page", app.Preview(holder, attaching("<html><p>ftypheic")), "file", "PDF or a photograph")
	expect.Invalid(t, "a film",
		app.Preview(holder, attaching("\x00\x00\x00\x18ftypqt  \x00\x00")), "file", "PDF or a photograph")
	expect.Allowed(t, "a phone's photograph", app.Preview(holder, attaching("\x00\x00\x00\x18ftypheic\x00\x00")))
	expect.Allowed(t, "20 MB", app.Preview(holder, attaching(largest)))
	expect.Invalid(t, "a byte more", app.Preview(holder, attaching(largest+" ")), "file", "20 MB")

	for range 9 {
		testapp.Must(t, app.Act(holder, attaching(pdf)))
	}

	expect.Invalid(t, "an eleventh", app.Act(holder, attaching(pdf)), "file", "10 files")
}

func TestMendingASpellingNeedsANewOneAndKeepsWhatShowedIt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	mend := func(name, reason string) error {
		return app.Try(c.CustomerID, func(op *usecase.Op) error {
			return customers.MendSpelling(op, customers.Names{Name: name}, reason)
		})
	}
	expect.Invalid(t, "no name", mend("", "免許証"), "name")
	expect.Invalid(t, "the same name", mend("見本 5001", "免許証"), "name")
	expect.Invalid(t, "no reason", mend("三本 5001", ""), "reason")

	testapp.Must(t, mend("三本 5001", "免許証"))

	expect.Equal(t, "name", app.CustomerOf(c).Name, "三本 5001")
	expect.Equal(t, "notes", app.Audited(c.CustomerID, "customer.note"), 1)
}

func TestAMergerPassesTheAccountOnAndEachRunningContractGetsItsDocument(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-business"})
	app.AddSite(testapp.Site{HeldWith: c})
	app.AddSite(testapp.Site{HeldWith: c, End: "2026-12-01"})
	merger := holders.Change{
		Cause:    holders.Merger,
		To:       customers.Names{Name: "存続商事", Representative: "存続 社長"},
		Email:    "new@example.com",
		Attested: true,
	}
	app.EditCustomer(c, func(customer *db.Customer) { customer.Company = false })
	expect.Invalid(t, "of a person", app.Act(testapp.AsHolder(c), testapp.ErrorOf(requesting(merger))), "cause")
	app.EditCustomer(c, func(customer *db.Customer) { customer.Company = true })
	r := withEvidence(app, c, merger)

	app.Do(0, approving(r))

	const title = "Confirmation of the new holder"
	expect.Contains(t, "the check page", app.FactsOf(r), "all that is owed")
	expect.Equal(t, "email", app.CustomerOf(c).Email, "new@example.com")
	expect.List(t, "documents", app.Shelf(c), title, title)
	expect.Contains(t, "each", app.Shelved(c, title), "債務は、変更後のご契約者に引き継がれます")
}

func TestAnInvitationSentToTheOldHolderNoLongerOpensTheAccount(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	old := app.CustomerOf(c)
	app.Do(c.CustomerID, func(op *usecase.Op) error { return auth.InviteOwner(op, old) })
	token := strings.TrimPrefix(app.MailedLink(old.Email, "/activate/"), "/activate/")
	_, err := auth.Link(app.Op(), token, auth.PurposeInvite)
	expect.Allowed(t, "before", err)

	app.Do(0, approving(withEvidence(app, c, inherited())))

	_, err = auth.Link(app.Op(), token, auth.PurposeInvite)
	expect.Equal(t, "refused afterwards", fault.As(err) != nil, true)
}
