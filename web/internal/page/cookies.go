package page

import (
	"cmp"
	"crypto/rand"
	"net/http"
	"strings"
	"time"

	"mypage/internal/app/fault"
	"mypage/internal/customer/auth"
	"mypage/lang"
)

// LanguageCookie holds the reader's choice of language.
const LanguageCookie = "language"

const (
	browserCookie = "browser"
	flashCookie   = "flash"
	// Year is how long a preference is kept.
	Year = 365 * 24 * time.Hour
)

// SessionCookie names a realm's session cookie.
func SessionCookie(realm auth.Realm) string { return string(realm) + "_session" }

func deviceCookie(realm auth.Realm) string { return string(realm) + "_device" }

func (c *Context) cookieName(name string) string {
	if c.App.Settings.Server.Secure() {
		return "__Host-mypage_" + name
	}
	return "mypage_" + name
}

// Cookie returns one of our cookies, or "".
func (c *Context) Cookie(name string) string {
	if cookie, err := c.Request().Cookie(c.cookieName(name)); err == nil {
		return cookie.Value
	}
	return ""
}

// SetCookie keeps a value for so long, or with 0 until the browser closes. An empty value removes the cookie.
func (c *Context) SetCookie(name, value string, keep time.Duration) {
	cookie := &http.Cookie{
		Name:     c.cookieName(name),
		Value:    value,
		Path:     "/",
		MaxAge:   int(keep / time.Second),
		HttpOnly: true,
		Secure:   c.App.Settings.Server.Secure(),
		SameSite: http.SameSiteLaxMode,
	}
	if value == "" {
		cookie.MaxAge = -1
	}
	c.Echo.SetCookie(cookie)
}

// KeepTicket signs the browser in.
func (c *Context) KeepTicket(realm auth.Realm, ticket auth.Ticket) {
	c.SetCookie(SessionCookie(realm), ticket.Session, 0)
	c.SetCookie(deviceCookie(realm), ticket.Device, Year)
}

// KeepSession replaces the token of the request's own session. An empty one signs the browser out.
func (c *Context) KeepSession(token string) { c.SetCookie(SessionCookie(c.Realm), token, 0) }

// Browser returns a random name for this browser, which ties forms and drafts to it.
func (c *Context) Browser() string {
	c.browser = cmp.Or(c.browser, c.Cookie(browserCookie))
	if c.browser == "" {
		c.browser = rand.Text()
		c.SetCookie(browserCookie, c.browser, 0)
	}
	return c.browser
}

// csrfToken differs on every page, so that compression cannot give it away.
func (c *Context) csrfToken() string {
	salt := rand.Text()[:10]
	return salt + "." + c.App.Secrets.Sign("csrf", c.Browser(), salt)
}

var sameOrigin = http.NewCrossOriginProtection()

func (c *Context) checkCSRF() error {
	salt, signature, _ := strings.Cut(c.Posted("csrf"), ".")
	if sameOrigin.Check(c.Request()) == nil && c.App.Secrets.Verify(signature, "csrf", c.Browser(), salt) {
		return nil
	}
	return &fault.Error{
		Kind:    fault.KindForbidden,
		Message: lang.T("この画面から送られたことを確認できませんでした。Cookieを有効にして、画面を開き直してください。"),
	}
}

// Flash leaves a sentence for the next page.
func (c *Context) Flash(text lang.Text) {
	if !text.IsZero() {
		c.SetCookie(flashCookie, c.App.Secrets.Seal(flashCookie, text.For(c.Request().Context())), time.Minute)
	}
}

func (c *Context) takeFlash() lang.Text {
	sealed := c.Cookie(flashCookie)
	if sealed == "" {
		return lang.Text{}
	}
	c.SetCookie(flashCookie, "", 0)
	text, _ := c.App.Secrets.Open(flashCookie, sealed) // a forged one says nothing
	return lang.Same(text)
}
