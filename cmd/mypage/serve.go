package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"strings"

	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/operation/consolejobs"
	"mypage/internal/operation/scheduler"
	"mypage/web"
)

type serveCommand struct {
	dataFlags
	Listen string `default:"127.0.0.1:8080" placeholder:"ADDR" help:"The address to listen on. Default: ${default}."`
}

var errServingDemo = errors.New("this database holds the demo, whose passwords are no secret; " +
	"serve it with `mypage demo`, or name another data folder")

func (c *serveCommand) Run(h *host) error {
	loaded, err := c.load(h)
	if err != nil {
		return err
	}
	return withApp(h, loaded, slog.LevelInfo, func(app *usecase.App) error { return c.serve(h, app) })
}

func (c *serveCommand) serve(h *host, app *usecase.App) error {
	if app.Demo {
		return errServingDemo
	}
	if cures := unsafeSetUp(&app.Settings, c.Listen); len(cures) > 0 {
		return fmt.Errorf("this set-up is not safe to serve:\n- %s", strings.Join(cures, "\n- "))
	}
	if err := app.Settings.CheckReal(); err != nil {
		h.notef("warning: %v", err)
	}
	runner := consolejobs.NewRunner(app)
	defer runner.Close()
	sites, err := c.openSites(h, app, runner)
	if err != nil {
		return err
	}
	h.printf("Serving %s", app.Settings.Server.URL)
	return serveAll(h, app, func(ctx context.Context) { scheduler.Run(ctx, app) }, sites...)
}

// openSites listens on each address that is set. With no public address, the first becomes it.
func (c *serveCommand) openSites(h *host, app *usecase.App, runner *consolejobs.Runner) (sites []site, err error) {
	server := &app.Settings.Server
	figures := newMetrics(app)
	// A handler is made only once the public address is known.
	portalFor := func(only auth.Realm) func() http.Handler {
		return func() http.Handler {
			return web.New(app, web.Options{Jobs: runner, Observe: figures.observe, Only: only})
		}
	}
	var mainRealm auth.Realm // both, unless staff have an address of their own
	if server.StaffListen != "" {
		mainRealm = auth.Customers
	}

	for _, wanted := range []struct {
		address string
		handler func() http.Handler
		secured bool
	}{
		{address: c.Listen, handler: portalFor(mainRealm), secured: true},
		{address: server.StaffListen, handler: portalFor(auth.Staff), secured: true},
		{address: server.MetricsListen, handler: figures.handler},
	} {
		if wanted.address == "" {
			continue
		}
		listener, err := listen(h, wanted.address)
		if err != nil {
			return nil, err
		}
		server.URL = cmp.Or(server.URL, "http://"+shownAddress(wanted.address, listener))
		sites = append(sites, site{listener: listener, handler: wanted.handler(), secured: wanted.secured})
	}
	return sites, nil
}
