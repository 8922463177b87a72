package table

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/shopspring/decimal"
	"github.com/xuri/excelize/v2"

	"mypage/billing"
	"mypage/lang"
)

// A workbook is unpacked whole, so its limits are far below a text file's.
const (
	MaxSheetBytes    = 64 << 20
	maxUnzippedSheet = 1 << 30
)

// sheet reads each row twice: as stored, for exact values, and as shown, to tell a date from a number.
type sheet struct {
	stored, shown *excelize.Rows
	epoch         billing.Date
	line, width   int
}

func (s *sheet) next() ([]string, int, error) {
	if !s.stored.Next() || !s.shown.Next() {
		if s.stored.Error() != nil {
			return nil, 0, errBadWorkbook
		}
		return nil, 0, io.EOF
	}
	s.line++
	cells, err := s.stored.Columns(excelize.Options{RawCellValue: true})
	shown, shownErr := s.shown.Columns()
	if err != nil || shownErr != nil {
		return nil, 0, errBadWorkbook
	}
	for i := range min(len(cells), len(shown)) {
		cells[i] = s.asText(cells[i], shown[i])
	}
	// A sheet does not store a row's empty last cells.
	s.width = max(s.width, len(cells))
	return append(cells, make([]string, s.width-len(cells))...), s.line, nil
}

func (s *sheet) asText(stored, shown string) string {
	if stored == shown || len(stored) > 30 || shown == "" {
		return stored
	}
	value, err := decimal.NewFromString(stored)
	switch {
	case err != nil, value.Exponent() > 30, value.Exponent() < -40, value.Abs().GreaterThan(decimal.New(1, 15)):
		return stored
	case strings.HasSuffix(shown, "%"):
		return value.Shift(2).Round(9).String()
	case value.IsInteger() && strings.Trim(shown, "0123456789-") == "" && len(shown) >= len(stored) && !strings.Contains(shown[1:], "-"):
		return shown
	case value.IsNegative(), !strings.ContainsAny(shown, ":/-年月時") || strings.Contains(shown, "E-"):
		// Twelve places drop the noise of the sheet's binary fractions.
		return value.Round(12).String()
	}
	seconds := value.Mul(decimal.NewFromInt(86400)).Round(0).IntPart()
	if seconds <= 86400 {
		return clock(seconds)
	}
	day := s.epoch.AddDays(int(seconds / 86400)).String()
	if seconds%86400 == 0 && !strings.Contains(shown, ":") {
		return day
	}
	return day + " " + clock(seconds%86400)
}

func clock(seconds int64) string {
	return fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
}

var errBadWorkbook = &Faults{List: []Fault{{Cause: lang.T("Excelブックとして開けません。壊れているか、展開すると1 GBを超えます。CSVで保存し直してください。")}}}

// readWorkbook reads the one sheet that has the header.
func readWorkbook(s Source, schema Schema, each func(*Row) error) (err error) {
	if s.Size > MaxSheetBytes {
		return s.Refuse(0, lang.T("Excelブックは64 MBまでです。CSVで保存してください。"))
	}
	book, err := excelize.OpenReader(s.Stream(), excelize.Options{UnzipSizeLimit: maxUnzippedSheet})
	if err != nil {
		return s.Refuse(0, errBadWorkbook.List[0].Cause)
	}
	defer func() { err = errors.Join(err, book.Close()) }()
	chosen, best := "", -1
	for _, name := range book.GetSheetList() {
		err := withSheet(s, book, name, func(rows *sheet) error {
			header, _ := schema.find(rows)
			if header.complete && best >= completeScore {
				return s.Refuse(0, lang.F("シート「%s」と「%s」の両方に表があります。1つのシートにまとめるか、ファイルを分けてください。", chosen, name))
			}
			if header.score() > best {
				chosen, best = name, header.score()
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	return withSheet(s, book, chosen, func(rows *sheet) error { return schema.read(s, rows, each) })
}

func withSheet(s Source, book *excelize.File, name string, fn func(*sheet) error) error {
	stored, storedErr := book.Rows(name)
	shown, shownErr := book.Rows(name)
	if storedErr != nil || shownErr != nil {
		return s.Refuse(0, errBadWorkbook.List[0].Cause)
	}
	rows := &sheet{stored: stored, shown: shown, epoch: billing.NewDate(1899, 12, 30)}
	if props, err := book.GetWorkbookProps(); err == nil && props.Date1904 != nil && *props.Date1904 {
		rows.epoch = billing.NewDate(1904, 1, 1)
	}
	err := fn(rows)
	_, _ = stored.Close(), shown.Close() // only read from
	return err
}
