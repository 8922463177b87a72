package table_test

import (
	"bytes"
	"errors"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/xuri/excelize/v2"

	"mypage/internal/format/table"
)

// storedCell writes one cell to a workbook, and returns what another program finds in it.
func storedCell(t *testing.T, cell table.Cell) (value string, numeric bool) {
	t.Helper()
	var file bytes.Buffer
	err := table.WriteWorkbook(&file, func(write func(...table.Cell) error) error { return write(cell) })
	if err != nil {
		t.Fatal(err)
	}
	book, err := excelize.OpenReader(&file)
	if err != nil {
		t.Fatal(err)
	}
	value, err = book.GetCellValue("Sheet1", "A1", excelize.Options{RawCellValue: true})
	if err != nil {
		t.Fatal(err)
	}
	kind, err := book.GetCellType("Sheet1", "A1")
	if err != nil {
		t.Fatal(err)
	}
	return value, kind == excelize.CellTypeUnset || kind == excelize.CellTypeNumber
}

func TestAWorkbooksNumbersKeepEveryDigit(t *testing.T) {
	t.Parallel()
	// No binary float holds the first two: 9007199254740993 is 2⁵³ + 1.
	for _, want := range []string{"9007199254740993", "12345678901234.567", "0.001", "-7.33", "0"} {
		got, numeric := storedCell(t, table.Decimal(decimal.RequireFromString(want)))
		if got != want || !numeric {
			t.Errorf("%s is stored as %s (numeric: %t)", want, got, numeric)
		}
	}
}

func TestAWorkbooksTextStaysText(t *testing.T) {
	t.Parallel()
	for _, want := range []string{"0100000000000000000001", " <髙橋> & 𠮷田 ", "one\ntwo", "_x0041_"} {
		got, numeric := storedCell(t, table.Text(want))
		if got != want || numeric {
			t.Errorf("%q is stored as %q (numeric: %t)", want, got, numeric)
		}
	}
}

func TestAWorkbookThatFailsWritesNothing(t *testing.T) {
	t.Parallel()
	var file bytes.Buffer
	failure := errors.New("no more rows")
	err := table.WriteWorkbook(&file, func(write func(...table.Cell) error) error {
		for n := range int64(20_000) {
			if err := write(table.Number(n)); err != nil {
				return err
			}
		}
		return failure
	})
	if !errors.Is(err, failure) || file.Len() > 0 {
		t.Errorf("wrote %d bytes, and returned %v", file.Len(), err)
	}
}
