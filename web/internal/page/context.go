package page

import (
	"net/http"
	"net/netip"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/text/jptext"
	"mypage/lang"
	"mypage/store/db"
	"mypage/views/ui"
)

// Context is one request.
type Context struct {
	Echo echo.Context
	App  *usecase.App
	// Op reads as the request's actor.
	Op *usecase.Op
	// Session is nil for a stranger.
	Session *auth.Session
	// Customer is the account in view, on its own pages.
	Customer db.Customer
	Frame    *ui.Frame
	Realm    auth.Realm
	browser  string
}

func (r *Router) newContext(e echo.Context, realm auth.Realm) *Context {
	c := &Context{Echo: e, App: r.App, Realm: realm}
	c.Frame = &ui.Frame{Settings: &r.App.Settings, Demo: r.App.Demo, Here: e.Request().URL.RequestURI()}
	if r.DemoClock {
		c.Frame.DemoDate = r.App.Today()
	}
	ctx := ui.WithFrame(lang.With(e.Request().Context(), lang.Lang(c.Cookie(LanguageCookie))), c.Frame)
	e.SetRequest(e.Request().WithContext(ctx))
	return c
}

// Request returns the HTTP request.
func (c *Context) Request() *http.Request { return c.Echo.Request() }

// Posting reports whether the request is a form being sent.
func (c *Context) Posting() bool { return c.Request().Method == http.MethodPost }

// Param returns a part of the path.
func (c *Context) Param(name string) string { return storable(c.Echo.Param(name)) }

// Query returns a value from the address.
func (c *Context) Query(name string) string { return storable(c.Echo.QueryParam(name)) }

// Posted returns a value from the form.
func (c *Context) Posted(name string) string { return storable(c.Request().PostFormValue(name)) }

// PostedAll returns every value of a field, such as a group of boxes.
func (c *Context) PostedAll(name string) (values []string) {
	for _, value := range c.Request().PostForm[name] {
		values = append(values, storable(value))
	}
	return values
}

// storable drops the bytes that PostgreSQL refuses in text.
func storable(text string) string {
	return strings.ToValidUTF8(strings.ReplaceAll(text, "\x00", ""), "")
}

// ID returns a number from the path, or 0, which no row has.
func (c *Context) ID(name string) int64 { return Number(c.Param(name)) }

// Number reads a whole number, or returns 0.
func Number(text string) int64 {
	n, _ := strconv.ParseInt(text, 10, 64)
	return n
}

// QueryDate returns a day from the address, or the fallback if it has none that can be billed.
func (c *Context) QueryDate(name string, fallback billing.Date) billing.Date {
	if day, ok := jptext.Date(c.Query(name)); ok && canBeShown(day.Month()) {
		return day
	}
	return fallback
}

// QueryMonth is QueryDate for a month.
func (c *Context) QueryMonth(name string, fallback billing.Month) billing.Month {
	if month, ok := jptext.Month(c.Query(name)); ok && canBeShown(month) {
		return month
	}
	return fallback
}

// canBeShown leaves room for the year before, which pages compare with.
func canBeShown(month billing.Month) bool {
	return month.Year() > billing.FirstYear+1 && month.Year() < billing.LastYear
}

// Write runs fn in one transaction, as the request's actor.
func (c *Context) Write(fn func(*usecase.Op) error) error { return c.App.Write(c.Op, c.Op.Actor, fn) }

// Act runs fn in one transaction, then goes to a page with a word on what was done.
func (c *Context) Act(to string, flash lang.Text, fn func(*usecase.Op) error) error {
	if err := c.Write(fn); err != nil {
		return err
	}
	c.Flash(flash)
	return c.Redirect(to)
}

// Next returns the address that the request asks to go on to, if it is one of ours.
func (c *Context) Next(fallback string) string {
	next := c.Query("next")
	local := strings.HasPrefix(next, "/") && !strings.HasPrefix(next, "//")
	// Browsers read a backslash as a slash, and skip tabs and line breaks.
	disguised := strings.ContainsFunc(next, func(r rune) bool { return r == '\\' || r <= ' ' })
	if !local || disguised {
		return fallback
	}
	return next
}

// Client describes the browser.
func (c *Context) Client() auth.Client {
	agent := []rune(jptext.Clean(storable(c.Request().UserAgent())))
	address := c.Echo.RealIP()
	// One IPv6 subscriber has a whole /64.
	if ip, err := netip.ParseAddr(address); err == nil && ip.Unmap().Is6() {
		address = netip.PrefixFrom(ip.WithZone(""), 64).Masked().String()
	}
	const longestAgent = 200
	return auth.Client{
		Address: address,
		Agent:   string(agent[:min(len(agent), longestAgent)]),
		Device:  c.Cookie(deviceCookie(c.Realm)),
	}
}

// Throttle limits a kind of attempt from this address.
func (c *Context) Throttle(what string, attempts int64, also ...auth.Limit) error {
	perAddress := auth.Limit{Key: []string{what, c.Client().Address}, Attempts: attempts}
	return auth.Throttle(c.Op, c.App, append([]auth.Limit{perAddress}, also...)...)
}
