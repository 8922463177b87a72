package imports_test

import (
	"bytes"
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
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

// saved returns a clean CSV file in each of the ways that people save one.
func saved(t *testing.T, clean string) map[string]string {
	t.Helper()
	encode := func(e encoding.Encoding, text string) string {
		encoded, err := e.NewEncoder().String(text)
		testapp.Must(t, err)
		return encoded
	}
	utf16 := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	header, rows, _ := strings.Cut(clean, "\n")
	header = strings.ToUpper(header)
	sloppyHeader := width.Widen.String(header[:4]) + strings.ReplaceAll(header[4:], ",", " , ")
	return map[string]string{
		"BOM and CRLF":               "\uFEFF" + strings.ReplaceAll(clean, "\n", "\r\n"),
		"CP932":                      encode(japanese.ShiftJIS, "出力日：令和8年\n"+clean),
		"UTF-16 with tabs":           encode(utf16, strings.ReplaceAll(clean, ",", "\t")),
		"semicolons":                 strings.ReplaceAll(clean, ",", ";"),
		"titles, blanks and a total": "月次の一覧\n\n" + clean + ",,\n\n合計,,\n",
		"case, width and spaces":     sloppyHeader + "\n" + rows,
		"xlsx":                       asWorkbook(t, clean),
	}
}

func asWorkbook(t *testing.T, clean string) string {
	t.Helper()
	var workbook bytes.Buffer
	testapp.Must(t, table.WriteWorkbook(&workbook, func(write func(...table.Cell) error) error {
		for line := range strings.Lines(clean) {
			values := strings.Split(strings.TrimSpace(line), ",")
			testapp.Must(t, write(table.Names(values...)...))
		}
		return nil
	}))
	return workbook.String()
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

func TestADayIsStoredToTheWh(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)

	app.Import("readings", readingsFile(point, 10, "2026-02-01"))

	total, missing := day(t, app, "2026-02-01").Total()
	expect.Equal(t, "total", total, 480)
	expect.Equal(t, "missing", missing, 0)
}

func TestABadFileNamesEveryFaultAndStoresNothing(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)

	_, faulty := app.TryImport("readings", "supply_point,start,kwh\n"+
		point+",2026-02-01 00:00,1\n"+
		"1.23E+20,2026-02-01 00:00,1\n"+
		point+",2/1 01:00,1\n"+
		point+",2026-02-01 02:00,▲1\n"+
		point+",2026-02-01 00:00,2\n")
	_, garbled := app.TryImport("readings", "supply_point,start,kwh,メモ\n"+point+",2026-02-01 00:00,1,あいう\xff\n")

	expect.Contains(t, "the faults", fmt.Sprint(faulty),
		"readings.csv:3: column supply_point",
		"readings.csv:4: column start",
		"readings.csv:5: column kwh",
		"readings.csv:6: column kwh")
	expect.Contains(t, "undecodable bytes", fmt.Sprint(garbled), "readings.csv:2: ")
	expect.Equal(t, "the sound row's value", day(t, app, "2026-02-01")[0], billing.Missing)
}

func TestTypingIsUnderstoodAndStaysText(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	home := cells{
		"address":        "札幌市中央区1",
		"start_on":       "2026-11-01",
		"bank_code":      "1",
		"branch_code":    "1",
		"account_type":   "普通",
		"account_number": "1",
	}
	rows := []cells{
		{
			"name":           "髙橋 一",
			"kana":           "タカハシ",
			"postal_code":    "０６０－０００１",
			"account_holder": "カ）キタデンキ２",
		},
		{"name": "𠮷田〜−", "kana": "ヨシダ", "postal_code": "060ー0001", "account_holder": "ほっかい　じろー"},
		{"name": "=1+1", "kana": "イチ", "postal_code": "〒060 0001", "account_holder": "ｲﾁ"},
	}
	for i, row := range rows {
		rows[i] = home.with(row).with(cells{"customer_number": fmt.Sprint("C", i), "supply_point": demo.SupplyPoint(i)})
	}

	app.Import("contracts", contractsFile(rows...))

	for i, holder := range []string{"ｶ)ｷﾀﾃﾞﾝｷ2", "ﾎﾂｶｲ ｼﾞﾛ-", "ｲﾁ"} {
		c := app.At(demo.SupplyPoint(i))
		mandate, err := c.Mandate(app.Op(), contracts.MandateActive)
		testapp.Must(t, err)
		expect.Equal(t, "postal code", c.PostalCode, "060-0001")
		expect.Equal(t, "holder", mandate.Holder, holder)
		expect.Lacks(t, "the sealed account", mandate.Sealed, "0000001")
		app.Meter(c, "2026-11-01", "2026-11-30", 100)
	}
	for _, query := range []string{"ﾀｶﾊｼ", "たかはし", "高橋"} {
		found, _, err := customers.Search(app.Op(), query)
		if err != nil || len(found) != 1 || found[0].Name != "髙橋 一" {
			t.Errorf("%s finds %v, %v", query, found, err)
		}
	}
	app.Run("2026-11")
	var out bytes.Buffer
	testapp.Must(t, invoicing.Export(app.Op(), billing.NewMonth(2026, 11), &out, table.Plain))
	expect.Contains(t, "the export", out.String(), ",𠮷田〜−", ",'=1+1")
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
