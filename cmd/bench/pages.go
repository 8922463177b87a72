package main

import (
	"bufio"
	"context"
	"fmt"
	"log/slog"
	"net/url"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"sync"
	"time"

	"mypage/internal/app/access"
	"mypage/internal/app/settings"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/customer/requests"
	"mypage/internal/demo"
	"mypage/internal/operation/scheduler"
	"mypage/store/db"
)

const signedIn = 200

// server is the real binary serving a retailer, with some people signed in.
type server struct {
	*retailer
	process     *exec.Cmd
	url         string
	staffCookie string
	visitors    []visitor
}

type visitor struct {
	cookie, bill string
	contract     int64
}

func (r *retailer) serve() *server {
	s := &server{retailer: r}
	s.prepare()
	r.readings(firstMonth + 1) // made now, so that making it is not measured later

	s.process = exec.CommandContext(context.Background(), r.binary, r.arguments("serve", "--listen", "127.0.0.1:0")...)
	out := get(s.process.StdoutPipe())
	must(s.process.Start())
	greeting := get(bufio.NewReader(out).ReadString('\n'))
	s.url = strings.TrimSpace(strings.TrimPrefix(greeting, "Serving "))
	return s
}

func (s *server) stop() {
	must(s.process.Process.Signal(os.Interrupt))
	must(s.process.Wait())
}

// prepare signs people in and does the day's scheduled work, which would otherwise run beside the measurements.
func (s *server) prepare() {
	ctx := context.Background()
	loaded := get(settings.Load(s.where, "", func(string) string { return "" }))
	app := get(usecase.Open(ctx, loaded, time.Now, slog.Default()))
	must(app.Write(ctx, access.Operator(), s.populate))
	must(scheduler.Tick(ctx, app))
	must(app.Close())
}

func (s *server) populate(op *usecase.Op) error {
	for n := range signedIn {
		s.visitors = append(s.visitors, s.signIn(op, n))
	}
	for n := range 100 + s.homes/100 {
		get(requests.Enquire(op.ForCustomer(int64(n+1)), "", "", "件名", "内容"))
	}
	admin := get(auth.AddStaff(op, "staff@example.com", "見本", access.Admin, ""))
	s.staffCookie = "mypage_staff_session=" + sessionOf(op, admin)
	return nil
}

// signIn makes the nth visitor. They are spread evenly over the homes.
func (s *server) signIn(op *usecase.Op, n int) visitor {
	point := demo.SupplyPoint(n * s.homes / signedIn)
	contract := get(op.Q.SupplyPointContracts(op, point))[0]
	user := get(auth.Join(op, contract.CustomerID, fmt.Sprint(n, "@example.com"), auth.AccessOwner, ""))
	return visitor{
		cookie:   "mypage_customer_session=" + sessionOf(op, user),
		bill:     get(op.Q.LatestBills(op, contract.CustomerID))[0].Number,
		contract: contract.ID,
	}
}

func sessionOf(op *usecase.Op, user db.User) string {
	return get(auth.StartSession(op, user, auth.Client{})).Session
}

func (v visitor) usagePath() string { return fmt.Sprint("/contracts/", v.contract, "/usage") }

// page gives the path of the nth request.
type page struct {
	name  string
	staff bool
	path  func(v visitor, n int) string
}

var everydayPages = []page{
	{name: "home", path: func(visitor, int) string { return "/" }},
	{name: "bill", path: func(v visitor, _ int) string { return "/bills/" + v.bill }},
	{name: "usage", path: func(v visitor, _ int) string { return v.usagePath() }},
}

// searchingPages are those that could slow down as the retailer grows.
var searchingPages = []page{
	{name: "staff search", staff: true, path: searchPath},
	{name: "work queue", staff: true, path: func(visitor, int) string { return "/staff" }},
	{name: "plan comparison", path: func(v visitor, _ int) string { return v.usagePath() + "/plans" }},
}

var searches = []string{"みほん", "H00001", "試作"}

func searchPath(_ visitor, n int) string {
	return "/staff/customers?q=" + url.QueryEscape(searches[n%len(searches)])
}

func (s *server) load(p page, workers int) rate {
	return hammer(workers, func(n int) bool {
		v := s.visitors[n%signedIn]
		cookie := v.cookie
		if p.staff {
			cookie = s.staffCookie
		}
		return fetch(s.url+p.path(v, n), cookie) != nil
	})
}

var csrfField = regexp.MustCompile(`name="csrf" value="([^"]+)"`)

// postWhile has one customer after another set a budget, up to 20 a second.
// It goes on for as long as the work takes, or ten minutes.
func (s *server) postWhile(work func()) rate {
	home := fetch(s.url+"/", s.visitors[0].cookie)
	token := string(csrfField.FindSubmatch(home)[1])
	ctx, done := context.WithTimeout(context.Background(), 10*time.Minute)
	var working sync.WaitGroup
	defer working.Wait()
	working.Go(func() {
		defer done()
		work()
	})

	pauseAndGoOn := func() bool {
		time.Sleep(50 * time.Millisecond)
		return ctx.Err() == nil
	}
	return measure(1, pauseAndGoOn, func(n int) bool {
		v := s.visitors[n%signedIn]
		return post(s.url+v.usagePath()+"/budget", v.cookie, url.Values{
			"csrf":       {token},
			"budget":     {fmt.Sprint(10_000 + n)},
			"submission": {fmt.Sprint(time.Now().UnixNano())},
		})
	})
}
