package e2e

import (
	"strings"
	"testing"

	"github.com/mxschmitt/playwright-go"

	"mypage/e2e/portal"
	"mypage/internal/testapp/scanner"
	"mypage/internal/text/display"
)

// No test here is parallel, so that the audit, which is, starts after them and sees their pages too.

func TestReadingABillAndUsageWithoutJavaScript(t *testing.T) {
	p := portal.Demo(t)
	bill := p.Bill(p.Of("home")[0], "2026-11")
	b := newTab(p, withoutScripts).signIn("home").see("To pay", display.Yen(bill.Total).EN, "At this pace")
	b.press("Bills", "November 2026").see("Basic charge", "Of which consumption tax", display.Yen(bill.Tax).EN)
	b.press("Why did it change?").see("The largest cause", "Against last year")
	b.press("November 2026", display.KWh(bill.Kwh).EN).see("Beside the bill", "When you use it")
	b.must(b.click("See the figures"))
	b.press("Tue 10 Nov").see("Tue 10 Nov 2026")
	b.press("Week", "Earlier", "Month", "Year").see("Last year, per day")
	b.press("日本語").see("使用量").press("ログアウト").see("ログアウトしました")
}

func TestAPhoneCanReadTheSlipsBarcodeOffTheBillsPage(t *testing.T) {
	p := portal.Demo(t)
	printed := p.As("paper").Press("Bills", "November 2026").Download("Payment slip")
	b := newTab(p, withoutScripts).signIn("paper").press("Bills", "November 2026")
	b.must(b.page.SetViewportSize(1280, screenHeight))
	b.must(b.page.EmulateMedia(playwright.PageEmulateMediaOptions{ColorScheme: playwright.ColorSchemeDark}))

	picture, err := b.page.Locator(".barcode").Screenshot()

	b.must(err)
	onScreen, onPaper := scanner.Picture(t, picture), scanner.Picture(t, scanner.Print(t, printed, 300))
	if onScreen != onPaper {
		t.Errorf("the page has %s, and the slip %s", onScreen, onPaper)
	}
}

func TestAnErrorSummaryTakesTheFocusAndLeadsToItsField(t *testing.T) {
	b := newTab(portal.Demo(t), withScripts).visit("/forgot")
	b.fill("email", "not an address").press("Send the link").has(".error-summary:focus")
	b.must(b.page.Keyboard().Press("Tab"))
	b.must(b.page.Keyboard().Press("Enter"))
	b.has(`[name=email][value="not an address"]:focus`)
}

func TestTheKeyboardSkipsToTheContentAndToStaffsSearch(t *testing.T) {
	b := newTab(portal.Demo(t), withScripts).signIn("support")
	b.must(b.page.Keyboard().Press("Tab"))
	b.must(b.page.Keyboard().Press("Enter"))
	b.has("main:focus")
	b.must(b.page.Keyboard().Press("/"))
	b.has("[data-search]:focus")
}

func TestBackKeepsWhatWasEntered(t *testing.T) {
	b := newTab(portal.Demo(t), withScripts).signIn("home").press("Contract", "Change plan")
	b.choose("plan", "lv-flat").press("Continue")
	_, err := b.page.GoBack()
	b.must(err)
	b.has("[name=plan][value=lv-flat]:checked").press("Continue").has("[name=early][value=true]")
}

func TestAFileIsSentAndFetchedThroughTheBrowser(t *testing.T) {
	b := newTab(portal.Demo(t), withScripts).signIn("billing").press("Imports", "Readings")
	b.attach("bad.csv", "supply_point,start,kwh\n1.23E+20,2026-11-02 00:00,1\n").press("Preview it")
	b.has("main :text('Nothing from bad.csv was stored')")

	file, err := b.press("Billing").page.ExpectDownload(func() error { return b.click("Print the post") })
	b.must(err)
	if name := file.SuggestedFilename(); !strings.HasSuffix(name, ".pdf") {
		t.Errorf("the file is named %s", name)
	}
}

func TestPasskeysAndLosingThem(t *testing.T) {
	p := portal.Demo(t)
	b := newTab(p, withScripts).signIn("home")
	devtools, err := b.page.Context().NewCDPSession(b.page)
	b.must(err)
	_, err = devtools.Send("WebAuthn.enable", nil)
	b.must(err)
	authenticator := map[string]any{
		"protocol":            "ctap2",
		"transport":           "internal",
		"hasUserVerification": true,
		"isUserVerified":      true,
	}
	_, err = devtools.Send("WebAuthn.addVirtualAuthenticator", map[string]any{"options": authenticator})
	b.must(err)
	b.press("Account", "Sign-in and security", "Set up an authenticator app")
	b.press("Sign-in and security", "Add a passkey", "Add a passkey").see("Recovery codes")
	b.press("Sign out").signIn("home").see("Second factor").press("Use your passkey").see("Hello")

	p.As("support").Visit("/staff/customers?q=はなこ").
		Press("見本 花子", "Clear second factors").
		Fill("how", "折り返しの電話").Press("Clear them").See("折り返しの電話")
	p.As("home").See("Hello")
}
