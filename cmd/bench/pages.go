package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"mypage/internal/app/access"
	"mypage/internal/app/settings"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/customer/requests"
	"mypage/internal/demo"
	"mypage/internal/operation/scheduler"
)

const (
	connections = 16
	loadFor     = 5 * time.Second
	signedIn    = 200
)

var client = &http.Client{Timeout: time.Minute, Transport: &http.Transport{MaxIdleConnsPerHost: connections, DisableCompression: true},
	CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }}

// fetch returns a page, or nil if it failed. A form's success is a redirect.
func fetch(address, cookie string, form url.Values) []byte {
	method, want := http.MethodGet, http.StatusOK
	if form != nil {
		method, want = http.MethodPost, http.StatusSeeOther
	}
	request := get(http.NewRequestWithContext(context.Background(), method, address, strings.NewReader(form.Encode())))
	request.Header = http.Header{"Cookie": {cookie + "; mypage_browser=bench"}, "Content-Type": {"application/x-www-form-urlencoded"}}
	response, err := client.Do(request)
	if err != nil {
		return nil
	}
	body, err := io.ReadAll(response.Body)
	if errors.Join(err, response.Body.Close()) != nil || response.StatusCode != want {
		return nil
	}
	return body
}

// rate is how a run of requests went.
type rate struct {
	rate   float64
	p99    time.Duration
	failed int
}

func (r rate) String() string {
	return fmt.Sprintf("%.0f/s, p99 %s, %d failed", r.rate, r.p99.Round(100*time.Microsecond), r.failed)
}

func measure(workers int, going func() bool, request func(n int) bool) (r rate) {
	var lock sync.Mutex
	var times []time.Duration
	var group sync.WaitGroup
	var count atomic.Int64
	began := time.Now()
	for range workers {
		group.Go(func() {
			for going() {
				sent := time.Now()
				ok := request(int(count.Add(1)))
				lock.Lock()
				if times = append(times, time.Since(sent)); !ok {
					r.failed++
				}
				lock.Unlock()
			}
		})
	}
	group.Wait()
	slices.Sort(times)
	r.rate, r.p99 = float64(len(times))/time.Since(began).Seconds(), times[len(times)*99/100]
	return r
}

func hammer(workers int, request func(n int) bool) rate {
	until := time.Now().Add(loadFor)
	return measure(workers, func() bool { return time.Now().Before(until) }, request)
}

// server is the real binary serving a retailer, with some people signed in.
type server struct {
	*retailer
	process    *exec.Cmd
	url, staff string
	visitors   []visitor
}

type visitor struct {
	cookie, bill string
	contract     int64
}

func (r *retailer) serve() *server {
	s, ctx := &server{retailer: r}, context.Background()
	app := get(usecase.Open(ctx, get(settings.Load(r.where, "", func(string) string { return "" })), time.Now, slog.Default()))
	must(app.Write(ctx, access.Operator(), s.signIn), scheduler.Tick(ctx, app), app.Close())
	r.readings(firstMonth + 1)
	s.process = exec.CommandContext(ctx, r.binary, r.arguments("serve", "--listen", "127.0.0.1:0")...)
	out := get(s.process.StdoutPipe())
	must(s.process.Start())
	s.url = strings.TrimSpace(strings.TrimPrefix(get(bufio.NewReader(out).ReadString('\n')), "Serving "))
	return s
}

func (s *server) signIn(op *usecase.Op) error {
	for n := range signedIn {
		c := get(op.Q.SupplyPointContracts(op, demo.SupplyPoint(n*s.homes/signedIn)))[0]
		user := get(auth.Join(op, c.CustomerID, fmt.Sprint(n, "@example.com"), auth.AccessOwner, ""))
		s.visitors = append(s.visitors, visitor{"mypage_customer_session=" + get(auth.StartSession(op, user, auth.Client{})).Session, get(op.Q.LatestBills(op, c.CustomerID))[0].Number, c.ID})
	}
	for n := range 100 + s.homes/100 {
		get(requests.Enquire(op.ForCustomer(int64(n+1)), "", "", "件名", "内容"))
	}
	s.staff = "mypage_staff_session=" + get(auth.StartSession(op, get(auth.AddStaff(op, "staff@example.com", "見本", access.Admin, "")), auth.Client{})).Session
	return nil
}

func (s *server) stop() { must(s.process.Process.Signal(os.Interrupt), s.process.Wait()) }

func (s *server) load(page string, workers int) rate {
	return hammer(workers, func(n int) bool {
		v := s.visitors[n%signedIn]
		path := "/"
		switch page {
		case "bill":
			path = "/bills/" + v.bill
		case "usage":
			path = fmt.Sprint("/contracts/", v.contract, "/usage")
		case "plan comparison":
			path = fmt.Sprint("/contracts/", v.contract, "/usage/plans")
		case "staff search":
			path, v.cookie = "/staff/customers?q="+url.QueryEscape([]string{"みほん", "H00001", "試作"}[n%3]), s.staff
		case "work queue":
			path, v.cookie = "/staff", s.staff
		}
		return fetch(s.url+path, v.cookie, nil) != nil
	})
}

var csrfField = regexp.MustCompile(`name="csrf" value="([^"]+)"`)

// postWhile has one customer after another set a budget, up to 20 a second, for as long as the work takes or ten minutes.
func (s *server) postWhile(work func()) rate {
	token := string(csrfField.FindSubmatch(fetch(s.url+"/", s.visitors[0].cookie, nil))[1])
	ctx, done := context.WithTimeout(context.Background(), 10*time.Minute)
	var working sync.WaitGroup
	defer working.Wait()
	working.Go(func() {
		defer done()
		work()
	})
	return measure(1, func() bool {
		time.Sleep(50 * time.Millisecond)
		return ctx.Err() == nil
	}, func(n int) bool {
		v := s.visitors[n%signedIn]
		return fetch(fmt.Sprint(s.url, "/contracts/", v.contract, "/usage/budget"), v.cookie, url.Values{"csrf": {token}, "budget": {fmt.Sprint(10_000 + n)}, "submission": {fmt.Sprint(time.Now().UnixNano())}}) != nil
	})
}
