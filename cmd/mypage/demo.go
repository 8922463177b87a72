package main

import (
	"cmp"
	"crypto/rand"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"os"
	"time"

	"mypage/billing"
	"mypage/internal/app/settings"
	"mypage/internal/app/usecase"
	"mypage/internal/demo"
	"mypage/internal/demo/cardstandin"
	"mypage/internal/operation/consolejobs"
	"mypage/web"
)

type demoCommand struct {
	Listen  string       `placeholder:"ADDR" help:"${demo_listen_help}"`
	Data    string       `placeholder:"DIR" help:"${demo_data_help}"`
	Now     billing.Date `placeholder:"DATE" help:"${demo_now_help}"`
	NoServe bool         `help:"Fill the folder or move it on, and stop."`
}

const usualDemoAddress = "localhost:8080"

func (c *demoCommand) Run(h *host) error {
	if err := c.checkFlags(h); err != nil {
		return err
	}
	folder, tidy, err := c.folder()
	if err != nil {
		return err
	}
	defer tidy()
	if c.NoServe {
		return c.open(h, folder, c.address(), func(*usecase.App, *demo.Timeline) error { return nil })
	}

	listener, err := c.listen(h)
	if err != nil {
		return err
	}
	defer func() { _ = listener.Close() }() // closed already once it has served
	address := shownAddress(c.address(), listener)
	return c.open(h, folder, address, func(app *usecase.App, timeline *demo.Timeline) error {
		return serveDemo(h, app, timeline, listener)
	})
}

func (c *demoCommand) address() string { return cmp.Or(c.Listen, usualDemoAddress) }

// checkFlags comes before anything is written, so that a wrong date leaves no half-made folder.
func (c *demoCommand) checkFlags(h *host) error {
	if !isLoopback(c.address()) {
		return fmt.Errorf(
			"the demo lets anyone in, so it listens on loopback only, such as 127.0.0.1:8080, and not on %q",
			c.address())
	}
	if c.Now.IsZero() {
		return nil
	}
	return demo.CheckStart(c.Now, h.clock())
}

// folder makes a temporary one if none is named. With --no-serve that is kept, as it is all that the command gives.
func (c *demoCommand) folder() (folder demoFolder, tidy func(), err error) {
	keep := func() {}
	if c.Data != "" {
		return demoFolder{dir: c.Data}, keep, nil
	}
	dir, err := os.MkdirTemp("", "mypage-demo-")
	if err != nil {
		return demoFolder{}, nil, err
	}
	if c.NoServe {
		return demoFolder{dir: dir}, keep, nil
	}
	return demoFolder{dir: dir}, func() { _ = os.RemoveAll(dir) }, nil
}

// listen falls back on a free port, unless an address was asked for.
func (c *demoCommand) listen(h *host) (net.Listener, error) {
	listener, err := listen(h, c.address())
	if err != nil && c.Listen == "" {
		return listen(h, "localhost:0")
	}
	return listener, err
}

// open fills the folder or brings it up to date, and then hands the demo to use.
func (c *demoCommand) open(
	h *host, folder demoFolder, address string, use func(*usecase.App, *demo.Timeline) error,
) error {
	fresh, err := folder.prepare(h)
	if err != nil {
		return err
	}
	loaded, err := folder.settings()
	if err != nil {
		return err
	}
	loaded.Server.URL = "http://" + address
	return withApp(h, loaded, slog.LevelWarn, func(app *usecase.App) error {
		if !fresh && !app.Demo {
			return folder.notEmpty()
		}
		app.Clock = h.clock // the timeline starts from the real clock, not from the folder's
		timeline := demo.NewTimeline(app)
		stopCards, err := serveCardStandIn(h, app)
		if err != nil {
			return err
		}
		defer stopCards()

		if fresh {
			err = c.fill(h, folder, timeline)
		} else {
			err = c.resume(h, timeline)
		}
		if err != nil {
			return err
		}
		h.notef("The demo's date is %s.", app.Today())
		return use(app, timeline)
	})
}

func (c *demoCommand) fill(h *host, folder demoFolder, timeline *demo.Timeline) error {
	h.notef("Making two years of fictional readings and bills…")
	password := "demo-" + rand.Text()
	if err := timeline.Start(h, c.Now, password); err != nil {
		return err
	}
	h.notef("The sign-ins are in %s.", folder.accountsFile())
	return folder.writeAccounts(password)
}

func (c *demoCommand) resume(h *host, timeline *demo.Timeline) error {
	h.notef("Bringing readings, bills and payments up to date…")
	return timeline.Resume(h, c.Now)
}

// serveCardStandIn runs even when the portal does not, as cards are charged while the demo catches up.
func serveCardStandIn(h *host, app *usecase.App) (stop func(), err error) {
	listener, err := listen(h, "127.0.0.1:0")
	if err != nil {
		return nil, err
	}
	app.Settings.Card = settings.Card{
		SecretKey:     "sk_test_stand_in",
		WebhookSecret: rand.Text(),
		APIURL:        "http://" + listener.Addr().String(),
	}
	server := &http.Server{Handler: cardstandin.New(app.Clock), ReadHeaderTimeout: 10 * time.Second}
	go func() { _ = server.Serve(listener) }() // a charge that cannot reach it is logged
	return func() { _ = server.Close() }, nil
}

func serveDemo(h *host, app *usecase.App, timeline *demo.Timeline, listener net.Listener) error {
	runner := consolejobs.NewRunner(app)
	defer runner.Close()
	portal := web.New(app, web.Options{Personas: demo.Personas(), Timeline: timeline, Jobs: runner})
	h.printf("The demo is at %s/demo", app.Settings.Server.URL)
	return serveAll(h, app, timeline.Run, site{listener: listener, handler: onlyLocalNames(portal)})
}

// onlyLocalNames keeps out a web page that has pointed its own name at loopback.
func onlyLocalNames(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !isLoopback(r.Host) && !isLoopback(r.Host+":80") {
			http.Error(w, "The demo answers on localhost only.", http.StatusMisdirectedRequest)
			return
		}
		next.ServeHTTP(w, r)
	})
}
