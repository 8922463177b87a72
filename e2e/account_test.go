package e2e

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"testing"

	"mypage/internal/testapp"
)

func TestLookingAfterAnAccount(t *testing.T) {
	p := open(t)
	u := p.as("home").press("Account", "Change: Telephone").next("phone", "090-0000-0000", "lang", "en").next().press("Save these details").see("090-0000-0000")
	u.press("Invite someone").fill("email", "family@example.com").press("Send the invitation").see("Read only (invited)")
	family := p.visitor().visit(p.MailedLink("family@example.com", "/activate/")).fill("password", testapp.Password).press("Save").signIn("family").see("見本 花子").press("Contract").seeNo("Change plan")
	u.press("Account", "Remove")
	family.visit("/").see("Forgotten password")

	u.press("Change: Email").fill("email", "moved@example.com").press("Send the confirmation").visit(p.MailedLink("moved@example.com", "/confirm-email/")).press("Use this address").signIn("moved")
	data := u.press("Account").download("Download your data")
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	testapp.Must(t, err)
	content, err := fs.ReadFile(archive, "account.json")
	testapp.Must(t, err)
	equal(t, "the data names the customer and hides the account number", bytes.Contains(content, []byte("見本 花子")) && !bytes.Contains(content, []byte("0001000")), true)

	u.press("Sign-in and security", "Change the password").fill("present", testapp.Password, "password", "another long and odd phrase").press("Change it").see("Your password is changed")
	u.press("Inbox", "Ask us something").fill("topic", "<b>検針</b>", "words", "いつですか").press("Send").see("<b>検針</b>")
	p.as("support").visit("/staff?kind=enquiry").press("Enquiry", "Add a note").fill("words", "内緒のメモ").press("Save the note", "Answer").fill("words", "毎月1日です").press("Answer")
	u.press("Inbox", "Requests", "Enquiry").see("毎月1日です").seeNo("内緒のメモ")
}

func TestPasskeysAndLosingThem(t *testing.T) {
	p := open(t)
	u := p.as("home")
	devtools, err := u.page.Context().NewCDPSession(u.page)
	u.must(err)
	_, err = devtools.Send("WebAuthn.enable", nil)
	u.must(err)
	_, err = devtools.Send("WebAuthn.addVirtualAuthenticator", map[string]any{"options": map[string]any{"protocol": "ctap2", "transport": "internal", "hasUserVerification": true, "isUserVerified": true}})
	u.must(err)
	u.press("Account", "Sign-in and security", "Set up an authenticator app", "Sign-in and security", "Add a passkey", "Add a passkey").see("Recovery codes")
	u.press("Sign out").signIn("home").see("Second factor").press("Use your passkey").see("Hello")
	p.as("support").visit("/staff/customers?q=はなこ").press("見本 花子", "Clear second factors").fill("how", "折り返しの電話").press("Clear them").see("折り返しの電話")
	p.as("home").see("Hello")
}

func TestAdministration(t *testing.T) {
	p := open(t)
	s := p.as("admin").press("More", "Staff accounts", "Add a staff member").fill("name", "新人 見本", "email", "newcomer@example.com").press("Send the invitation")
	s.press("新人 見本").fill("role", "billing").press("Save", "More", "Audit log").see("Changed staff member 新人 見本").press("More", "Outgoing mail")
	s.press("More", "Announce").next("title", "単価の改定", "body", "4月から変わります。", "on", "2027-04-01", "plans", "lv-time3").press("Send the announcement")
	s.visit("/staff/customers?q=高橋").press("髙橋架空商店", "Send an invitation", "Add a note").fill("words", "電話あり").press("Save the note").see("電話あり")
	p.visitor().visit(p.MailedLink("shop@example.com", "/activate/")).see("Start using My Page").visit(p.MailedLink("newcomer@example.com", "/staff/reset/")).see("Set your password")
	p.GoTo("2026-12-21")
	equal(t, "told", [2]int{p.Notices(p.Of("electric")[0], "coming change"), p.Notices(p.Of("home")[0], "coming change")}, [2]int{1, 0})
}
