//go:build linux

package main

import (
	"bufio"
	"bytes"
	"fmt"
	"math/rand/v2"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/demo"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/metering"
	"mypage/internal/testapp"
	"mypage/store"
)

const asBinary = "MYPAGE_TEST_AS_BINARY"

// TestMain lets the test binary be mypage itself, so that tests can start and kill the real program.
func TestMain(m *testing.M) {
	if os.Getenv(asBinary) != "" {
		main()
	}
	os.Exit(m.Run())
}

// retailer is a data folder with homes, on PostgreSQL if the tests have a server.
type retailer struct {
	*testapp.App
	t        *testing.T
	homes    int
	readings string
}

func newRetailer(t *testing.T, where store.Location, homes int) *retailer {
	t.Helper()
	t.Parallel()
	r := &retailer{App: testapp.Open(t, where), t: t, homes: homes}
	month := billing.NewMonth(2026, 11)
	r.Import("contracts", string(demo.HomesFile(homes, month)))
	r.Import("prices", string(demo.PricesFile(month, month)))
	r.Do(0, func(op *usecase.Op) error {
		_, err := auth.Join(op, 1, "a@example.com", auth.AccessOwner, auth.Hash(testapp.Password))
		return err
	})
	var readings bytes.Buffer
	testapp.Must(t, demo.WriteHomeReadings(&readings, homes, month))
	r.readings = write(t, where.Dir, "readings.csv", readings.Bytes())
	return r
}

func (r *retailer) command(args ...string) *exec.Cmd {
	command := exec.CommandContext(r.t.Context(), os.Args[0], args...)
	where := r.Settings.Location
	command.Env = append(os.Environ(), asBinary+"=yes", "MYPAGE_DATA="+where.Dir, "MYPAGE_DATABASE="+where.Database)
	return command
}

// killUntilDone kills a command ever later, at random, and checks the books each time, until it gets to finish.
func (r *retailer) killUntilDone(random *rand.Rand, after func(), args ...string) {
	r.t.Helper()
	for wait := 40 * time.Millisecond; ; wait += time.Duration(random.Int64N(int64(wait))) {
		command := r.command(args...)
		var out bytes.Buffer
		command.Stdout, command.Stderr = &out, &out
		testapp.Must(r.t, command.Start())
		timer := time.AfterFunc(wait, func() { _ = command.Process.Kill() })
		err := command.Wait()
		timer.Stop()
		r.Check()
		after()
		if err == nil {
			return
		}
		if command.ProcessState.ExitCode() != -1 {
			r.t.Fatalf("%v: %v\n%s", args, err, &out)
		}
	}
}

func (r *retailer) serve() (*exec.Cmd, *testapp.Client) {
	r.t.Helper()
	command := r.command("serve", "--listen", "127.0.0.1:0")
	out, err := command.StdoutPipe()
	testapp.Must(r.t, err, command.Start())
	r.t.Cleanup(func() { _ = command.Wait() }) // killed with the test's context
	line, err := bufio.NewReader(out).ReadString('\n')
	testapp.Must(r.t, err)
	return command, testapp.NewClient(r.t, strings.TrimSpace(strings.TrimPrefix(line, "Serving ")))
}

// awaitFirstBill gives up after a minute, and leaves the failure to the checks that follow.
func (r *retailer) awaitFirstBill() {
	counter := invoicing.NumberCounter(billing.NewMonth(2026, 11))
	until := time.Now().Add(time.Minute)
	for time.Now().Before(until) {
		issued, _ := r.Op().Q.Count(r.t.Context(), counter)
		if issued > 0 {
			return
		}
		time.Sleep(5 * time.Millisecond)
	}
}

func (r *retailer) expectBilledOnce() {
	r.t.Helper()
	r.Check()
	totals, err := r.Op().Q.MonthTotals(r.t.Context(), billing.NewMonth(2026, 11))
	if err != nil || totals.Bills != int64(r.homes) {
		r.t.Fatalf("%+v, %v", totals, err)
	}
	testapp.Must(r.t, contracts.Each(r.Op(), func(c *contracts.Contract) error {
		if n := r.Notices(c, "bill is ready"); n != 1 {
			return fmt.Errorf("%s was told %d times", c.SupplyPoint, n)
		}
		return nil
	}))
}

