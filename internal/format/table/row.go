package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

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
	column = Excerpt(column)
	if !slices.ContainsFunc(r.faults, func(f Fault) bool { return f.Column == column }) {
		r.faults = append(r.faults, Fault{Line: r.line, Column: column, Cause: cause})
	}
}

// Has reports whether the file has the column.
func (r *Row) Has(column string) bool { return r.header.Has(column) }

// Header returns the header that the row stands under.
func (r *Row) Header() *Header { return r.header }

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
	case isQuotedFormula(cell):
		return cell[2 : len(cell)-1]
	case hasTextMark(cell):
		return cell[1:]
	}
	return cell
}

// isQuotedFormula reports whether a cell is written as ="0123".
func isQuotedFormula(cell string) bool {
	return len(cell) > 2 && strings.HasPrefix(cell, `="`) && strings.HasSuffix(cell, `"`)
}

// hasTextMark reports whether an apostrophe stands before what would be taken for a formula or a number.
func hasTextMark(cell string) bool {
	if len(cell) < 2 || cell[0] != '\'' {
		return false
	}
	first, _ := utf8.DecodeRuneInString(cell[1:])
	return strings.ContainsRune(formulaStarts+"0123456789", first)
}

// Words reads one line of free text, of at most so many characters.
func (r *Row) Words(column string, longest int) string {
	value := jptext.Clean(r.Text(column))
	if utf8.RuneCountInString(value) > longest {
		r.Fail(column, lang.F("長すぎます。%d文字以内にしてください。", longest))
	}
	return value
}

// Blank reports whether the cell is empty or the column absent.
func (r *Row) Blank(column string) bool { return r.Text(column) == "" }

// Excerpt shortens a cell for a message.
func Excerpt(cell string) string { return jptext.Shorten(cell, 40) }

// parse reads a cell that is not blank, and records the refusal if it cannot.
func parse[T any](r *Row, column string, read func(string) (T, bool), refusal func(string) lang.Text) (value T) {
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
	return parse(r, column, readYesOrNo, func(cell string) lang.Text {
		return lang.F("「%s」は読めません。true か false（あり、なし）で書いてください。", cell)
	})
}

func readYesOrNo(cell string) (yes, ok bool) {
	word := strings.ToLower(jptext.Narrow(cell))
	yes = slices.Contains(yesWords, word)
	return yes, yes || slices.Contains(noWords, word)
}

var scientific = regexp.MustCompile(`^\d(\.\d+)?[eE]\+?\d+$`)

// SupplyPoint reads a 供給地点特定番号.
func (r *Row) SupplyPoint(column string) string {
	cell := r.Text(column)
	digits, onlyDigits := jptext.Digits(cell)
	if cell == "" || onlyDigits && billing.IsSupplyPoint(digits) {
		return digits
	}
	lostItsZero := onlyDigits && len(digits) == 21
	if lostItsZero || scientific.MatchString(jptext.Narrow(cell)) {
		r.Fail(column, lang.F(
			"「%s」は、表計算ソフトが数値に変えて桁が失われたようです。列を文字列にして、22桁を入れ直してください。",
			Excerpt(cell)))
		return ""
	}
	r.Fail(column, lang.F("「%s」は供給地点特定番号ではありません。01で始まる22桁で書いてください。", Excerpt(cell)))
	return ""
}
