package main

import (
	"net/http"
	"net/http/httptest"
	"testing"
	"time"

	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestMetricsShowRequestsAndBacklogs(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	holder := testapp.AsHolder(app.AddSite(testapp.Site{}))
	testapp.MustCall(app, holder, func(op *usecase.Op) (*requests.Request, error) {
		return requests.Enquire(op, "", "", "件名", "内容")
	})
	figures := newMetrics(app.App)
	figures.observe("/bills", http.StatusOK, time.Second)

	page := httptest.NewRecorder()
	figures.handler().ServeHTTP(page, httptest.NewRequestWithContext(t.Context(), http.MethodGet, "/metrics", nil))

	expect.Contains(t, "the page", page.Body.String(),
		`mypage_request_seconds_count{route="/bills",status="200"} 1`,
		"\nmypage_queue_open 1\n",
		"\nmypage_mail_failing 0\n")
	expect.Lacks(t, "the page", page.Body.String(), "NaN")
}
