package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"net/url"
	"os"
	"runtime"
	"slices"
	"strings"

	"mypage/internal/app/settings"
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

func (c *serveCommand) Run(h *host) error {
	loaded, err := c.load(h)
	if err != nil {
		return err
	}
	return withApp(h, loaded, slog.LevelInfo, func(app *usecase.App) error {
		if app.Demo {
			return errors.New("this database holds the demo, whose passwords are no secret; serve it with `mypage demo`, or name another data folder")
		}
		if problems := unsafeSetUp(&app.Settings, c.Listen); len(problems) > 0 {
			return fmt.Errorf("this set-up is not safe to serve:\n- %s", strings.Join(problems, "\n- "))
		}
		runner := consolejobs.NewRunner(app)
		defer runner.Close()
		sites, err := c.sites(h, app, runner)
		if err != nil {
			return err
		}
		h.printf("Serving %s", app.Settings.Server.URL)
		return serveAll(h, app, func(ctx context.Context) { scheduler.Run(ctx, app) }, sites...)
	})
}

func (c *serveCommand) sites(h *host, app *usecase.App, runner *consolejobs.Runner) (sites []site, err error) {
	server := &app.Settings.Server
	add := func(address string, secured bool, handler func() http.Handler) {
		if address == "" || err != nil {
			return
		}
		var listener net.Listener
		if listener, err = listen(h, address); err == nil {
			server.URL = cmp.Or(server.URL, "http://"+shownAddress(address, listener))
			sites = append(sites, site{listener, handler(), secured})
		}
	}
	observe, metrics := newMetrics(app)
	options := web.Options{Jobs: runner, Observe: observe}
	if server.StaffListen != "" {
		options.Only = auth.Customers
	}
	add(c.Listen, true, func() http.Handler { return web.New(app, options) })
	options.Only = auth.Staff
	add(server.StaffListen, true, func() http.Handler { return web.New(app, options) })
	add(server.MetricsListen, false, func() http.Handler { return metrics })
	return sites, err
}

// unsafeSetUp lists what must be mended before going public. A trial on loopback, with no public address, needs none of it.
func unsafeSetUp(s *settings.Settings, address string) (problems []string) {
	server := s.Server
	local := isLoopback(address) && (server.StaffListen == "" || isLoopback(server.StaffListen))
	if public, err := url.Parse(server.URL); err == nil && local && (server.URL == "" || isLoopbackName(public.Hostname())) {
		return nil
	}
	key, err := os.Stat(s.Location.KeyFile())
	for _, check := range []struct {
		failed bool
		cure   string
	}{
		{!server.Secure(), "set server.url to the portal's https:// address"},
		{server.StaffURL != "" && !strings.HasPrefix(server.StaffURL, "https://"), "set server.staff_url to an https:// address"},
		{server.TLSCert == "" && len(server.TrustedProxies) == 0, "set server.tls_cert and server.tls_key, or name the proxy that ends TLS in server.trusted_proxies"},
		{slices.ContainsFunc(server.TrustedProxies, func(network string) bool { return strings.HasSuffix(network, "/0") }), "server.trusted_proxies must not trust every address"},
		{s.Fictional(), "fill in [retailer]: it is still the fictional company"},
		{s.Mail.Host == "", "fill in [mail]: customers cannot activate or reset a sign-in without it"},
		{s.Mail.Security == "none" && !isLoopbackName(s.Mail.Host), `mail.security may be "none" only for a relay on this machine`},
		{s.Card.APIURL != "", "remove card.api_url, which is for a stand-in"},
		{err == nil && runtime.GOOS != "windows" && key.Mode().Perm()&0o077 != 0, "let only its owner read the key: chmod 600 " + s.Location.KeyFile()},
	} {
		if check.failed {
			problems = append(problems, check.cure)
		}
	}
	return problems
}
