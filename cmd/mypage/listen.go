package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"os"
	"runtime/debug"
	"time"

	"golang.org/x/sync/errgroup"

	"mypage/internal/app/settings"
	"mypage/internal/app/usecase"
)

// site is a handler on its listener.
type site struct {
	listener net.Listener
	handler  http.Handler
	// secured sites use the certificate in the settings, if there is one.
	secured bool
}

func listen(ctx context.Context, address string) (net.Listener, error) {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
	if err != nil {
		return nil, fmt.Errorf("%w; choose another address", err)
	}
	return listener, nil
}

func isLoopback(address string) bool {
	name, _, err := net.SplitHostPort(address)
	return err == nil && isLoopbackName(name)
}

func isLoopbackName(name string) bool { return name == "localhost" || net.ParseIP(name).IsLoopback() }

// shownAddress is the address as it was asked for, with the port that it got.
func shownAddress(asked string, listener net.Listener) string {
	name, _, _ := net.SplitHostPort(asked) // both have just been listened on
	_, port, _ := net.SplitHostPort(listener.Addr().String())
	return net.JoinHostPort(name, port)
}

const shutdownGrace = 20 * time.Second

// serveAll serves and does the scheduled work until it is told to stop, then lets requests finish.
func serveAll(ctx context.Context, app *usecase.App, scheduled func(context.Context), sites ...site) error {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(400) // the live heap is a few megabytes, so the default collects all the time
	}
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error {
		scheduled(ctx)
		return nil
	})
	for _, s := range sites {
		server := newServer(s.handler, app.Log)
		group.Go(func() error { return s.serve(server, app.Settings.Server) })
		group.Go(func() error { return shutDownAfter(ctx, server) })
	}
	return group.Wait()
}

func newServer(handler http.Handler, logger *slog.Logger) *http.Server {
	return &http.Server{
		Handler:           handler,
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       30 * time.Second,
		WriteTimeout:      time.Minute,
		IdleTimeout:       2 * time.Minute,
		MaxHeaderBytes:    32 << 10,
		ErrorLog:          slog.NewLogLogger(logger.Handler(), slog.LevelDebug),
	}
}

func (s site) serve(server *http.Server, configured settings.Server) (err error) {
	if s.secured && configured.TLSCert != "" {
		err = server.ServeTLS(s.listener, configured.TLSCert, configured.TLSKey)
	} else {
		err = server.Serve(s.listener)
	}
	if errors.Is(err, http.ErrServerClosed) {
		return nil
	}
	return err
}

func shutDownAfter(ctx context.Context, server *http.Server) error {
	<-ctx.Done()
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownGrace)
	defer cancel()
	return server.Shutdown(grace)
}
