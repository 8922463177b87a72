package imports_test

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/width"

	"mypage/billing"
	"mypage/internal/customer/customers"
	"mypage/internal/demo"
	"mypage/internal/format/table"
	"mypage/internal/money/invoicing"
	"mypage/internal/operation/imports"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/metering"
	"mypage/internal/testapp"
	"mypage/store/db"
)

const point = "0199990000000000000001"

func day(t *testing.T, app *testapp.App, date string) *billing.DayReadings {
	t.Helper()
	d := testapp.Date(date)
	shown, err := metering.Shown(app.Op(), point, billing.Span{From: d, To: d})
	testapp.Must(t, err)
	return cmp.Or(shown.Readings[d], billing.BlankDay())
}

// saved returns a clean CSV file in each of the ways that people save one.
func saved(t *testing.T, clean string) map[string]string {
	t.Helper()
	encode := func(e encoding.Encoding, text string) string {
		encoded, err := e.NewEncoder().String(text)
		testapp.Must(t, err)
		return encoded
	}
	header, rows, _ := strings.Cut(clean, "\n")
	var workbook bytes.Buffer
	testapp.Must(t, table.WriteWorkbook(&workbook, func(write func(...table.Cell) error) (err error) {
		for line := range strings.Lines(clean) {
			err = errors.Join(err, write(table.Names(strings.Split(strings.TrimSpace(line), ",")...)...))
		}
		return err
	}))
	return map[string]string{
		"BOM and CRLF":               "\uFEFF" + strings.ReplaceAll(clean, "\n", "\r\n"),
		"CP932":                      encode(japanese.ShiftJIS, "出力日：令和8年\n"+clean),
		"UTF-16 with tabs":           encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), strings.ReplaceAll(clean, ",", "\t")),
		"semicolons":                 strings.ReplaceAll(clean, ",", ";"),
		"titles, blanks and a total": "月次の一覧\n\n" + clean + ",,\n\n合計,,\n",
		"case, width and spaces":     width.Widen.String(strings.ToUpper(header[:4])) + strings.ReplaceAll(strings.ToUpper(header[4:]), ",", " , ") + "\n" + rows,
		"xlsx":                       workbook.String(),
	}
}

func TestEverySpellingReadsLikeTheCleanFile(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for _, name := range []string{"contracts", "readings", "power-factors", "prices", "payments"} {
		kind, err := imports.KindNamed(name)
		testapp.Must(t, err)
		app.Import(name, kind.Template())
		for spelling, file := range saved(t, kind.Template()) {
			if r, err := app.TryImport(name, file); err != nil || r.Unchanged != 1 || r.Added+r.Corrected > 0 {
				t.Errorf("%s, %s: %+v, %v", name, spelling, r, err)
			}
		}
		if r := app.Import(name, kind.Template()); r.RepeatOf == 0 {
			t.Errorf("%s: a repeat was not recognised", name)
		}
	}
}

func TestAHalfHourLandsOnItsOwnDay(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		columns, row, date string
		slot               int
	}{
		{"start", "2026-02-01 23:30", "2026-02-01", 47}, {"年月日,時刻", "2026/2/1,24:00", "2026-02-01", 47}, {"日付,時刻コード", "令和8年2月1日,48", "2026-02-01", 47},
		{"start", "2026-01-31T15:00Z", "2026-02-01", 0}, {"日時", "2026-02-01T09:30:00+09:00", "2026-02-01", 19}, {"date,時刻", "20260201,0:00", "2026-02-01", 0},
	} {
		app := testapp.New(t)
		app.Import("readings", "供給地点特定番号,"+c.columns+",使用量\n"+point+","+c.row+",0.5\n")
		if got := day(t, app, c.date); got[c.slot] != 500 {
			t.Errorf("%s: %v", c.row, got)
		}
	}
}

func TestNothingIsRoundedPerHalfHour(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.Import("readings", string(demo.ReadingsHeader())+point+",2026-02-01,"+strings.Repeat(",0.01", 48)+"\n")
	if total, missing := day(t, app, "2026-02-01").Total(); total != 480 || missing != 0 {
		t.Errorf("%d Wh, %d missing", total, missing)
	}
}

