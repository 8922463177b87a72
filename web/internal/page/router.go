package page

import (
	"cmp"
	"errors"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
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
		acting.Realm = auth.Staff
		acting.Role = access.Support
		r.add(method, ActingPrefix+path, acting, h)
	}
	if a.Realm != "" && !a.Everywhere && !r.Serves(a.Realm) {
		return
	}
	r.Routes = append(r.Routes, Route{Method: method, Path: path, Access: a})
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

// serve takes one request from its route's rule to its handler.
func (c *Context) serve(a Access, h Handler) error {
	request := c.Request()
	request.Body = http.MaxBytesReader(c.Echo.Response(), request.Body, cmp.Or(a.Upload, usualBodyLimit))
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
	if c.Op, err = c.App.Read(request.Context(), actor); err != nil {
		return err
	}
	if a.staffActing() {
		if err := c.openAccount(); err != nil {
			return err
		}
	}
	if c.Posting() {
		if err := c.readForm(a); err != nil {
			return err
		}
		// Again, as an upload may have taken minutes to arrive.
		if c.Op, err = c.App.Read(request.Context(), actor); err != nil {
			return err
		}
	}
	return h(c)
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
