package main

import (
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// progress shows how far long work has come: a bar on a terminal, and a line every few seconds in a log.
func (h *host) progress(what string, total int64) (report func(done int64), finish func()) {
	if file, ok := h.stderr.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		bar := progressbar.NewOptions64(max(1, total), progressbar.OptionSetWriter(file), progressbar.OptionSetDescription(what),
			progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish())
		return func(done int64) { _ = bar.Set64(min(done, total)) }, func() { _ = bar.Finish() }
	}
	last := time.Now()
	return func(done int64) {
		if time.Since(last) > 3*time.Second {
			last = time.Now()
			h.notef("%s: %d%%", what, 100*done/max(1, total))
		}
	}, func() {}
}
