package main

import (
	"context"
	"math"
	"net/http"
	"strconv"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// newMetrics returns what counts requests, and the handler that shows the figures to Prometheus.
func newMetrics(app *usecase.App) (observe func(string, int, time.Duration), handler http.Handler) {
	requests := prometheus.NewHistogramVec(prometheus.HistogramOpts{Name: "mypage_request_seconds", Help: "Time to answer, by route and status."}, []string{"route", "status"})
	gauge := func(name, help string, read func(context.Context, *db.Queries) (int64, error)) prometheus.Collector {
		return prometheus.NewGaugeFunc(prometheus.GaugeOpts{Name: name, Help: help}, func() float64 {
			ctx, cancel := context.WithTimeout(context.Background(), 5*time.Second)
			defer cancel()
			n, err := read(ctx, app.Store.Reads())
			if err != nil {
				return math.NaN()
			}
			return float64(n)
		})
	}
	registry := prometheus.NewRegistry()
	registry.MustRegister(requests, collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}),
		gauge("mypage_queue_open", "Requests waiting for staff, up to 99.", func(ctx context.Context, q *db.Queries) (int64, error) { return q.QueueLength(ctx) }),
		gauge("mypage_mail_waiting", "Mail in the outbox.", func(ctx context.Context, q *db.Queries) (int64, error) {
			counts, err := q.MailCounts(ctx)
			return counts.Waiting, err
		}),
		gauge("mypage_mail_failing", "Mail whose last attempt failed.", func(ctx context.Context, q *db.Queries) (int64, error) {
			counts, err := q.MailCounts(ctx)
			return counts.Failing, err
		}))
	mux := http.NewServeMux()
	mux.Handle("GET /metrics", promhttp.HandlerFor(registry, promhttp.HandlerOpts{}))
	return func(route string, status int, took time.Duration) {
		requests.WithLabelValues(route, strconv.Itoa(status)).Observe(took.Seconds())
	}, mux
}
