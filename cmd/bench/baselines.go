package main

import (
	"bufio"
	"context"
	"database/sql"
	"encoding/binary"
	"encoding/csv"
	"errors"
	"io"
	"math/rand/v2"
	"net/http/httptest"
	"os"
	"time"

	"github.com/a-h/templ"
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
	const pragmas = "?_pragma=journal_mode(WAL)&_pragma=synchronous(FULL)&_pragma=busy_timeout(30000)"
	return get(sql.Open("sqlite", "file:"+r.path("bare.db")+pragmas))
}

const bareSchema = `
	CREATE TABLE readings (point TEXT, day TEXT, wh BLOB, PRIMARY KEY (point, day)) WITHOUT ROWID;
	CREATE TABLE bills (point TEXT PRIMARY KEY, wh INTEGER)`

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
	i.rows++
	if i.rows%bareBatch == 0 {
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
	pool := r.bare()
	file := get(os.Open(r.readings(firstMonth)))
	get(pool.ExecContext(context.Background(), bareSchema))

	began := time.Now()
	insert := inserter{pool: pool, query: "INSERT INTO readings VALUES (?, ?, ?)"}
	reader := csv.NewReader(bufio.NewReaderSize(file, 1<<16))
	reader.ReuseRecord = true
	get(reader.Read()) // the header
	for {
		record, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		must(err)
		point, day, values := record[0], record[1], record[3:]
		insert.add(point, day, pack(values))
	}
	insert.commit()
	must(file.Close())
	must(pool.Close())
	return time.Since(began)
}

// pack stores each value in two bytes. All have three decimals, so their digits are Wh.
func pack(cells []string) []byte {
	packed := make([]byte, 0, 2*billing.SlotsPerDay)
	for _, cell := range cells {
		var wh uint16
		for _, digit := range []byte(cell) {
			if digit != '.' {
				wh = wh*10 + uint16(digit-'0')
			}
		}
		packed = binary.LittleEndian.AppendUint16(packed, wh)
	}
	return packed
}

// bareBill sums each contract's rows and inserts one row for it.
func (r *retailer) bareBill() time.Duration {
	pool := r.bare()
	began := time.Now()
	days := get(pool.PrepareContext(context.Background(), "SELECT wh FROM readings WHERE point = ?"))
	insert := inserter{pool: pool, query: "INSERT INTO bills VALUES (?, ?)"}
	for n := range r.homes {
		sum := sumDays(days, demo.SupplyPoint(n))
		insert.add(demo.SupplyPoint(n), sum)
	}
	insert.commit()
	must(days.Close())
	must(pool.Close())
	return time.Since(began)
}

func sumDays(days *sql.Stmt, point string) (sum int) {
	rows := get(days.QueryContext(context.Background(), point))
	for rows.Next() {
		var packed sql.RawBytes
		must(rows.Scan(&packed))
		for i := 0; i < len(packed); i += 2 {
			sum += int(binary.LittleEndian.Uint16(packed[i:]))
		}
	}
	must(rows.Err())
	must(rows.Close())
	return sum
}

// barePage is an echo and templ page with four prepared look-ups: a session's, and three more.
func (r *retailer) barePage() rate {
	pool := r.bare()
	pool.SetMaxIdleConns(connections)
	lookUp := get(pool.PrepareContext(context.Background(), "SELECT wh FROM bills WHERE point = ?"))
	router := echo.New()
	router.GET("/", func(c echo.Context) error {
		var rows ui.Nodes
		for range 4 {
			var wh int64
			point := demo.SupplyPoint(rand.IntN(r.homes))
			if err := lookUp.QueryRowContext(context.Background(), point).Scan(&wh); err != nil {
				return err
			}
			rows = append(rows, ui.Row(display.KWh(wh)))
		}
		figures := ui.NewTable(lang.Same("bare"), ui.Col(lang.Same("a")))
		return figures.Render(templ.WithChildren(c.Request().Context(), rows), c.Response())
	})
	served := httptest.NewServer(router)
	defer served.Close()
	return hammer(connections, func(int) bool { return fetch(served.URL, "") != nil })
}
