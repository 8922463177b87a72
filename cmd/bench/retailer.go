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

func (b bench) newRetailer(homes int, database string) *retailer {
	r := &retailer{
		binary: b.binary,
		where:  store.Location{Dir: get(os.MkdirTemp(b.dir, "")), Database: database},
		homes:  homes,
	}
	imported := r.importFile("contracts", demo.HomesFile(homes, firstMonth))
	log.Printf("%d contracts imported: %s", homes, imported)
	r.importFile("prices", demo.PricesFile(firstMonth, firstMonth+24))
	return r
}

func (r *retailer) path(name string) string { return filepath.Join(r.where.Dir, name) }

func (r *retailer) arguments(args ...string) []string {
	return append(args, "--data", r.where.Dir, "--database", r.where.Database)
}

func (r *retailer) run(args ...string) cost { return command(r.binary, r.arguments(args...)...) }

func (r *retailer) importFile(kind string, content []byte) cost {
	path := r.path(kind + ".csv")
	must(os.WriteFile(path, content, 0o600))
	return r.run("import", kind, path)
}

// readings makes a month's file, once, and returns its path.
func (r *retailer) readings(m billing.Month) string {
	path := r.path(m.String() + ".csv")
	if _, err := os.Stat(path); err == nil {
		return path
	}
	file := get(os.Create(path))
	must(demo.WriteHomeReadings(file, r.homes, m))
	must(file.Sync())
	must(file.Close())
	return path
}

type monthCost struct{ imported, billed cost }

func (r *retailer) runMonth(m billing.Month) monthCost {
	imported := r.importMonth(m)
	return monthCost{imported: imported, billed: r.billMonth(m)}
}

func (r *retailer) importMonth(m billing.Month) cost {
	return r.run("import", "readings", r.readings(m))
}

func (r *retailer) billMonth(m billing.Month) cost {
	billed := r.run("bill", "--month", m.String(), "--on", (m.Last() + 3).String())
	if info, err := os.Stat(r.where.DatabaseFile()); err == nil {
		log.Printf("%d contracts through %s: the database is %d MB", r.homes, m, info.Size()>>20)
	}
	return billed
}
