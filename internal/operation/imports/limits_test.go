package imports_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/format/formattest"
	"mypage/internal/format/table"
	"mypage/internal/operation/imports"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

// endless is a file of line ends, which calls onRead for each read.
type endless struct{ onRead func() }

func (e endless) ReadAt(into []byte, _ int64) (int, error) {
	e.onRead()
	return io.ReadFull(strings.NewReader(strings.Repeat("\n", len(into))), into)
}

func TestAFileThatIsTooLargeIsRefusedUnread(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for _, kind := range imports.Kinds() {
		unread := endless{onRead: func() { t.Fatal(kind.Name, "was read") }}
		source := table.Source{Name: "huge", Data: unread, Size: 17 << 30}

		_, err := kind.Run(t.Context(), app.App, access.Operator(), source, imports.Options{})

		expect.Contains(t, kind.Name, fmt.Sprint(err), "16 ")
	}
}

func TestAnImportStopsReadingWhenItIsTold(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	kind, err := imports.KindNamed("readings")
	testapp.Must(t, err)
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	reads := 0
	data := endless{onRead: func() {
		if reads++; reads == 10 {
			stop()
		}
	}}

	_, err = kind.Run(ctx, app.App, access.Operator(), table.Source{Data: data, Size: 1 << 30}, imports.Options{})

	expect.Equal(t, "stopped", errors.Is(err, context.Canceled), true)
	expect.Equal(t, "reads", reads, 10)
}

func TestAHugeCellIsQuotedBrieflyWhereverItStands(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	files := map[string][]string{
		"plans": {"tax = 1\n[x]\ny"},
		"banks": {`{"1":{"code":"1","name":"x"}}`},
		"readings": {
			formattest.Monthly("0.4", ""),
			"a\nsupply_point,start,kwh,quality,x\n" + point + ",2026-11-01 00:00,1,,\n",
		},
		"payments": {formattest.StoresHeader + formattest.StoreRow{Kind: "01"}.String()},
		"contracts": {contractsFile(cells{
			"previous_plan": "", "inspection_days": "", "off_hours": "", "mandate_number": "", "size_unit": "",
		})},
	}
	word := regexp.MustCompile(`[^,\n<>" ]+|,,`)
	for _, kind := range imports.Kinds() {
		for _, file := range append(files[kind.Name], kind.Template()) {
			for _, at := range word.FindAllStringIndex(file, -1) {
				for _, huge := range []string{strings.Repeat("x", 20_000), "-" + strings.Repeat("9", 20_000)} {
					report, err := dryRun(app, kind.Name, file[:at[0]+1]+huge+file[at[0]+1:])

					if said := fmt.Sprint(err, notesOf(report)); len(said) > 5000 {
						t.Errorf("%s, at %q: %.200s", kind.Name, file[at[0]:at[1]], said)
					}
				}
			}
		}
	}
}

func TestEachImportListsTheColumnsThatItDidNotRead(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	files := map[string]string{
		"holidays": "date\n2027-01-01\n",
		"jepx":     "受渡日,時刻コード,エリアプライス北海道(円/kWh)\n2026/11/01,1,10\n",
	}
	for _, kind := range imports.Kinds() {
		header, row, isTable := strings.Cut(cmp.Or(files[kind.Name], kind.Template()), "\n")
		if !isTable {
			continue
		}

		report, err := dryRun(app, kind.Name, header+",担当,,\n"+strings.TrimSpace(row)+",佐藤,,メモ\n")

		testapp.Must(t, err)
		last := strings.Count(header, ",") + 4
		expect.Contains(t, kind.Name, notesOf(report), fmt.Sprint(`"Columns not read: 担当, column `, last, `"`))
	}
}

func TestTheDefaultsOfAContractAreListed(t *testing.T) {
	t.Parallel()
	file := "customer_number,name,address,supply_point,plan,size,start_on,けんしん日\n" +
		"1,見本,札幌市," + point + ",lv-standard-b,30,2026-02-01,15\n"

	report := testapp.New(t).Import("contracts", file)

	expect.Contains(t, "notes", notesOf(report), "not read: けんしん日", "= 1", "= debit", "= none")
}

func TestAnotherUnitInAnyImportIsRefused(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	const prices = "\n2026-11,low,-2,0,3\n"
	for _, test := range []struct{ kind, file, named string }{
		{kind: "prices", file: "単位：銭/kWh\n" + strings.TrimSpace(pricesHeader) + prices, named: "銭"},
		{kind: "prices", file: "month,class,adjustment(税抜),subsidy,surcharge" + prices, named: "税抜"},
		{kind: "jepx", file: "受渡日,時刻コード,エリアプライス北海道(円/MWh)\n2026/11/01,1,10\n", named: "MWh"},
		{kind: "contracts", file: strings.Replace(contractsFile(cells{}), "size", "size(kVA)", 1), named: "kVA"},
	} {
		_, err := app.TryImport(test.kind, test.file)

		expect.Contains(t, test.file, fmt.Sprint(err), test.named)
	}
}

func TestAPlanFileIsReadInCP932AndUTF16(t *testing.T) {
	t.Parallel()
	want := billing.DefaultCatalog()
	utf16 := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	for _, charset := range []encoding.Encoding{japanese.ShiftJIS, utf16} {
		saved, err := encoding.ReplaceUnsupported(charset.NewEncoder()).String(withoutComments(want.Source()))
		testapp.Must(t, err)

		got, err := imports.ReadPlans(table.Bytes("plans.toml", []byte(saved)))

		testapp.Must(t, err)
		expect.Equal(t, "a plan's name", got.Plan("lv-standard-b").Name, want.Plan("lv-standard-b").Name)
	}
}

func withoutComments(source string) string {
	return regexp.MustCompile(`(?m)(^| )#.*$`).ReplaceAllString(source, "")
}
