package main

import (
	"log"
	"os"
	"path/filepath"

	"mypage/billing"
	"mypage/internal/demo"
	"mypage/store"
)

var firstMonth = billing.NewMonth(2026, 10)

// retailer is a made-up data folder, worked on through the real binary.
type retailer struct {
	binary string
	where  store.Location
	homes  int
}

func newRetailer(binary, dir string, homes int, database string) *retailer {
	r := &retailer{binary, store.Location{Dir: get(os.MkdirTemp(dir, "")), Database: database}, homes}
	must(os.WriteFile(r.path("contracts.csv"), demo.HomesFile(homes, firstMonth), 0o600), os.WriteFile(r.path("prices.csv"), demo.PricesFile(firstMonth, firstMonth+24), 0o600))
	log.Printf("%d contracts imported: %s", homes, r.run("import", "contracts", r.path("contracts.csv")))
	r.run("import", "prices", r.path("prices.csv"))
	return r
}

func (r *retailer) path(name string) string { return filepath.Join(r.where.Dir, name) }

func (r *retailer) arguments(args ...string) []string {
	return append(args, "--data", r.where.Dir, "--database", r.where.Database)
}

func (r *retailer) run(args ...string) usage { return command(r.binary, r.arguments(args...)...) }

// readings makes a month's file, once.
func (r *retailer) readings(m billing.Month) string {
	path := r.path(m.String() + ".csv")
	if _, absent := os.Stat(path); absent != nil {
		file := get(os.Create(path))
		must(demo.WriteHomeReadings(file, r.homes, m), file.Sync(), file.Close())
	}
	return path
}

func (r *retailer) importMonth(m billing.Month) usage {
	return r.run("import", "readings", r.readings(m))
}

func (r *retailer) billMonth(m billing.Month) usage {
	u := r.run("bill", "--month", m.String(), "--on", (m.Last() + 3).String())
	if info, err := os.Stat(r.where.DatabaseFile()); err == nil {
		log.Printf("%d contracts through %s: the database is %d MB", r.homes, m, info.Size()>>20)
	}
	return u
}
