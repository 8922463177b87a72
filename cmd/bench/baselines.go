package main

import (
	"bufio"
	"context"
	"database/sql"
	"encoding/binary"
	"encoding/csv"
	"math/rand/v2"
	"net/http/httptest"
	"os"
	"time"

	"github.com/labstack/echo/v4"

	"mypage/billing"
	"mypage/internal/demo"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/views/ui"
)

const bareBatch = 4000

// bare opens the baselines' own SQLite file, as durable as the product's.
func (r *retailer) bare() *sql.DB {
	return get(sql.Open("sqlite", "file:"+r.path("bare.db")+"?_pragma=journal_mode(WAL)&_pragma=synchronous(FULL)&_pragma=busy_timeout(30000)"))
}

// inserter commits a prepared insert in batches.
type inserter struct {
	pool  *sql.DB
	query string
	tx    *sql.Tx
	stmt  *sql.Stmt
	rows  int
}

func (i *inserter) add(args ...any) {
	ctx := context.Background()
	if i.tx == nil {
		i.tx = get(i.pool.BeginTx(ctx, nil))
		i.stmt = get(i.tx.PrepareContext(ctx, i.query))
	}
	get(i.stmt.ExecContext(ctx, args...))
	if i.rows++; i.rows%bareBatch == 0 {
		i.commit()
	}
}

func (i *inserter) commit() {
	if i.tx != nil {
		must(i.tx.Commit())
		i.tx = nil
	}
}

// bareImport parses with encoding/csv and inserts a row per day, checking nothing.
func (r *retailer) bareImport() time.Duration {
	pool, file := r.bare(), get(os.Open(r.readings(firstMonth)))
	get(pool.ExecContext(context.Background(), `CREATE TABLE readings (point TEXT, day TEXT, wh BLOB, PRIMARY KEY (point, day)) WITHOUT ROWID; CREATE TABLE bills (point TEXT PRIMARY KEY, wh INTEGER)`))
	began, reader, insert := time.Now(), csv.NewReader(bufio.NewReaderSize(file, 1<<16)), inserter{pool: pool, query: "INSERT INTO readings VALUES (?, ?, ?)"}
	reader.ReuseRecord = true
	get(reader.Read())
	for record, err := reader.Read(); err == nil; record, err = reader.Read() {
		packed := make([]byte, 0, 2*billing.SlotsPerDay)
		for _, cell := range record[3:] {
			var wh uint16
			for _, digit := range []byte(cell) {
				if digit != '.' {
					wh = wh*10 + uint16(digit-'0')
				}
			}
			packed = binary.LittleEndian.AppendUint16(packed, wh)
		}
		insert.add(record[0], record[1], packed)
	}
	insert.commit()
	must(file.Close(), pool.Close())
	return time.Since(began)
}

// bareBill sums each contract's rows and inserts one row for it.
func (r *retailer) bareBill() time.Duration {
	ctx, pool, began := context.Background(), r.bare(), time.Now()
	days, insert := get(pool.PrepareContext(ctx, "SELECT wh FROM readings WHERE point = ?")), inserter{pool: pool, query: "INSERT INTO bills VALUES (?, ?)"}
	for n := range r.homes {
		rows, sum := get(days.QueryContext(ctx, demo.SupplyPoint(n))), 0
		for rows.Next() {
			var packed sql.RawBytes
			must(rows.Scan(&packed))
			for i := 0; i < len(packed); i += 2 {
				sum += int(binary.LittleEndian.Uint16(packed[i:]))
			}
		}
		must(rows.Err(), rows.Close())
		insert.add(demo.SupplyPoint(n), sum)
	}
	insert.commit()
	must(days.Close(), pool.Close())
	return time.Since(began)
}

// barePage is an echo and templ page with four prepared look-ups: a session's, and three more.
func (r *retailer) barePage() rate {
	pool, e := r.bare(), echo.New()
	pool.SetMaxIdleConns(connections)
	lookUp := get(pool.PrepareContext(context.Background(), "SELECT wh FROM bills WHERE point = ?"))
	e.GET("/", func(c echo.Context) error {
		table := ui.NewTable(lang.Same("bare"), ui.Col(lang.T("a")))
		for range 4 {
			var wh int64
			if err := lookUp.QueryRowContext(context.Background(), demo.SupplyPoint(rand.IntN(r.homes))).Scan(&wh); err != nil {
				return err
			}
			table.Add(display.KWh(wh))
		}
		return table.Render(c.Request().Context(), c.Response())
	})
	served := httptest.NewServer(e)
	defer served.Close()
	return hammer(connections, func(int) bool { return fetch(served.URL, "", nil) != nil })
}
