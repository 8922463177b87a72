package table

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"

	"mypage/internal/text/display"
	"mypage/lang"
)

// records is a file's rows. A Fault spoils one row, and *Faults the rest of the file.
type records interface {
	next() (cells []string, line int, err error)
}

func ignoreEnd(err error) error {
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// Read calls each for every row under the header. A row that each does not find
// [Row.OK] must be left unused. All faults come back together, as a [*Faults].
func Read(s Source, columns []Column, each func(*Row) error) error {
	return Schema{Columns: columns}.Read(s, each)
}

// IsZip reports whether the file is a ZIP archive, as a workbook is.
func (s Source) IsZip() bool { return bytes.Equal(s.Head(4), []byte("PK\x03\x04")) }

// Read is like the function [Read].
func (schema Schema) Read(s Source, each func(*Row) error) error {
	switch {
	case s.Size > MaxBytes:
		return s.Refuse(0, lang.T("ファイルは16 GBまでです。分けて取り込んでください。"))
	case s.IsZip():
		return readWorkbook(s, schema, each)
	case bytes.Equal(s.Head(4), []byte{0xD0, 0xCF, 0x11, 0xE0}):
		return s.Refuse(0, lang.T("古い形式（.xls）かパスワード付きのブックです。パスワードなしの .xlsx かCSVで保存してください。"))
	}
	return readDelimited(s, schema, each)
}

func (schema Schema) read(s Source, from records, each func(*Row) error) error {
	faults := &Faults{File: s.Name}
	header, err := schema.find(from)
	if err == nil && !header.complete {
		return s.Refuse(header.line, header.problem)
	}
	row, rows := &Row{header: header}, 0
	for err == nil && !faults.More {
		row.faults = row.faults[:0]
		row.cells, row.line, err = from.next()
		if damage, ok := errors.AsType[Fault](err); ok {
			faults.Add(damage)
			err = nil
			continue
		}
		if err != nil || row.isEmpty() {
			continue
		}
		if rows++; rows > MaxRows {
			return s.Refuse(row.line, lang.F("1つのファイルは%s行までです。", display.Int(MaxRows)))
		}
		if row.checkShape(schema.Headless) {
			err = each(row)
		}
		if !row.OK() && !row.isFurniture() {
			faults.Add(row.faults...)
		}
	}
	if fatal, ok := errors.AsType[*Faults](err); ok {
		faults.Add(fatal.List...)
	} else if err = ignoreEnd(err); err != nil {
		return err
	}
	if rows == 0 && faults.Err() == nil {
		return s.Refuse(header.line, lang.T("見出しの下に、データの行がありません。"))
	}
	return faults.Err()
}

func blank(cell string) bool { return strings.TrimSpace(cell) == "" }

func filled(cell string) bool { return !blank(cell) }

func (r *Row) isEmpty() bool { return !slices.ContainsFunc(r.cells, filled) }

// checkShape reports whether the row's cells can be trusted to stand under their headings.
func (r *Row) checkShape(headless bool) bool {
	h := r.header
	if len(r.cells) < h.Reach || !headless && len(r.cells) > len(h.Cells) && slices.ContainsFunc(r.cells[len(h.Cells):], filled) {
		r.Fail("", lang.F("この行は%d列ですが、見出しは%d列です。行が途中で切れていないか、カンマを含む値が \" で囲まれているか確かめてください。", len(r.cells), len(h.Cells)))
		return false
	}
	for _, column := range h.required {
		if r.Blank(column.Name) {
			r.Fail(column.Name, lang.T("空欄です。値を入れてください。"))
			r.gapped = r.line
		}
	}
	return true
}

var totalWords = []string{"合計", "計", "総計", "小計", "総合計", "total", "totals", "sum", "subtotal", "grandtotal"}

// isFurniture reports whether a row that failed is only a total or a repeated header. A sound row is never dropped.
func (r *Row) isFurniture() bool {
	if slices.Equal(r.cells, r.header.Cells) {
		return true
	}
	for i, cell := range r.cells {
		if !slices.Contains(totalWords, strings.TrimSuffix(fold(cell), ":")) {
			continue
		}
		misfits := func(f Fault) bool { return f.Column == "" || r.header.Index(f.Column) == i }
		if r.gapped == r.line || slices.ContainsFunc(r.faults, misfits) || !slices.ContainsFunc(r.cells[:i], filled) && r.mostlyBlank() {
			return true
		}
	}
	return false
}

func (r *Row) mostlyBlank() bool {
	blanks := 0
	for _, i := range r.header.at {
		if blank(r.Cell(i)) {
			blanks++
		}
	}
	return 2*blanks >= len(r.header.at)
}
