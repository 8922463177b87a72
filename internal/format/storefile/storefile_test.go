package storefile_test

import (
	"strings"
	"testing"

	"mypage/internal/format/formattest"
	"mypage/internal/format/storefile"
	"mypage/internal/format/table"
	"mypage/internal/testapp/expect"
)

var results = formattest.StoresHeader + formattest.StoreRow{
	Kind: "01", Day: "20260305", Time: "0618", Barcode: "91912345012345678901234567890101033101230003", Yen: 123_000,
}.String()

func read(content string) (reports []storefile.Report, err error) {
	err = storefile.Read(table.Bytes("f", []byte(content)), func(report storefile.Report, _ *table.Row) error {
		reports = append(reports, report)
		return nil
	})
	return reports, err
}

func TestARowReadsTheSameOnceASpreadsheetHasDroppedItsZeros(t *testing.T) {
	asSent, err := read(results)
	expect.Allowed(t, "as sent", err)
	saved, err := read(strings.NewReplacer("\n01,", "\n1,", ",0618,", ",618,", ",010,", ",10,").Replace(results))
	expect.Allowed(t, "saved again", err)

	expect.List(t, "reports", saved, asSent...)
	expect.Equal(t, "kind", saved[0].Kind, storefile.First)
	expect.Equal(t, "own digits", saved[0].Code.Own, "5678901234567890")
}

func FuzzStoreResults(f *testing.F) {
	f.Add(results)
	f.Fuzz(func(t *testing.T, content string) {
		reports, err := read(content)
		formattest.ExpectExplained(t, err)
		for _, report := range reports {
			if report.Kind == "" || report.Amount < 1 || report.PaidOn.IsZero() || len(report.Code.Digits()) != 44 {
				t.Errorf("it let through %+v", report)
			}
		}
	})
}
