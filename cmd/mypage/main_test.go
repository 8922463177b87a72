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
	code = run(&host{t.Context(), strings.NewReader(stdin), &out, &errs, func(string) string { return "" }, func() time.Time { return testNow }}, args)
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
