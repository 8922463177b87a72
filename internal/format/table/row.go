package table

import (
	"regexp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/text/jptext"
	"mypage/lang"
)

// Row is one row of a file, valid until the next is read. Its readers return the
// zero value for a blank, and record a fault for what they cannot read.
type Row struct {
	header *Header
	cells  []string
	line   int
	faults []Fault
	// gapped is the last line on which a required cell was blank.
	gapped int
}

// Line returns the row's line number.
func (r *Row) Line() int { return r.line }

// OK reports whether the row has no fault so far.
func (r *Row) OK() bool { return len(r.faults) == 0 }

// Fail records a fault. A cell keeps only its first.
func (r *Row) Fail(column string, cause lang.Text) {
	if !slices.ContainsFunc(r.faults, func(f Fault) bool { return f.Column == column }) {
		r.faults = append(r.faults, Fault{r.line, column, cause})
	}
}

// Has reports whether the file has the column.
func (r *Row) Has(column string) bool { return r.header.Index(column) >= 0 }

// Cell returns a cell by position, trimmed.
func (r *Row) Cell(i int) string {
	if i < 0 || i >= len(r.cells) {
		return ""
	}
	return strings.TrimSpace(r.cells[i])
}

// Text returns a column's cell, without the marks that keep it text in a spreadsheet.
func (r *Row) Text(column string) string {
	cell := r.Cell(r.header.Index(column))
	switch {
	case len(cell) > 2 && strings.HasPrefix(cell, `="`) && strings.HasSuffix(cell, `"`):
		return cell[2 : len(cell)-1]
	case len(cell) > 1 && cell[0] == '\'' && strings.ContainsRune(formulaStarts+"0123456789", []rune(cell[1:])[0]):
		return cell[1:]
	}
	return cell
}

// Blank reports whether the cell is empty or the column absent.
func (r *Row) Blank(column string) bool { return r.Text(column) == "" }

// Excerpt shortens a cell for a message.
func Excerpt(cell string) string {
	if letters := []rune(cell); len(letters) > 40 {
		return string(letters[:40]) + "…"
	}
	return cell
}

func parse[T any](r *Row, column string, read func(string) (T, bool), refusal func(cell string) lang.Text) (value T) {
	cell := r.Text(column)
	if cell == "" {
		return value
	}
	value, ok := read(cell)
	if !ok {
		r.Fail(column, refusal(Excerpt(cell)))
	}
	return value
}

// Date reads a day.
func (r *Row) Date(column string) billing.Date {
	return parse(r, column, jptext.Date, func(cell string) lang.Text {
		return lang.F("「%s」は日付として読めません。年を先頭に、2026-02-01 の形で書いてください。", cell)
	})
}

// Month reads a month.
func (r *Row) Month(column string) billing.Month {
	return parse(r, column, jptext.Month, func(cell string) lang.Text {
		return lang.F("「%s」は年月として読めません。2026-02 の形で書いてください。", cell)
	})
}

// Decimal reads a number.
func (r *Row) Decimal(column string) decimal.Decimal {
	return parse(r, column, jptext.Decimal, func(cell string) lang.Text {
		return lang.F("「%s」は数値として読めません。小数点は . で書いてください。", cell)
	})
}

// Int reads a whole number.
func (r *Row) Int(column string) int64 {
	return parse(r, column, jptext.Int, func(cell string) lang.Text {
		return lang.F("「%s」は整数として読めません。", cell)
	})
}

var (
	yesWords = []string{"true", "yes", "y", "1", "はい", "あり", "有", "有り", "要", "○", "〇", "希望する"}
	noWords  = []string{"false", "no", "n", "0", "いいえ", "なし", "無", "無し", "不要", "×", "希望しない"}
)

// Bool reads yes or no.
func (r *Row) Bool(column string) bool {
	return parse(r, column, func(cell string) (bool, bool) {
		word := strings.ToLower(jptext.Narrow(cell))
		yes := slices.Contains(yesWords, word)
		return yes, yes || slices.Contains(noWords, word)
	}, func(cell string) lang.Text {
		return lang.F("「%s」は読めません。true か false（あり、なし）で書いてください。", cell)
	})
}

var scientific = regexp.MustCompile(`^\d(\.\d+)?[eE]\+?\d+$`)

// SupplyPoint reads a 供給地点特定番号.
func (r *Row) SupplyPoint(column string) string {
	cell := r.Text(column)
	digits, ok := jptext.Digits(cell)
	switch {
	case cell == "", ok && billing.IsSupplyPoint(digits):
		return digits
	case scientific.MatchString(jptext.Narrow(cell)), ok && len(digits) == 21:
		r.Fail(column, lang.F("「%s」は、表計算ソフトが数値に変えて桁が失われたようです。列を文字列にして、22桁を入れ直してください。", Excerpt(cell)))
	default:
		r.Fail(column, lang.F("「%s」は供給地点特定番号ではありません。01で始まる22桁で書いてください。", Excerpt(cell)))
	}
	return ""
}
