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

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/mailer"
	"mypage/internal/customer/requests"
)

// metrics are the figures that `serve` shows to Prometheus.
type metrics struct {
	registry *prometheus.Registry
	requests *prometheus.HistogramVec
}

func newMetrics(app *usecase.App) metrics {
	m := metrics{
		registry: prometheus.NewRegistry(),
		requests: prometheus.NewHistogramVec(
			prometheus.HistogramOpts{Name: "mypage_request_seconds", Help: "Time to answer, by route and status."},
			[]string{"route", "status"},
		),
	}
	m.registry.MustRegister(
		m.requests,
		collectors.NewGoCollector(),
		collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}),
		gauge(app, "mypage_queue_open", "Requests waiting for staff, up to 99.", requests.QueueLength),
		gauge(app, "mypage_mail_waiting", "Mail in the outbox.", mailWaiting),
		gauge(app, "mypage_mail_failing", "Mail whose last attempt failed.", mailFailing),
	)
	return m
}

func (m metrics) observe(route string, status int, took time.Duration) {
	m.requests.WithLabelValues(route, strconv.Itoa(status)).Observe(took.Seconds())
}

func (m metrics) handler() http.Handler {
	mux := http.NewServeMux()
	mux.Handle("GET /metrics", promhttp.HandlerFor(m.registry, promhttp.HandlerOpts{}))
	return mux
}

const gaugeTimeout = 5 * time.Second

// gauge counts each time that Prometheus asks. It shows NaN while it cannot.
func gauge(app *usecase.App, name, help string, count func(*usecase.Op) (int64, error)) prometheus.Collector {
	return prometheus.NewGaugeFunc(prometheus.GaugeOpts{Name: name, Help: help}, func() float64 {
		ctx, cancel := context.WithTimeout(context.Background(), gaugeTimeout)
		defer cancel()
		op, err := app.Read(ctx, access.Operator())
		if err != nil {
			return math.NaN()
		}
		n, err := count(op)
		if err != nil {
			return math.NaN()
		}
		return float64(n)
	})
}

func mailWaiting(op *usecase.Op) (int64, error) {
	backlog, err := mailer.ReadBacklog(op)
	if err != nil {
		return 0, err
	}
	return backlog.Waiting, nil
}

func mailFailing(op *usecase.Op) (int64, error) {
	backlog, err := mailer.ReadBacklog(op)
	if err != nil {
		return 0, err
	}
	return backlog.Failing, nil
}
