package payments_test

import (
	"fmt"
	"net"
	"net/http"
	"testing"
)

// TestMain keeps a fault in the processor's address from sending a test to the real one.
func TestMain(m *testing.M) {
	http.DefaultTransport = localOnly{RoundTripper: http.DefaultTransport}
	m.Run()
}

type localOnly struct{ http.RoundTripper }

func (l localOnly) RoundTrip(r *http.Request) (*http.Response, error) {
	if !net.ParseIP(r.URL.Hostname()).IsLoopback() {
		return nil, fmt.Errorf("%s is no server of this test's", r.URL.Host)
	}
	return l.RoundTripper.RoundTrip(r)
}
