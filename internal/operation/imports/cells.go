package imports

import (
	"maps"
	"slices"
	"strings"

	"mypage/internal/app/fault"
	"mypage/internal/format/table"
	"mypage/internal/text/jptext"
	"mypage/lang"
)

// The columns that several kinds of file have.
var (
	pointColumn = table.Required("supply_point", "供給地点特定番号", "供給地点番号", "供給地点")
	monthColumn = table.Required("month", "bill_month", "料金月", "請求月", "請求年月", "対象年月", "年月", "月")
)

// words lists a column's values, each with the other spellings that mean it.
type words[T ~string] map[T][]string

// read returns the zero value for a blank.
func (w words[T]) read(row *table.Row, column string) (none T) {
	typed := row.Text(column)
	if typed == "" {
		return none
	}
	wanted := foldWord(typed)
	matches := func(spelling string) bool { return foldWord(spelling) == wanted }
	for value, others := range w {
		if matches(string(value)) || slices.ContainsFunc(others, matches) {
			return value
		}
	}
	row.Fail(column, lang.F("「%s」は使えません。%v のどれかにしてください。",
		table.Excerpt(typed), slices.Sorted(maps.Keys(w))))
	return none
}

func foldWord(word string) string { return jptext.SearchKey(strings.ReplaceAll(word, "_", "")) }

// ranged reads a whole number within bounds, with or without its unit. A blank is 0.
func ranged(row *table.Row, column string, lowest, highest int64, unit string) int64 {
	typed := row.Text(column)
	if typed == "" {
		return 0
	}
	bare := strings.TrimSuffix(strings.ToLower(jptext.Narrow(typed)), strings.ToLower(unit))
	n, ok := jptext.Int(strings.TrimSpace(bare))
	if !ok || n < lowest || n > highest {
		row.Fail(column, lang.F("「%s」は使えません。%dから%dまでの整数にしてください。",
			table.Excerpt(typed), lowest, highest))
		return 0
	}
	return n
}

func percentage(row *table.Row, column string, lowest int64) int64 {
	return ranged(row, column, lowest, 100, "%")
}

// parsed reads a cell through a normaliser, with the form that it should have as the cure. A blank is "".
func parsed(row *table.Row, column string, parse func(string) (string, bool), form lang.Text) string {
	typed := row.Text(column)
	if typed == "" {
		return ""
	}
	value, ok := parse(typed)
	if !ok {
		row.Fail(column, lang.F("「%s」は読めません。%sで書いてください。", table.Excerpt(typed), form))
	}
	return value
}

// code reads a number of fixed width, such as a bank's. It restores the leading zeros that spreadsheets drop.
func code(row *table.Row, column string, width int) string {
	pad := func(typed string) (string, bool) { return jptext.Padded(typed, width) }
	return parsed(row, column, pad, lang.F("%d桁の数字", width))
}

// list splits a cell at spaces, semicolons, bars and Japanese commas.
func list(row *table.Row, column string) []string {
	isSeparator := func(r rune) bool { return strings.ContainsRune(" ;|、", r) }
	return strings.FieldsFunc(jptext.Narrow(row.Text(column)), isSeparator)
}

// refuse records a use case's refusal against its column, and passes any other error on.
func refuse(row *table.Row, err error) error {
	refusal := fault.As(err)
	if refusal == nil {
		return err
	}
	row.Fail(refusal.Field, refusal.Message)
	return nil
}

// seen refuses a second, different value for one key within a file.
type seen map[string]seenValue

type seenValue struct {
	value string
	line  int
}

// first reports whether the row is the first for its key.
func (s seen) first(row *table.Row, column, key, value string) bool {
	earlier, again := s[key]
	if !again {
		s[key] = seenValue{value: value, line: row.Line()}
		return true
	}
	if earlier.value != value {
		row.Fail(column, lang.F("%d行目に、同じものの別の値があります。どちらかにそろえてください。", earlier.line))
	}
	return false
}
