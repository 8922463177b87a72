// Package portal serves a test's database as the whole portal, for people to visit.
package portal

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"mypage/internal/app/settings"
	"mypage/internal/demo"
	"mypage/internal/demo/cardstandin"
	"mypage/internal/money/invoicing"
	"mypage/internal/operation/consolejobs"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/visit"
	"mypage/web"
)

// Portal is a served database.
type Portal struct {
	*testapp.App
	URL string
	// CardsURL is the address of the stand-in for the card processor.
	CardsURL string
}

// Demo serves a copy of the demo. The books must hold when the test ends.
func Demo(t testing.TB) *Portal {
	t.Helper()
	app := testapp.Demo(t)
	t.Cleanup(app.Check)
	return serve(app, recorded)
}

// Serve serves a database until its test ends, with a stand-in for the card processor.
func Serve(app *testapp.App) *Portal {
	return serve(app, func(_ *testapp.App, portal http.Handler) http.Handler { return portal })
}

func serve(app *testapp.App, wrap func(*testapp.App, http.Handler) http.Handler) *Portal {
	runner := consolejobs.NewRunner(app.App)
	cards := httptest.NewServer(cardstandin.New(app.Clock))
	portal := web.New(app.App, web.Options{Personas: demo.Personas(), Jobs: runner})
	server := httptest.NewServer(wrap(app, portal))
	app.T.Cleanup(func() {
		server.Close()
		cards.Close()
		runner.Close()
	})
	// Passkeys need a host name.
	app.Settings.Server.URL = strings.Replace(server.URL, "127.0.0.1", "localhost", 1)
	app.Settings.Card = settings.Card{SecretKey: "sk_test", WebhookSecret: "whsec", APIURL: cards.URL}
	return &Portal{App: app, URL: app.Settings.Server.URL, CardsURL: cards.URL}
}

// Visitor is someone who has not signed in.
func (p *Portal) Visitor() *visit.User {
	p.T.Helper()
	return visit.New(p.T, p.URL)
}

// As is a persona or a staff role, signed in and at their home page.
func (p *Portal) As(persona string) *visit.User {
	p.T.Helper()
	return p.Visitor().SignIn(persona)
}

// BillNext meters a contract through a month, moves to the 3rd of the next, and returns the month's bill.
func (p *Portal) BillNext(c *contracts.Contract, month string) *invoicing.Invoice {
	p.T.Helper()
	m := testapp.Date(month + "-01").Month()
	p.Meter(c, m.First().String(), m.Last().String(), 150)
	p.GoTo((m + 1).Day(3).String())
	p.Run(month)
	return p.Bill(c, month)
}
