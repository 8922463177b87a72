package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// host is everything that a command takes from outside, so that tests can supply their own.
type host struct {
	context.Context
	stdin          io.Reader
	stdout, stderr io.Writer
	getenv         func(string) string
	clock          func() time.Time
}

// printf writes a line of results.
func (h *host) printf(format string, args ...any) { _, _ = fmt.Fprintf(h.stdout, format+"\n", args...) }

// notef writes a line of progress or an error.
func (h *host) notef(format string, args ...any) { _, _ = fmt.Fprintf(h.stderr, format+"\n", args...) }

// asTerminal returns the file behind one of the host's streams, if a person is at it.
func asTerminal(stream any) (*os.File, bool) {
	file, isFile := stream.(*os.File)
	return file, isFile && term.IsTerminal(int(file.Fd()))
}

// progress shows how far long work has come: a bar on a terminal, and a line every few seconds in a log.
func (h *host) progress(what string, total int64) (report func(done int64), finish func()) {
	terminal, ok := asTerminal(h.stderr)
	if !ok {
		report = everyFewSeconds(func(done int64) { h.notef("%s: %d%%", what, 100*done/max(1, total)) })
		return report, func() {}
	}
	bar := progressbar.NewOptions64(max(1, total),
		progressbar.OptionSetWriter(terminal),
		progressbar.OptionSetDescription(what),
		progressbar.OptionThrottle(100*time.Millisecond),
		progressbar.OptionClearOnFinish(),
	)
	// A bar that cannot be drawn is no reason to stop the work.
	report = func(done int64) { _ = bar.Set64(min(done, total)) }
	finish = func() { _ = bar.Finish() }
	return report, finish
}

func everyFewSeconds(report func(done int64)) func(done int64) {
	last := time.Now()
	return func(done int64) {
		if time.Since(last) > 3*time.Second {
			last = time.Now()
			report(done)
		}
	}
}
