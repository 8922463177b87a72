package page

import (
	"cmp"
	"errors"
	"net/http"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/lang"
	"mypage/store"
)

// Handler answers one request.
type Handler func(*Context) error

// Route is one row of the route table.
type Route struct {
	Method, Path string
	Access       Access
}

// Router adds routes to echo, each with its rule.
type Router struct {
	App    *usecase.App
	Echo   *echo.Echo
	Routes []Route
	// Serves says whether this listener has the routes of a realm.
	Serves func(auth.Realm) bool
	// DemoClock says that visitors can move the demo's clock.
	DemoClock bool
}

// Get adds a page.
func (r *Router) Get(path string, a Access, h Handler) { r.add(http.MethodGet, path, a, h) }

// Post adds an act.
func (r *Router) Post(path string, a Access, h Handler) { r.add(http.MethodPost, path, a, h) }

// Form adds a page that posts to itself.
func (r *Router) Form(path string, a Access, h Handler) {
	r.Get(path, a, h)
	r.Post(path, a, h)
}

// add also gives staff every route of a customer's account, so that they follow the same rules.
func (r *Router) add(method, path string, a Access, h Handler) {
	if a.Audience == Account && a.Realm == auth.Customers {
		acting := a
		acting.Realm, acting.Role = auth.Staff, access.Support
		r.add(method, ActingPrefix+path, acting, h)
	}
	if a.Realm != "" && !a.Everywhere && !r.Serves(a.Realm) {
		return
	}
	r.Routes = append(r.Routes, Route{method, path, a})
	r.Echo.Add(method, path, func(e echo.Context) error {
		c := r.newContext(e, a.Realm)
		defer c.removeUploads()
		if err := c.serve(a, h); err != nil {
			return c.fail(err)
		}
		return nil
	})
}

const usualBodyLimit = 256 << 10

func (c *Context) serve(a Access, h Handler) error {
	request := c.Request()
	limit := cmp.Or(a.Upload, usualBodyLimit)
	request.Body = http.MaxBytesReader(c.Echo.Response(), request.Body, limit)
	if a.Audience == Machine {
		return h(c)
	}
	detour, actor, err := c.admit(a)
	if err != nil {
		return err
	}
	if detour != "" {
		return c.Redirect(detour)
	}
	if request.Method == http.MethodPost {
		if a.Upload > 0 {
			c.AllowSlowTransfer()
		}
		if err := c.readForm(); err != nil {
			return err
		}
	}
	if c.Op, err = c.App.Read(request.Context(), actor); err != nil {
		return err
	}
	return h(c)
}

// AllowSlowTransfer lifts the server's usual time limits, for a large file.
func (c *Context) AllowSlowTransfer() {
	control, until := http.NewResponseController(c.Echo.Response()), time.Now().Add(20*time.Minute)
	_, _ = control.SetReadDeadline(until), control.SetWriteDeadline(until) // without support, the usual limits stay
}

func (c *Context) readForm() error {
	request := c.Request()
	err := request.ParseForm()
	if err == nil {
		if err = request.ParseMultipartForm(1 << 20); errors.Is(err, http.ErrNotMultipart) {
			err = nil
		}
	}
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge || store.IsFull(err) {
		return err
	} else if err != nil {
		return fault.Invalid("", lang.T("送信が途中で切れたようです。前の画面に戻って、もう一度お送りください。"))
	}
	return c.checkCSRF()
}

func (c *Context) removeUploads() {
	if uploads := c.Request().MultipartForm; uploads != nil {
		_ = uploads.RemoveAll() // they are in the system's temporary folder
	}
}

// HandleError answers what no route did, such as an unknown address.
func (r *Router) HandleError(err error, e echo.Context) {
	realm := auth.Customers
	if strings.HasPrefix(e.Request().URL.Path, "/staff") && r.Serves(auth.Staff) {
		realm = auth.Staff
	}
	if e.Response().Committed {
		return
	}
	c := r.newContext(e, realm)
	if known, ok := errors.AsType[*echo.HTTPError](err); ok && known.Code < http.StatusInternalServerError {
		_, _, _ = c.admit(Access{Audience: Anyone, Realm: realm}) // only for the navigation
		err = fault.NotFound()
	}
	_ = c.fail(err) // the connection is gone
}
