package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

const (
	connections = 16
	loadFor     = 5 * time.Second
)

var client = &http.Client{
	Timeout:       time.Minute,
	Transport:     &http.Transport{MaxIdleConnsPerHost: connections, DisableCompression: true},
	CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
}

// fetch returns a page, or nil if it failed.
func fetch(address, cookie string) []byte {
	return send(newRequest(http.MethodGet, address, cookie, nil), http.StatusOK)
}

// post reports whether a form succeeded, which it shows by a redirect.
func post(address, cookie string, form url.Values) bool {
	return send(newRequest(http.MethodPost, address, cookie, form), http.StatusSeeOther) != nil
}

func newRequest(method, address, cookie string, form url.Values) *http.Request {
	request := get(http.NewRequestWithContext(context.Background(), method, address, strings.NewReader(form.Encode())))
	request.Header.Set("Cookie", cookie+"; mypage_browser=bench")
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	return request
}

// send returns the answer's body, or nil unless it has the status.
func send(request *http.Request, status int) []byte {
	response, err := client.Do(request)
	if err != nil {
		return nil
	}
	body, err := io.ReadAll(response.Body)
	err = errors.Join(err, response.Body.Close())
	if err != nil || response.StatusCode != status {
		return nil
	}
	return body
}

// rate is how a run of requests went.
type rate struct {
	perSecond float64
	p99       time.Duration
	failed    int
}

func (r rate) String() string {
	return fmt.Sprintf("%.0f/s, p99 %s, %d failed", r.perSecond, r.p99.Round(100*time.Microsecond), r.failed)
}

// samples gathers requests' times. It is safe for concurrent use.
type samples struct {
	lock   sync.Mutex
	times  []time.Duration
	failed int
}

func (s *samples) add(took time.Duration, ok bool) {
	s.lock.Lock()
	defer s.lock.Unlock()
	s.times = append(s.times, took)
	if !ok {
		s.failed++
	}
}

func (s *samples) rateOver(elapsed time.Duration) rate {
	slices.Sort(s.times)
	return rate{
		perSecond: float64(len(s.times)) / elapsed.Seconds(),
		p99:       s.times[len(s.times)*99/100],
		failed:    s.failed,
	}
}

// measure has each worker send one request after another, for as long as going says.
func measure(workers int, going func() bool, request func(n int) bool) rate {
	var taken samples
	var count atomic.Int64
	var group sync.WaitGroup
	began := time.Now()
	for range workers {
		group.Go(func() {
			for going() {
				sent := time.Now()
				ok := request(int(count.Add(1)))
				taken.add(time.Since(sent), ok)
			}
		})
	}
	group.Wait()
	return taken.rateOver(time.Since(began))
}

func hammer(workers int, request func(n int) bool) rate {
	until := time.Now().Add(loadFor)
	return measure(workers, func() bool { return time.Now().Before(until) }, request)
}