func TestKilledCommandsLoseAndDoubleNothing(t *testing.T) {
	r := newRetailer(t, store.Location{Dir: t.TempDir(), Database: testapp.Postgres(t)}, 300)
	random := rand.New(rand.NewPCG(8, 8))
	november := billing.NewMonth(2026, 11).Span()
	r.killUntilDone(random, func() {
		first, err := metering.Shown(r.Op(), demo.SupplyPoint(0), november)
		testapp.Must(t, err)
		last, err := metering.Shown(r.Op(), demo.SupplyPoint(r.homes-1), november)
		testapp.Must(t, err)
		if len(first.Readings) != len(last.Readings) {
			t.Fatal("half a file went in")
		}
	}, "import", "readings", r.readings)
	r.killUntilDone(random, func() {}, "bill", "--month", "2026-11", "--on", "2026-12-03")
	r.expectBilledOnce()

	request := filepath.Join(t.TempDir(), "request.txt")
	// The binary runs on the real clock, and refuses a day that has passed.
	debitDay := billing.Calendar{}.NextBankDay(max(billing.DateOf(time.Now()), testapp.Date("2026-12-03")) + 1)
	testapp.Must(t, r.command("debit", "request", "--on", debitDay.String(), "--out", request).Run())
	result := allCollected(t, request)
	r.killUntilDone(random, func() {}, "debit", "result", result)
	owed, err := r.Op().Q.LedgerBefore(t.Context(), billing.NewDate(billing.LastYear, 1, 1))
	if err != nil || owed != 0 {
		t.Errorf("%d yen is left, %v", owed, err)
	}
}

func TestAKilledServerKeepsWhatItAcknowledged(t *testing.T) {
	r := newRetailer(t, store.Location{Dir: t.TempDir(), Database: testapp.Postgres(t)}, 1)
	random := rand.New(rand.NewPCG(9, 9))
	acknowledged := 0
	for range 3 {
		server, client := r.serve()
		form := client.Get("/cooling-off")
		time.AfterFunc(time.Duration(50+random.IntN(200))*time.Millisecond, func() { _ = server.Process.Kill() })
		action, values := form.Form("name", "見本", "address", "札幌市")
		for {
			values.Set("submission", fmt.Sprint(acknowledged))
			if page, err := client.Try(action, values); err != nil || page.Status != http.StatusOK {
				break
			}
			acknowledged++
		}
		// The browser sends the form that got no answer again.
		_, next := r.serve()
		client.Base = next.Base
		client.Send(action, values).Expect(t, http.StatusOK, "受付番号")
		acknowledged++
	}
	stored, err := r.Op().Q.Count(t.Context(), "request")
	r.Check()
	if err != nil || stored != int64(acknowledged) {
		t.Errorf("%d stored, %d acknowledged, %v", stored, acknowledged, err)
	}
}

func TestTwoServersAndTwoBillRunsShareOneDatabase(t *testing.T) {
	r := newRetailer(t, store.Location{Dir: t.TempDir(), Database: testapp.Postgres(t)}, 600)
	r.Import("readings", string(testapp.Read(t, r.readings)))
	doomedServer, client := r.serve()
	survivor, other := r.serve()
	client.SignIn("/login", "a@example.com").Expect(t, http.StatusOK, "Hello")
	doomedRun := r.command("bill", "--month", "2026-11", "--on", "2026-12-03")
	run := r.command("bill", "--month", "2026-11", "--on", "2026-12-03")
	testapp.Must(t, doomedRun.Start(), run.Start())
	r.awaitFirstBill()
	_ = doomedRun.Process.Kill() // it may have finished
	_ = doomedServer.Process.Kill()
	_ = doomedRun.Wait()
	testapp.Must(t, run.Wait())
	client.Base = other.Base
	client.Get("/bills").Expect(t, http.StatusOK, "November 2026")
	r.expectBilledOnce()
	testapp.Must(t, survivor.Process.Signal(syscall.SIGTERM), survivor.Wait())
}

// A limit on file size fails writes as a full disk does, and can be lifted while the server runs.
func TestAFullDiskIsExplainedAndRecoveredFrom(t *testing.T) {
	r := newRetailer(t, store.Location{Dir: t.TempDir()}, 1)
	server, client := r.serve()
	client.SignIn("/login", "a@example.com")
	action, values := client.Get("/contracts/1/usage/budget").Form("budget", "12345")
	limit := func(bytes uint64) {
		size := &unix.Rlimit{Cur: bytes, Max: unix.RLIM_INFINITY}
		testapp.Must(t, unix.Prlimit(server.Process.Pid, unix.RLIMIT_FSIZE, size, nil))
	}
	limit(1)
	client.Send(action, values).Expect(t, http.StatusInsufficientStorage, "disk is full", `value="12345"`)
	client.Get("/bills").Expect(t, http.StatusOK)
	limit(unix.RLIM_INFINITY)
	client.Send(action, values).Expect(t, http.StatusOK, "Your budget is ¥12,345")
	r.Check()
}
