package imports

import (
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"mypage/internal/format/table"
	"mypage/internal/text/jptext"
	"mypage/lang"
)

// words lists a column's values, each with the other spellings that mean it.
type words[T ~string] map[T][]string

// read returns the zero value for a blank.
func (w words[T]) read(row *table.Row, column string) (none T) {
	typed := row.Text(column)
	if typed == "" {
		return none
	}
	fold := func(s string) string { return jptext.SearchKey(strings.ReplaceAll(s, "_", "")) }
	for value, others := range w {
		if fold(string(value)) == fold(typed) || slices.ContainsFunc(others, func(s string) bool { return fold(s) == fold(typed) }) {
			return value
		}
	}
	row.Fail(column, lang.F("「%s」は使えません。%v のどれかにしてください。", typed, slices.Sorted(maps.Keys(w))))
	return none
}

// ranged reads a whole number within bounds, with or without its unit. A blank is 0.
func ranged(row *table.Row, column string, lowest, highest int64, units ...string) int64 {
	typed := row.Text(column)
	if typed == "" {
		return 0
	}
	bare := strings.ToLower(jptext.Narrow(typed))
	for _, unit := range units {
		bare = strings.TrimSpace(strings.TrimSuffix(bare, strings.ToLower(unit)))
	}
	n, ok := jptext.Int(bare)
	if !ok || n < lowest || n > highest {
		row.Fail(column, lang.F("「%s」は使えません。%dから%dまでの整数にしてください。", typed, lowest, highest))
		return 0
	}
	return n
}

func percentage(row *table.Row, column string, lowest int64) int64 {
	return ranged(row, column, lowest, 100, "%")
}

// text reads one line of free text.
func text(row *table.Row, column string, longest int) string {
	value := jptext.Clean(row.Text(column))
	if utf8.RuneCountInString(value) > longest {
		row.Fail(column, lang.F("長すぎます。%d文字以内にしてください。", longest))
	}
	return value
}

// parsed reads a cell through a normaliser, with the form that it should have as the cure. A blank is "".
func parsed(row *table.Row, column string, parse func(string) (string, bool), form lang.Text) string {
	typed := row.Text(column)
	if typed == "" {
		return ""
	}
	value, ok := parse(typed)
	if !ok {
		row.Fail(column, lang.F("「%s」は読めません。%sで書いてください。", typed, form))
	}
	return value
}

// code reads a bank's number. Spreadsheets drop its leading zeros, which its fixed width restores.
func code(row *table.Row, column string, width int) string {
	return parsed(row, column, func(typed string) (string, bool) { return jptext.Padded(typed, width) }, lang.F("%d桁の数字", width))
}

// list splits a cell at spaces, semicolons, bars and Japanese commas.
func list(row *table.Row, column string) []string {
	return strings.FieldsFunc(jptext.Narrow(row.Text(column)), func(r rune) bool { return strings.ContainsRune(" ;|、", r) })
}
