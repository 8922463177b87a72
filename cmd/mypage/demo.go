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

	"mypage/internal/cardstandin"
	"mypage/internal/core"
	"mypage/internal/demo"
	"mypage/internal/jobs"
	"mypage/internal/settings"
	"mypage/web"
)

type demoCommand struct {
	Listen  string `placeholder:"ADDR" help:"A loopback address. Default: localhost:8080, or a free port if that is taken."`
	Data    string `placeholder:"DIR" help:"An empty folder, or one that an earlier demo filled. Default: a temporary one, removed afterwards."`
	NoServe bool   `help:"Fill the folder and stop."`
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
	loaded, fresh, err := c.prepare()
	if err != nil {
		return err
	}
	loaded.Server.URL = "http://" + address
	return withApp(h, loaded, slog.LevelWarn, func(app *core.App) error {
		if err := c.fill(h, app, fresh); err != nil || c.NoServe {
			return err
		}
		return serveDemo(h, app, listener)
	})
}

// prepare takes no settings from the environment, so that the demo can reach no real mail server or database.
func (c *demoCommand) prepare() (loaded settings.Settings, fresh bool, err error) {
	if err := os.MkdirAll(c.Data, 0o700); err != nil {
		return loaded, false, err
	}
	entries, err := os.ReadDir(c.Data)
	if fresh = len(entries) == 0; fresh && err == nil {
		err = os.WriteFile(filepath.Join(c.Data, "mypage.toml"), []byte(demo.SettingsFile), 0o600)
	} else if _, absent := os.Stat(c.accountsFile()); absent != nil {
		err = c.notEmpty()
	}
	if err != nil {
		return loaded, false, err
	}
	loaded, err = settings.Load(settings.Location{Dir: c.Data}, "", func(string) string { return "" })
	loaded.Mail.Host = ""
	return loaded, fresh, err
}

func (c *demoCommand) accountsFile() string { return filepath.Join(c.Data, "demo-accounts.json") }

func (c *demoCommand) notEmpty() error {
	return fmt.Errorf("%s is not empty, and holds no finished demo; name an empty folder", c.Data)
}

func (c *demoCommand) fill(h *host, app *core.App, fresh bool) error {
	if !fresh && !app.Demo {
		return c.notEmpty()
	} else if !fresh {
		return nil
	}
	h.notef("Making two years of fictional readings and bills…")
	password := "demo-" + rand.Text()
	if err := demo.Fill(h, app, password); err != nil {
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

func serveDemo(h *host, app *core.App, listener net.Listener) error {
	cards, err := listen(h, "127.0.0.1:0")
	if err != nil {
		return err
	}
	app.Settings.Card = settings.Card{SecretKey: "sk_test_stand_in", WebhookSecret: rand.Text(), APIURL: "http://" + cards.Addr().String()}
	runner := jobs.NewRunner(app)
	defer runner.Close()
	h.printf("The demo is at %s/demo", app.Settings.Server.URL)
	return serveAll(h, app, site{listener: listener, handler: onlyLocalNames(web.New(app, web.Options{Personas: demo.Personas(), Jobs: runner}))}, site{listener: cards, handler: cardstandin.New(app.Clock)})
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
