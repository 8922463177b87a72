package journeys

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"testing"

	"mypage/internal/testapp"
)

func TestLookingAfterAnAccount(t *testing.T) {
	p := open(t)
	u := p.As("home").Press("Account", "Change: Telephone").
		Next("phone", "090-0000-0000", "lang", "en").
		Next().
		Press("Save these details").See("090-0000-0000")
	u.Press("Invite someone").
		Fill("email", "family@example.com").Press("Send the invitation").See("Read only (invited)")
	family := p.Visitor().Visit(p.MailedLink("family@example.com", "/activate/")).
		Fill("password", testapp.Password).Press("Save").
		SignIn("family").See("見本 花子").
		Press("Contract").SeeNo("Change plan")
	u.Press("Account", "Remove")
	family.Visit("/").See("Forgotten password")

	u.Press("Change: Email").Fill("email", "moved@example.com").Press("Send the confirmation")
	u.Visit(p.MailedLink("moved@example.com", "/confirm-email/")).Press("Use this address").SignIn("moved")
	data := u.Press("Account").Download("Download your data")
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	testapp.Must(t, err)
	content, err := fs.ReadFile(archive, "account.json")
	testapp.Must(t, err)
	equal(t, "the data names the customer", bytes.Contains(content, []byte("見本 花子")), true)
	equal(t, "the data shows the account number", bytes.Contains(content, []byte("0001000")), false)

	u.Press("Sign-in and security", "Change the password").
		Fill("present", testapp.Password, "password", "another long and odd phrase").Press("Change it").
		See("Your password is changed")
	u.Press("Inbox", "Ask us something").
		Fill("topic", "<b>検針</b>", "words", "いつですか").Press("Send").See("<b>検針</b>")
	p.As("support").Visit("/staff?kind=enquiry").
		Press("Enquiry", "Add a note").
		Fill("words", "内緒のメモ").Press("Save the note", "Answer").
		Fill("words", "毎月1日です").Press("Answer")
	u.Press("Inbox", "Requests", "Enquiry").See("毎月1日です").SeeNo("内緒のメモ")
}

func TestAdministration(t *testing.T) {
	p := open(t)
	s := p.As("admin").Press("More", "Staff accounts", "Add a staff member").
		Fill("name", "新人 見本", "email", "newcomer@example.com").Press("Send the invitation")
	s.Press("新人 見本").
		Fill("role", "billing").Press("Save", "More", "Audit log").See("Changed staff member 新人 見本").
		Press("More", "Outgoing mail")
	s.Press("More", "Announce").
		Next("title", "単価の改定", "body", "4月から変わります。", "on", "2027-04-01", "plans", "lv-time3").
		Press("Send the announcement")
	s.Visit("/staff/customers?q=高橋").
		Press("髙橋架空商店", "Send an invitation", "Add a note").
		Fill("words", "電話あり").Press("Save the note").See("電話あり")
	p.Visitor().Visit(p.MailedLink("shop@example.com", "/activate/")).See("Start using My Page").
		Visit(p.MailedLink("newcomer@example.com", "/staff/reset/")).See("Set your password")
	p.GoTo("2026-12-21")
	equal(t, "notices on that plan", p.Notices(p.Of("electric")[0], "coming change"), 1)
	equal(t, "notices on another", p.Notices(p.Of("home")[0], "coming change"), 0)
}
