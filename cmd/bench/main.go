// Command bench makes up a retailer of a given size, and measures mypage beside bare baselines.
// Run it from the repository: go run ./cmd/bench -contracts 100000
package main

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"time"
)

func main() {
	contracts := flag.Int("contracts", 10_000, "the retailer's size; a tenth of it, and 1,000, are measured too")
	database := flag.String("database", "", "an empty PostgreSQL database, to measure in place of SQLite; the smaller sizes are then left out")
	flag.Parse()
	log.SetFlags(0)
	dir := get(os.MkdirTemp("", "mypage-bench-"))
	defer func() { must(os.RemoveAll(dir)) }()
	binary := filepath.Join(dir, "mypage")
	command("go", "build", "-o", binary, "mypage/cmd/mypage")

	fmt.Printf("%d cores, %s\n\n| work | mypage | baseline | ratio |\n|---|---|---|---|\n", runtime.NumCPU(), runtime.Version())
	comparePricing(dir)
	large := newRetailer(binary, dir, *contracts, *database)
	imported, billed := large.importMonth(firstMonth), large.billMonth(firstMonth)
	bareImport, bareBill := large.bareImport(), large.bareBill()
	row("import a month of readings", imported, bareImport.Round(time.Millisecond), ratio(imported.took, bareImport))
	row("bill the month", billed, bareBill.Round(time.Millisecond), ratio(billed.took, bareBill))

	served := large.serve()
	defer served.stop()
	bare := large.barePage()
	for _, page := range []string{"home", "bill", "usage"} {
		got := served.load(page, connections)
		row(page+" page, 16 connections", got, bare, fmt.Sprintf("%.2f of its rate", got.rate/bare.rate))
	}
	if *database == "" {
		compareSizes(binary, dir, served, imported, billed)
	}
	idle := served.postWhile(func() { time.Sleep(loadFor) })
	row("a form post during an import", served.postWhile(func() { large.importMonth(firstMonth + 1) }), idle, "")
	row("a form post during a bill run", served.postWhile(func() { large.billMonth(firstMonth + 1) }), idle, "")
}

func compareSizes(binary, dir string, large *server, imported, billed usage) {
	small := newRetailer(binary, dir, 1000, "")
	small.importMonth(firstMonth)
	small.billMonth(firstMonth)
	served := small.serve()
	for _, page := range []string{"staff search", "work queue", "plan comparison"} {
		got, base := large.load(page, 1), served.load(page, 1)
		row(page+", against 1,000 contracts", got, base, fmt.Sprintf("%.2f times the time", base.rate/got.rate))
	}
	served.stop()
	tenth := newRetailer(binary, dir, large.homes/10, "")
	smallImport, smallBill := tenth.importMonth(firstMonth), tenth.billMonth(firstMonth)
	row("import, against a tenth of the contracts", imported, smallImport, ratio(imported.took, smallImport.took))
	row("bill, against a tenth of the contracts", billed, smallBill, ratio(billed.took, smallBill.took))
}

func row(work string, ours, baseline fmt.Stringer, verdict string) {
	fmt.Printf("| %s | %s | %s | %s |\n", work, ours, baseline, verdict)
}

func ratio(ours, baseline time.Duration) string {
	return fmt.Sprintf("%.1f times the time", ours.Seconds()/baseline.Seconds())
}

// must stops the run: a benchmark that half worked says nothing.
func must(errs ...error) {
	if err := errors.Join(errs...); err != nil {
		panic(err)
	}
}

func get[T any](value T, err error) T {
	must(err)
	return value
}

// usage is what a process took.
type usage struct {
	took   time.Duration
	peakMB int64
	out    []byte
}

func (u usage) String() string {
	return fmt.Sprintf("%s, %d MB", u.took.Round(100*time.Millisecond), u.peakMB)
}

var peakLine = regexp.MustCompile(`VmHWM:\s*(\d+)`)

// command runs a program, watching its peak memory where the system shows it.
func command(name string, args ...string) (u usage) {
	var out, errs bytes.Buffer
	c, began := exec.CommandContext(context.Background(), name, args...), time.Now()
	c.Stdout, c.Stderr = &out, &errs
	must(c.Start())
	done := make(chan error)
	go func() { done <- c.Wait() }()
	for {
		select {
		case err := <-done:
			if err != nil {
				panic(fmt.Errorf("%s %v: %w\n%s%s", name, args, err, &out, &errs))
			}
			u.took, u.out = time.Since(began), out.Bytes()
			return u
		case <-time.After(50 * time.Millisecond):
			status, _ := os.ReadFile(fmt.Sprint("/proc/", c.Process.Pid, "/status")) // gone once it has ended
			if match := peakLine.FindSubmatch(status); match != nil {
				u.peakMB = get(strconv.ParseInt(string(match[1]), 10, 64)) / 1024
			}
		}
	}
}
