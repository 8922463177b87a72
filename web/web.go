// Package web serves the portal and the staff console. It serves the mypage binary
// and is not an API for other programs.
package web

import (
	"compress/gzip"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"
	"github.com/labstack/echo/v4/middleware"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/demo"
	"mypage/internal/operation/consolejobs"
	"mypage/lang"
	"mypage/static"
	"mypage/web/internal/customer"
	"mypage/web/internal/page"
	"mypage/web/internal/public"
	"mypage/web/internal/signin"
	"mypage/web/internal/staff"
)

// Options says what one listener serves.
type Options struct {
	// Only, if set, leaves out the other realm's pages.
	Only auth.Realm
	// Personas are offered by the demo alone.
	Personas []demo.Persona
	// Timeline, if set, lets the demo's visitors move its clock.
	Timeline *demo.Timeline
	Jobs     *consolejobs.Runner
	// Observe, if set, hears of each request.
	Observe func(route string, status int, took time.Duration)
}

// New returns the portal's handler.
func New(app *usecase.App, options Options) http.Handler { return newRouter(app, options).Echo }

func newRouter(app *usecase.App, options Options) *page.Router {
	e := echo.New()
	serves := func(realm auth.Realm) bool { return options.Only == "" || options.Only == realm }
	r := &page.Router{App: app, Echo: e, Serves: serves}
	e.HTTPErrorHandler = r.HandleError
	e.IPExtractor = clientAddress(app.Settings.Server.TrustedProxies)
	e.Use(observe(app, options.Observe))
	e.Use(secure(app))
	// No MinLength: with it, echo miscounts small writes, which cuts PDFs short.
	e.Use(middleware.GzipWithConfig(middleware.GzipConfig{Level: gzip.BestSpeed}))

	machine := page.Access{Audience: page.Machine}
	r.Get("/static/:file", machine, staticFile)
	r.Get("/healthz", machine, func(c *page.Context) error { return c.Echo.String(http.StatusOK, "ok\n") })
	r.Get("/readyz", machine, ready)
	r.Get("/language/:to", machine, switchLanguage)
	signin.Routes(r, auth.Customers)
	signin.Routes(r, auth.Staff)
	public.Routes(r)
	customer.Routes(r)
	staff.Routes(r, options.Jobs)
	if app.Demo {
		public.DemoRoutes(r, options.Personas)
		public.DemoClockRoutes(r, options.Timeline)
	}
	return r
}

func staticFile(c *page.Context) error {
	asset, ok := static.At(c.Request().URL.Path)
	if !ok {
		return fault.NotFound()
	}
	c.Echo.Response().Header().Set(echo.HeaderCacheControl, "public, max-age=31536000, immutable")
	return c.Echo.Blob(http.StatusOK, asset.ContentType, asset.Content)
}

// ready tells a load balancer whether the database answers.
func ready(c *page.Context) error {
	if err := c.App.Ready(c.Request().Context()); err != nil {
		c.LogFailure(err)
		return c.Echo.String(http.StatusServiceUnavailable, "the database does not answer\n")
	}
	return c.Echo.String(http.StatusOK, "ok\n")
}

func switchLanguage(c *page.Context) error {
	to := lang.Choose(c.Param("to"))
	c.SetCookie(page.LanguageCookie, string(to), page.Year)
	return c.Redirect(c.Next("/"))
}
