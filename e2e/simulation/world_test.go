package simulation

import (
	"database/sql"
	"fmt"
	"log/slog"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"mypage/billing"
	"mypage/e2e/simulation/audit"
	"mypage/internal/app/access"
	"mypage/internal/app/settings"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/demo"
	"mypage/internal/format/table"
	"mypage/internal/operation/imports"
	"mypage/internal/testapp"
	"mypage/store"
	"mypage/store/db"
)

// The cast has this many places. The first are filled by an import, and the rest by applying.
const (
	places            = 8
	importedCustomers = 5
)

// byPost is the place of one who has not agreed to electronic documents, and deadMailbox of one whose mail
// never leaves.
const (
	byPost      = 3
	deadMailbox = 1
)

// world is the product with everything around it: the clock, the staff, the bank and the card processor.
type world struct {
	t        testing.TB
	settings settings.Settings
	now      atomic.Int64
	app      *usecase.App
	portal   portal
	// clerk and approver are two members of the billing staff.
	clerk, approver db.User

	// customers holds the id at each place of the cast, or 0.
	customers [places]int64
	cast      map[int64]string
	lostMail  map[int64]bool
	meters    meters
	bank      bank
	// atStores holds the slips whose first report is all that has come, and slipsRung counts all.
	atStores     []storePayment
	slipsRung    int
	processor    *processor
	cardsEntered int
	cards        *httptest.Server

	database *sql.DB
	auditor  *audit.Auditor
	facts    audit.World
	// line, seen and failures belong to the step being taken.
	line     line
	seen     audit.Step
	failures []audit.Finding
}

func newWorld(t testing.TB) *world {
	t.Helper()
	w := &world{
		t:        t,
		cast:     map[int64]string{},
		lostMail: map[int64]bool{},
		facts: audit.World{
			Cash:      map[int64]int64{},
			Forgiven:  map[int64]int64{},
			Disputed:  map[int64]bool{},
			Closed:    map[string]string{},
			Received:  map[int64]audit.Day{},
			NoConsent: map[int64]bool{},
		},
	}
	w.setDay(firstMonth.First() - 1)
	w.processor = newProcessor(w.clock)
	w.cards = httptest.NewServer(w.processor)
	w.configure()
	w.open()
	w.hireStaff()
	w.importCustomers()
	w.load("prices", demo.PricesFile(firstMonth, firstMonth+monthsLived+2))
	w.auditor = audit.New(&w.portal, &w.facts)
	return w
}

func (w *world) must(err error) {
	w.t.Helper()
	testapp.Must(w.t, err)
}

func (w *world) clock() time.Time { return time.Unix(w.now.Load(), 0) }

func (w *world) setDay(day billing.Date) {
	w.now.Store(day.Start().Add(10 * time.Hour).Unix())
	w.facts.Today = audit.Day(day.String())
}

// configure keeps the database in memory-backed files where there are any, as every commit waits for the disk.
func (w *world) configure() {
	dir, err := os.MkdirTemp("/dev/shm", "mypage-simulation-")
	if err != nil {
		dir, err = os.MkdirTemp("", "mypage-simulation-")
	}
	w.must(err)
	w.must(os.WriteFile(filepath.Join(dir, "mypage.toml"), []byte(demo.SettingsFile), 0o600))
	where := store.Location{Dir: dir, Database: testapp.Postgres(w.t)}
	w.settings, err = settings.Load(where, "", func(string) string { return "" })
	w.must(err)
	w.settings.Server.URL = "http://localhost"
	w.settings.Mail.Host = "mail.invalid" // emptyOutbox plays the mail server
	w.settings.Card = settings.Card{SecretKey: "sk_test", WebhookSecret: "whsec", APIURL: w.cards.URL}
	if where.Database != "" {
		w.database, err = sql.Open("pgx", where.Database)
	} else {
		w.database, err = sql.Open("sqlite", where.DatabaseFile())
	}
	w.must(err)
}

