package documents

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"mypage/internal/app/fault"
	"mypage/internal/text/charset"
	"mypage/internal/text/jptext"
	"mypage/lang"
)

func textOf(file []byte) (string, error) {
	text, garbledLine := charset.Decode(file)
	switch {
	case len(text) > maxTextBytes:
		return "", fault.Invalid("file", lang.T("テキストファイルは1 MBまでです。"))
	case garbledLine > 0, bytes.HasPrefix(file, []byte(zipSignature)), strings.ContainsFunc(text, isNoText):
		return "", fault.Invalid(
			"file",
			lang.T("PDFか、テキストファイル（UTF-8、UTF-16、Shift_JIS）を選んでください。Wordの文書は、PDFにしてください。"),
		)
	}
	return text, nil
}

func isNoText(r rune) bool {
	isControl := unicode.IsControl(r) && !unicode.IsSpace(r)
	return isControl || r == utf8.RuneError
}

// sectionsOf reads plain text. A line that starts with # is a heading, "label | value" is a row of
// a table, and any other line is a paragraph. The order of the lines is kept.
func sectionsOf(text string) []Section {
	var sections []Section
	for _, line := range strings.FieldsFunc(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		line = jptext.Clean(line)
		if line != "" {
			sections = appendLine(sections, line)
		}
	}
	return sections
}

func appendLine(sections []Section, line string) []Section {
	heading := strings.TrimLeft(line, "#＃")
	if heading != line {
		return append(sections, Section{Heading: strings.TrimSpace(heading)})
	}
	if len(sections) == 0 {
		sections = append(sections, Section{})
	}
	last := &sections[len(sections)-1]
	row, isRow := rowOf(line)
	switch {
	case !isRow:
		last.add(line)
	case len(last.Paragraphs) > 0:
		// A section draws its rows first, so a row after a paragraph starts another.
		sections = append(sections, Section{Rows: []Row{row}})
	default:
		last.Rows = append(last.Rows, row)
	}
	return sections
}

func rowOf(line string) (Row, bool) {
	label, value, _ := strings.Cut(strings.Replace(line, "｜", "|", 1), "|")
	row := Is(strings.TrimSpace(label), strings.TrimSpace(value))
	return row, row.Label != "" && row.Value != ""
}
