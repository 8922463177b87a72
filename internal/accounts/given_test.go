package accounts_test

import (
	"encoding/base64"
	"path"
	"strings"
	"sync"
	"time"

	"golang.org/x/crypto/argon2"

	"mypage/internal/accounts"
	"mypage/internal/contracts"
	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/testapp"
)

// passwordHash is of testapp.Password. It records cheap settings, so that guessing at it costs a test nothing.
var passwordHash = sync.OnceValue(func() string { return cheapHash(testapp.Password) })

func cheapHash(password string) string {
	salt, encode := []byte("a salt for tests"), base64.RawStdEncoding.EncodeToString
	key := argon2.IDKey([]byte(password), salt, 1, 8, 1, 32)
	return "$argon2id$v=19$m=8,t=1,p=1$" + encode(salt) + "$" + encode(key)
}

// A person is a sign-in to one customer's account.
type person struct {
	db.User
	contract *contracts.Contract
	access   string
}

func (p person) actor() core.Actor {
	return core.Actor{
		Kind: core.Customer, UserID: p.ID, CustomerID: p.contract.CustomerID, ReadOnly: p.access == accounts.AccessRead,
	}
}

func member(app *testapp.App, c *contracts.Contract, email, access string) person {
	app.T.Helper()
	user := testapp.MustCall(app, core.Operator(), func(op *core.Op) (db.User, error) {
		return accounts.Join(op, c.CustomerID, email, access, passwordHash())
	})
	return person{User: user, contract: c, access: access}
}

// owner is a new customer with their own sign-in.
func owner(app *testapp.App) person {
	app.T.Helper()
	c := app.AddSite(testapp.Site{})
	return member(app, c, app.CustomerOf(c).Email, accounts.AccessOwner)
}

func staff(app *testapp.App, email string, role core.Role) db.User {
	app.T.Helper()
	return testapp.MustCall(app, core.Operator(), func(op *core.Op) (db.User, error) {
		return accounts.AddStaff(op, email, "係員", role, passwordHash())
	})
}

func storedUser(app *testapp.App, id int64) db.User {
	app.T.Helper()
	user, err := app.Op().Q.User(app.T.Context(), id)
	testapp.Must(app.T, err)
	return user
}

// membersOf lists an account's sign-ins as "address access".
func membersOf(app *testapp.App, c *contracts.Contract) (members []string) {
	app.T.Helper()
	rows, err := app.Op().Q.Members(app.T.Context(), c.CustomerID)
	testapp.Must(app.T, err)
	for _, row := range rows {
		members = append(members, row.User.Email+" "+row.Access)
	}
	return members
}

func signInFrom(app *testapp.App, client accounts.Client, user db.User, password string) (accounts.Ticket, error) {
	return accounts.SignIn(app.T.Context(), app.App, accounts.Realm(user.Realm), user.Email, password, client)
}

// A browser holds a session's token.
type browser struct {
	app   *testapp.App
	realm accounts.Realm
	token string
}

func signedIn(app *testapp.App, user db.User) *browser {
	app.T.Helper()
	ticket, err := signInFrom(app, accounts.Client{Address: "home"}, user, testapp.Password)
	testapp.Must(app.T, err)
	return &browser{app: app, realm: accounts.Realm(user.Realm), token: ticket.Session}
}

// resume loads a page, and returns nil if the session is over.
func (b *browser) resume() *accounts.Session {
	b.app.T.Helper()
	s, err := accounts.Resume(b.app.T.Context(), b.app.App, b.realm, b.token)
	testapp.Must(b.app.T, err)
	return s
}

func (b *browser) isSignedIn() bool { return b.resume() != nil }

func (b *browser) session() *accounts.Session {
	b.app.T.Helper()
	s := b.resume()
	if s == nil {
		b.app.T.Fatal("the session is over")
	}
	return s
}

func (b *browser) act(fn func(*accounts.Session, *core.Op) error) error {
	b.app.T.Helper()
	s := b.session()
	return b.app.Act(s.Actor, func(op *core.Op) error { return fn(s, op) })
}

func wait(app *testapp.App, d time.Duration) { app.SetTime(app.Clock().Add(d)) }

func mailedToken(app *testapp.App, to, prefix string) string {
	app.T.Helper()
	return path.Base(app.MailedLink(to, prefix))
}

func allMail(app *testapp.App, to string) string { return strings.Join(app.MailTo(to), "") }

func asVisitor(app *testapp.App, fn func(*core.Op) error) error {
	return app.Act(testapp.AsVisitor(), fn)
}