func TestABadFileNamesEveryFaultAndStoresNothing(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	_, err := app.TryImport("readings", "supply_point,start,kwh\n"+point+",2026-02-01 00:00,1\n1.23E+20,2026-02-01 00:00,1\n"+point+",2/1 01:00,1\n"+point+",2026-02-01 02:00,▲1\n"+point+",2026-02-01 00:00,2\n")
	for _, want := range []string{"readings.csv:3: column supply_point", "readings.csv:4: column start", "readings.csv:5: column kwh", "readings.csv:6: column kwh"} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("no %q in %v", want, err)
		}
	}
	if _, err := app.TryImport("readings", "supply_point,start,kwh,メモ\n"+point+",2026-02-01 00:00,1,あいう\xff\n"); err == nil {
		t.Error("undecodable bytes were accepted")
	}
	if day(t, app, "2026-02-01")[0] != billing.Missing {
		t.Error("a reading was stored")
	}
}

func TestTypingIsUnderstoodAndStaysText(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	file := "customer_number,name,kana,postal_code,address,supply_point,plan,size,start_on,bank_code,branch_code,account_type,account_number,account_holder\n"
	names := []string{"髙橋 一", "𠮷田〜−", "=1+1"}
	for i, row := range []string{"タカハシ,０６０－０００１,%s,カ）キタデンキ２", "ヨシダ,060ー0001,%s,ほっかい　じろー", "イチ,〒060 0001,%s,ｲﾁ"} {
		file += fmt.Sprintf("C%d,%s,"+row+"\n", i, names[i], "札幌市中央区1,"+demo.SupplyPoint(i)+",lv-standard-b,30,2026-11-01,1,1,普通,1")
	}
	app.Import("contracts", file)
	for i, holder := range []string{"ｶ)ｷﾀﾃﾞﾝｷ2", "ﾎﾂｶｲ ｼﾞﾛ-", "ｲﾁ"} {
		c := app.At(demo.SupplyPoint(i))
		m, err := c.Mandate(app.Op(), contracts.MandateActive)
		if app.Meter(c, "2026-11-01", "2026-11-30", 100); err != nil || c.PostalCode != "060-0001" || m.Holder != holder || strings.Contains(m.Sealed, "0000001") {
			t.Errorf("%q, %+v, %v", c.PostalCode, m, err)
		}
	}
	for _, query := range []string{"ﾀｶﾊｼ", "たかはし", "高橋"} {
		if found, _, err := customers.Search(app.Op(), query); err != nil || len(found) != 1 || found[0].Name != names[0] {
			t.Errorf("%s finds %v, %v", query, found, err)
		}
	}
	app.Run("2026-11")
	var out bytes.Buffer
	testapp.Must(t, invoicing.Export(app.Op(), billing.NewMonth(2026, 11), &out, table.Plain))
	if !strings.Contains(out.String(), ",𠮷田〜−") || !strings.Contains(out.String(), ",'=1+1") {
		t.Error(out.String())
	}
}

func TestTheOrderOfRowsDoesNotMatter(t *testing.T) {
	t.Parallel()
	var rows []string
	for d := testapp.Date("2026-11-01"); d <= testapp.Date("2026-11-30"); d++ {
		for slot, wh := range demo.HomeDay(0, d) {
			rows = append(rows, fmt.Sprint(point, ",", d, " ", billing.SlotTime(slot), ",", wh.KWh(), "\n"))
		}
	}
	bills := map[string]bool{}
	for seed := range uint64(4) {
		app := testapp.New(t)
		c := app.AddHome(0, "2026-11-01")
		app.Import("readings", "supply_point,start,kwh\n"+strings.Join(rows, ""))
		app.Import("prices", string(demo.PricesFile(c.StartOn.Month(), c.StartOn.Month())))
		app.Run("2026-11")
		bills[db.JSON(app.Bill(c, "2026-11").Priced)] = true
		rand.New(rand.NewPCG(seed, 0)).Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	}
	if len(bills) != 1 {
		t.Errorf("%d different bills", len(bills))
	}
}
