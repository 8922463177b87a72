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

var (
	badWorkbook = lang.T(
		"Excelブックとして開けません。壊れているか、展開すると1 GBを超えます。CSVで保存し直してください。")
	errBadWorkbook = &Faults{List: []Fault{{Cause: badWorkbook}}}
)

// readWorkbook reads the one sheet that has the header.
func readWorkbook(source Source, schema Schema, each func(*Row) error) (err error) {
	book, err := excelize.OpenReader(source.Stream(), excelize.Options{UnzipSizeLimit: maxUnzippedSheet})
	if err != nil {
		return source.RefuseUnlessStopped(0, badWorkbook)
	}
	defer func() { err = errors.Join(err, book.Close()) }()

	name, err := chooseSheet(source, book, schema)
	if err != nil {
		return err
	}
	rows, err := openSheet(book, name)
	if err != nil {
		return source.Refuse(0, badWorkbook)
	}
	defer rows.close()
	return schema.readRecords(source, rows, func(row *Row) error {
		if err := source.Err(); err != nil {
			return err // the workbook is in memory by now, so no read would fail
		}
		return each(row)
	})
}

// chooseSheet returns the sheet that has the header, or the one that comes closest.
func chooseSheet(source Source, book *excelize.File, schema Schema) (chosen string, err error) {
	best := -1
	for _, name := range book.GetSheetList() {
		rows, err := openSheet(book, name)
		if err != nil {
			return "", source.Refuse(0, badWorkbook)
		}
		header, _ := schema.findHeader(rows) // a failure shows again if the sheet is chosen
		rows.close()
		if header.complete && best >= completeScore {
			return "", source.Refuse(0, lang.F(
				"シート「%s」と「%s」の両方に表があります。1つのシートにまとめるか、ファイルを分けてください。",
				Excerpt(chosen), Excerpt(name)))
		}
		if header.score() > best {
			chosen = name
			best = header.score()
		}
	}
	return chosen, nil
}

// sheet reads each row twice: as stored, for exact values, and as shown, to tell a date from a number.
type sheet struct {
	name          string
	stored, shown *excelize.Rows
	// epoch is the day that the workbook counts its dates from.
	epoch       billing.Date
	line, width int
}

func openSheet(book *excelize.File, name string) (*sheet, error) {
	stored, err := book.Rows(name)
	if err != nil {
		return nil, err
	}
	shown, err := book.Rows(name)
	if err != nil {
		return nil, errors.Join(err, stored.Close())
	}
	return &sheet{name: name, stored: stored, shown: shown, epoch: epochOf(book)}, nil
}

func epochOf(book *excelize.File) billing.Date {
	props, err := book.GetWorkbookProps()
	from1904 := err == nil && props.Date1904 != nil && *props.Date1904
	if from1904 {
		return billing.NewDate(1904, 1, 1)
	}
	return billing.NewDate(1899, 12, 30)
}

// close drops its failures, as the rows were only read.
func (s *sheet) close() {
	_ = s.stored.Close()
	_ = s.shown.Close()
}

func (s *sheet) next() ([]string, int, error) {
	more := s.stored.Next() && s.shown.Next()
	if !more && s.stored.Error() != nil {
		return nil, 0, errBadWorkbook
	}
	if !more {
		return nil, 0, io.EOF
	}
	s.line++
	cells, err := s.stored.Columns(excelize.Options{RawCellValue: true})
	if err != nil {
		return nil, 0, errBadWorkbook
	}
	shown, err := s.shown.Columns()
	if err != nil {
		return nil, 0, errBadWorkbook
	}
	for i := range min(len(cells), len(shown)) {
		cells[i] = s.asText(cells[i], shown[i])
	}
	// A sheet does not store a row's empty last cells.
	s.width = max(s.width, len(cells))
	return append(cells, make([]string, s.width-len(cells))...), s.line, nil
}

// asText writes a cell as a text file would have it.
func (s *sheet) asText(stored, shown string) string {
	if stored == shown || len(stored) > 30 || shown == "" {
		return stored
	}
	value, err := decimal.NewFromString(stored)
	switch {
	case err != nil, isOutlandish(value):
		return stored
	case strings.HasSuffix(shown, "%"):
		return value.Shift(2).Round(9).String()
	case value.IsInteger() && showsLeadingZeros(stored, shown):
		return shown
	case value.IsNegative(), !showsTime(shown):
		// Twelve places drop the noise of the sheet's binary fractions.
		return value.Round(12).String()
	}
	return s.asTime(value, shown)
}

// isOutlandish reports whether a number would be costly to write out. The exponent is looked at first for that reason.
func isOutlandish(value decimal.Decimal) bool {
	return value.Exponent() > 30 || value.Exponent() < -40 || value.Abs().GreaterThan(decimal.New(1, 15))
}

// showsLeadingZeros reports whether a whole number is shown padded, as a code is.
func showsLeadingZeros(stored, shown string) bool {
	onlyDigits := strings.Trim(shown, "0123456789-") == "" && !strings.Contains(shown[1:], "-")
	return onlyDigits && len(shown) >= len(stored)
}

func showsTime(shown string) bool {
	return strings.ContainsAny(shown, ":/-年月時") && !strings.Contains(shown, "E-")
}

const secondsPerDay = 24 * 60 * 60

// asTime writes a count of days as a time of day, a date, or both.
func (s *sheet) asTime(days decimal.Decimal, shown string) string {
	seconds := days.Mul(decimal.NewFromInt(secondsPerDay)).Round(0).IntPart()
	if seconds <= secondsPerDay {
		return clock(seconds)
	}
	day := s.epoch.AddDays(int(seconds / secondsPerDay)).String()
	sinceMidnight := seconds % secondsPerDay
	if sinceMidnight == 0 && !strings.Contains(shown, ":") {
		return day
	}
	return day + " " + clock(sinceMidnight)
}

func clock(seconds int64) string {
	return fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
}
