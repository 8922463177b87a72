// Command bench makes up a retailer of a given size, and measures mypage beside bare baselines.
// Run it from the repository: go run ./cmd/bench -contracts 100000
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"time"
)

func main() {
	size := flag.Int("contracts", 10_000, "the retailer's size; a tenth of it, and 1,000, are measured too")
	database := flag.String("database", "",
		"an empty PostgreSQL database, to measure in place of SQLite; the smaller sizes are then left out")
	flag.Parse()
	log.SetFlags(0)
	dir := get(os.MkdirTemp("", "mypage-bench-"))
	defer func() { must(os.RemoveAll(dir)) }()
	b := bench{dir: dir, binary: filepath.Join(dir, "mypage")}
	command("go", "build", "-o", b.binary, "mypage/cmd/mypage")

	fmt.Printf("%d cores, %s\n\n", runtime.NumCPU(), runtime.Version())
	fmt.Print("| work | mypage | baseline | ratio |\n|---|---|---|---|\n")
	comparePricing(dir)
	large := b.newRetailer(*size, *database)
	month := compareMonth(large)

	served := large.serve()
	defer served.stop()
	comparePages(served)
	if *database == "" {
		b.comparePagesBySize(served)
		b.compareMonthBySize(large.homes, month)
	}
	comparePostsUnderLoad(served)
}

// bench is the binary under test, and the folder that the retailers are made in.
type bench struct{ dir, binary string }

func compareMonth(r *retailer) monthCost {
	ours := r.runMonth(firstMonth)
	bareImport := r.bareImport()
	bareBill := r.bareBill()
	row("import a month of readings",
		ours.imported, bareImport.Round(time.Millisecond), ratio(ours.imported.took, bareImport))
	row("bill the month", ours.billed, bareBill.Round(time.Millisecond), ratio(ours.billed.took, bareBill))
	return ours
}

func comparePages(served *server) {
	bare := served.barePage()
	for _, p := range everydayPages {
		ours := served.load(p, connections)
		row(p.name+" page, 16 connections", ours, bare, fmt.Sprintf("%.2f of its rate", ours.perSecond/bare.perSecond))
	}
}

func (b bench) comparePagesBySize(large *server) {
	r := b.newRetailer(1000, "")
	r.runMonth(firstMonth)
	small := r.serve()
	defer small.stop()
	for _, p := range searchingPages {
		ours := large.load(p, 1)
		base := small.load(p, 1)
		verdict := fmt.Sprintf("%.2f times the time", base.perSecond/ours.perSecond)
		row(p.name+", against 1,000 contracts", ours, base, verdict)
	}
}

func (b bench) compareMonthBySize(homes int, large monthCost) {
	tenth := b.newRetailer(homes/10, "").runMonth(firstMonth)
	row("import, against a tenth of the contracts",
		large.imported, tenth.imported, ratio(large.imported.took, tenth.imported.took))
	row("bill, against a tenth of the contracts",
		large.billed, tenth.billed, ratio(large.billed.took, tenth.billed.took))
}

func comparePostsUnderLoad(served *server) {
	idle := served.postWhile(func() { time.Sleep(loadFor) })
	importing := served.postWhile(func() { served.importMonth(firstMonth + 1) })
	row("a form post during an import", importing, idle, "")
	issuing := served.postWhile(func() { served.billMonth(firstMonth + 1) })
	row("a form post during a bill run", issuing, idle, "")
}

func row(work string, ours, baseline fmt.Stringer, verdict string) {
	fmt.Printf("| %s | %s | %s | %s |\n", work, ours, baseline, verdict)
}

func ratio(ours, baseline time.Duration) string {
	return fmt.Sprintf("%.1f times the time", ours.Seconds()/baseline.Seconds())
}

// must stops the run: a benchmark that half worked says nothing.
func must(err error) {
	if err != nil {
		panic(err)
	}
}

// get is must for a call that returns a value.
func get[T any](value T, err error) T {
	must(err)
	return value
}