func (w *world) open() {
	var err error
	log := slog.New(slog.NewTextHandler(w.t.Output(), &slog.HandlerOptions{Level: slog.LevelWarn}))
	w.app, err = usecase.Open(w.t.Context(), w.settings, w.clock, log)
	w.must(err)
	w.portal = newPortal(w)
}

func (w *world) close() {
	w.cards.Close()
	w.must(w.database.Close())
	w.must(w.app.Close())
	w.must(os.RemoveAll(w.settings.Location.Dir))
}

func (w *world) hireStaff() {
	for i, user := range []*db.User{&w.clerk, &w.approver} {
		w.must(w.app.Write(w.t.Context(), access.Operator(), func(op *usecase.Op) (err error) {
			*user, err = auth.AddStaff(op, fmt.Sprintf("staff%d@example.com", i), "見本 料金", access.Billing, "")
			return err
		}))
	}
}

func (w *world) importCustomers() {
	file := "customer_number,name,email,address,supply_point,plan,size,start_on,payment," +
		"bank_code,branch_code,account_type,account_number,account_holder,documents_by_post\n"
	described := map[int][]string{}
	for _, c := range []struct {
		who  int
		plan string
		size int64
		way  billing.Payment
	}{
		{who: 0, plan: "lv-standard-b", size: 30, way: billing.Debit},
		{who: 1, plan: "lv-standard-b", size: 40, way: billing.Slip},
		{who: 2, plan: "hv-business", size: 120, way: billing.Debit},
		{who: 2, plan: "hv-snow-b", size: 80, way: billing.Debit},
		{who: 3, plan: "hv-business", size: 90, way: billing.Slip},
		{who: 4, plan: "lv-standard-b", size: 30, way: billing.Card},
	} {
		account := ",,,,"
		if c.way == billing.Debit {
			account = "9999,001,1,7654321,ミホン"
		}
		file += fmt.Sprintf("S%[1]d,見本 %[1]d,s%[1]d@example.com,富良野市架空町%[1]d,%s,%s,%d,%s,%s,%s,%t\n",
			c.who, w.meters.install(c.size), c.plan, c.size, firstMonth.First(), c.way, account, c.who == byPost)
		described[c.who] = append(described[c.who], fmt.Sprintf("%s by %s", c.plan, c.way))
	}
	w.load("contracts", []byte(file))
	for who := range importedCustomers {
		customer, err := w.op().Q.CustomerByNumber(w.t.Context(), fmt.Sprint("S", who))
		w.must(err)
		w.customers[who] = customer.ID
		w.facts.NoConsent[customer.ID] = who == byPost
		w.cast[customer.ID] = fmt.Sprintf("customer %d, on %s", who, strings.Join(described[who], " and "))
	}
}

func (w *world) load(kind string, file []byte) {
	k, err := imports.KindNamed(kind)
	w.must(err)
	_, err = k.Run(w.t.Context(), w.app, access.Operator(), table.Bytes(kind+".csv", file), imports.Options{})
	w.must(err)
}

func (w *world) op() *usecase.Op {
	op, err := w.app.Read(w.t.Context(), access.Operator())
	w.must(err)
	return op
}

func staffActor(user db.User, customerID int64) access.Actor {
	return access.Actor{
		Kind:       access.Staff,
		UserID:     user.ID,
		Name:       user.Name,
		Role:       access.Billing,
		CustomerID: customerID,
	}
}

// asStaff runs a use case on a step's customer.
func (w *world) asStaff(s step, fn func(*usecase.Op) error) error {
	return w.app.Write(w.t.Context(), staffActor(w.clerk, w.customers[s.who]), fn)
}

func (w *world) asCustomer(s step, fn func(*usecase.Op) error) error {
	w.seen.ByCustomer = true
	return w.app.Write(w.t.Context(), access.Actor{Kind: access.Customer, CustomerID: w.customers[s.who]}, fn)
}
