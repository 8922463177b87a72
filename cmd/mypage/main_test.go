package main

import (
	"bytes"
	"strings"
	"testing"
	"time"

	"mypage/billing"
)

var testNow = time.Date(2026, 12, 20, 10, 0, 0, 0, billing.Japan())

func runWith(t *testing.T, stdin string, args ...string) (stdout, stderr string, code int) {
	t.Helper()
	var out, errs bytes.Buffer
	h := &host{
		Context: t.Context(),
		stdin:   strings.NewReader(stdin),
		stdout:  &out,
		stderr:  &errs,
		getenv:  func(string) string { return "" },
		clock:   func() time.Time { return testNow },
	}
	code = run(h, args)
	return out.String(), errs.String(), code
}

func mustRun(t *testing.T, args ...string) string {
	t.Helper()
	out, errs, code := runWith(t, "", args...)
	if code != 0 {
		t.Fatalf("%v: exit %d\n%s%s", args, code, out, errs)
	}
	return out
}
