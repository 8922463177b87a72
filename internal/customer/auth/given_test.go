package auth_test

import (
	"encoding/base64"
	"path"
	"strings"
	"sync"
	"time"

	"golang.org/x/crypto/argon2"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/store/db"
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

func (p person) actor() access.Actor {
	return access.Actor{
		Kind:       access.Customer,
		UserID:     p.ID,
		CustomerID: p.contract.CustomerID,
		ReadOnly:   p.access == auth.AccessRead,
	}
}

func member(app *testapp.App, c *contracts.Contract, email, level string) person {
	app.T.Helper()
	user := testapp.MustCall(app, access.Operator(), func(op *usecase.Op) (db.User, error) {
		return auth.Join(op, c.CustomerID, email, level, passwordHash())
	})
	return person{User: user, contract: c, access: level}
}

// owner is a new customer with their own sign-in.
func owner(app *testapp.App) person {
	app.T.Helper()
	c := app.AddSite(testapp.Site{})
	return member(app, c, app.CustomerOf(c).Email, auth.AccessOwner)
}

func staff(app *testapp.App, email string, role access.Role) db.User {
	app.T.Helper()
	return testapp.MustCall(app, access.Operator(), func(op *usecase.Op) (db.User, error) {
		return auth.AddStaff(op, email, "係員", role, passwordHash())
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

func signInFrom(app *testapp.App, client auth.Client, user db.User, password string) (auth.Ticket, error) {
	return auth.SignIn(app.T.Context(), app.App, auth.Realm(user.Realm), user.Email, password, client)
}

// A browser holds a session's token.
type browser struct {
	app   *testapp.App
	realm auth.Realm
	token string
}

func signedIn(app *testapp.App, user db.User) *browser {
	app.T.Helper()
	ticket, err := signInFrom(app, auth.Client{Address: "home"}, user, testapp.Password)
	testapp.Must(app.T, err)
	return &browser{app: app, realm: auth.Realm(user.Realm), token: ticket.Session}
}

// resume loads a page, and returns nil if the session is over.
func (b *browser) resume() *auth.Session {
	b.app.T.Helper()
	s, err := auth.Resume(b.app.T.Context(), b.app.App, b.realm, b.token)
	testapp.Must(b.app.T, err)
	return s
}

func (b *browser) isSignedIn() bool { return b.resume() != nil }

func (b *browser) session() *auth.Session {
	b.app.T.Helper()
	s := b.resume()
	if s == nil {
		b.app.T.Fatal("the session is over")
	}
	return s
}

func (b *browser) act(fn func(*auth.Session, *usecase.Op) error) error {
	b.app.T.Helper()
	s := b.session()
	return b.app.Act(s.Actor, func(op *usecase.Op) error { return fn(s, op) })
}

func wait(app *testapp.App, d time.Duration) { app.SetTime(app.Clock().Add(d)) }

func mailedToken(app *testapp.App, to, prefix string) string {
	app.T.Helper()
	return path.Base(app.MailedLink(to, prefix))
}

func allMail(app *testapp.App, to string) string { return strings.Join(app.MailTo(to), "") }

func asVisitor(app *testapp.App, fn func(*usecase.Op) error) error {
	return app.Act(testapp.AsVisitor(), fn)
}
