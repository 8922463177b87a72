package main

import (
	"cmp"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"time"

	"mypage/billing"
	"mypage/internal/app/settings"
	"mypage/internal/app/usecase"
	"mypage/internal/demo"
	"mypage/internal/demo/cardstandin"
	"mypage/internal/operation/consolejobs"
	"mypage/store"
	"mypage/web"
)

type demoCommand struct {
	Listen  string       `placeholder:"ADDR" help:"A loopback address. Default: localhost:8080, or a free port if that is taken."`
	Data    string       `placeholder:"DIR" help:"An empty folder, or one that an earlier demo filled. Default: a temporary one, removed afterwards."`
	Now     billing.Date `placeholder:"DATE" help:"Start the demo's clock on this day, or move an earlier demo on to it. Default: today, or where the folder's clock has got to."`
	NoServe bool         `help:"Fill the folder or move it on, and stop."`
}

type demoAccount struct {
	Role     string `json:"role"`
	Email    string `json:"email"`
	Password string `json:"password"`
}

const usualDemoAddress = "localhost:8080"

func (c *demoCommand) Run(h *host) (err error) {
	address := cmp.Or(c.Listen, usualDemoAddress)
	if !isLoopback(address) {
		return fmt.Errorf("the demo lets anyone in, so it listens on loopback only, such as 127.0.0.1:8080, and not on %q", address)
	}
	if !c.Now.IsZero() {
		// Before anything is written, so that a wrong date leaves no half-made folder.
		if err := demo.CheckStart(c.Now, h.clock()); err != nil {
			return err
		}
	}
	if c.Data == "" {
		if c.Data, err = os.MkdirTemp("", "mypage-demo-"); err != nil {
			return err
		}
		if !c.NoServe {
			defer func() { _ = os.RemoveAll(c.Data) }()
		}
	}
	var listener net.Listener
	if !c.NoServe {
		if listener, err = listen(h, address); err != nil && c.Listen == "" {
			listener, err = listen(h, "localhost:0")
		}
		if err != nil {
			return err
		}
		defer func() { _ = listener.Close() }() // closed already once it has served
		address = shownAddress(address, listener)
	}
	if err := c.adoptRestored(h); err != nil {
		return err
	}
	loaded, fresh, err := c.prepare()
	if err != nil {
		return err
	}
	loaded.Server.URL = "http://" + address
	return withApp(h, loaded, slog.LevelWarn, func(app *usecase.App) error {
		if !fresh && !app.Demo {
			return c.notEmpty()
		}
		app.Clock = h.clock // the timeline starts from the real clock, not from the folder's
		timeline := demo.NewTimeline(app)
		stopCards, err := serveCardStandIn(h, app)
		if err != nil {
			return err
		}
		defer stopCards()

		if fresh {
			err = c.fill(h, timeline)
		} else {
			h.notef("Bringing readings, bills and payments up to date…")
			err = timeline.Resume(h, c.Now)
		}
		if err != nil {
			return err
		}
		h.notef("The demo's date is %s.", app.Today())
		if c.NoServe {
			return nil
		}
		return serveDemo(h, app, timeline, listener)
	})
}

// prepare takes no settings from the environment, so that the demo can reach no real mail server or database.
func (c *demoCommand) prepare() (loaded settings.Settings, fresh bool, err error) {
	if err := os.MkdirAll(c.Data, 0o700); err != nil {
		return loaded, false, err
	}
	entries, err := os.ReadDir(c.Data)
	if fresh = len(entries) == 0; fresh && err == nil {
		err = os.WriteFile(c.settingsFile(), []byte(demo.SettingsFile), 0o600)
	} else if _, absent := os.Stat(c.accountsFile()); absent != nil {
		err = c.notEmpty()
	}
	if err != nil {
		return loaded, false, err
	}
	loaded, err = settings.Load(store.Location{Dir: c.Data}, "", func(string) string { return "" })
	loaded.Mail.Host = ""
	return loaded, fresh, err
}

// adoptRestored gives a demo that was restored from a backup the files that a backup leaves out.
func (c *demoCommand) adoptRestored(h *host) error {
	where := store.Location{Dir: c.Data}
	if !exists(where.DatabaseFile()) || exists(c.settingsFile()) || exists(c.accountsFile()) {
		return nil
	}
	loaded, err := settings.Load(where, "", func(string) string { return "" })
	if err != nil {
		return err
	}
	return withApp(h, loaded, slog.LevelWarn, func(app *usecase.App) error {
		if !app.Demo {
			return c.notEmpty()
		}
		// Its passwords are not known, but each persona is still one click away.
		if err := os.WriteFile(c.accountsFile(), []byte("[]\n"), 0o600); err != nil {
			return err
		}
		return os.WriteFile(c.settingsFile(), []byte(demo.SettingsFile), 0o600)
	})
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func (c *demoCommand) settingsFile() string { return filepath.Join(c.Data, "mypage.toml") }

func (c *demoCommand) accountsFile() string { return filepath.Join(c.Data, "demo-accounts.json") }

func (c *demoCommand) notEmpty() error {
	return fmt.Errorf("%s is not empty, and holds no finished demo; name an empty folder", c.Data)
}

func (c *demoCommand) fill(h *host, timeline *demo.Timeline) error {
	h.notef("Making two years of fictional readings and bills…")
	password := "demo-" + rand.Text()
	if err := timeline.Start(h, c.Now, password); err != nil {
		return err
	}
	var list []demoAccount
	for _, p := range demo.Personas() {
		list = append(list, demoAccount{cmp.Or(string(p.Role), "customer"), p.Email(), password})
	}
	encoded, err := json.MarshalIndent(list, "", "  ")
	h.notef("The sign-ins are in %s.", c.accountsFile())
	return errors.Join(err, os.WriteFile(c.accountsFile(), encoded, 0o600))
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
