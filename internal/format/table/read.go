package table

import (
	"errors"
	"io"
	"slices"
	"strings"

	"mypage/internal/text/display"
	"mypage/lang"
)

// records is a file's rows, ending in io.EOF. A Fault spoils one row, and *Faults the rest of the file.
type records interface {
	next() (cells []string, line int, err error)
}

// Read calls each for every row under the header. A row that each does not find
// [Row.OK] must be left unused. All faults come back together, as a [*Faults].
func Read(source Source, columns []Column, each func(*Row) error) error {
	return Schema{Columns: columns}.Read(source, each)
}

// Read is like the function [Read].
func (s Schema) Read(source Source, each func(*Row) error) error {
	if err := source.CheckSize(); err != nil {
		return err
	}
	source, err := source.Unzipped()
	if err != nil {
		return err
	}
	switch {
	case source.IsZip():
		return readWorkbook(source, s, each)
	case source.isCompoundFile():
		return source.Refuse(0,
			lang.T("古い形式（.xls）かパスワード付きのブックです。パスワードなしの .xlsx かCSVで保存してください。"))
	}
	return readDelimited(source, s, each)
}

func (s Schema) readRecords(source Source, from records, each func(*Row) error) error {
	faults := &Faults{File: source.Name}
	header, err := s.findHeader(from)
	if err != nil {
		return faults.endWith(err)
	}
	if !header.complete {
		return source.Refuse(header.line, header.problem)
	}

	row := &Row{header: header}
	rows := 0
	for !faults.More {
		err := row.advance(from)
		if errors.Is(err, io.EOF) {
			break
		}
		if damage, ok := errors.AsType[Fault](err); ok {
			faults.Add(damage)
			continue
		}
		if err != nil {
			return faults.endWith(err)
		}
		if row.isEmpty() {
			continue
		}
		rows++
		if rows > MaxRows {
			return source.Refuse(row.line, lang.F("1つのファイルは%s行までです。", display.Int(MaxRows)))
		}
		if err := row.visit(each, faults); err != nil {
			return faults.endWith(err)
		}
	}
	if len(faults.List) > 0 {
		return faults
	}
	if rows == 0 {
		return source.Refuse(header.line, lang.T("見出しの下に、データの行がありません。"))
	}
	s.remarkOn(source, header)
	return nil
}

// advance makes the row the file's next. One Row serves them all, so that a row costs no allocation.
func (r *Row) advance(from records) (err error) {
	r.faults = r.faults[:0]
	r.cells, r.line, err = from.next()
	return err
}

// visit hands the row over if its shape is right, and adds its faults to the file's.
func (r *Row) visit(each func(*Row) error, file *Faults) (err error) {
	if r.checkShape() {
		r.checkRequired()
		r.checkUnit()
		r.noteUnheaded()
		err = each(r)
	}
	if !r.OK() && !r.isFurniture() {
		file.Add(r.faults...)
	}
	return err
}

func blank(cell string) bool { return strings.TrimSpace(cell) == "" }

func filled(cell string) bool { return !blank(cell) }

func (r *Row) isEmpty() bool { return !slices.ContainsFunc(r.cells, filled) }

// checkShape reports whether the row's cells can be trusted to stand under their headings.
func (r *Row) checkShape() bool {
	if len(r.cells) >= r.header.Reach && !r.overrunsHeader() {
		return true
	}
	r.Fail("", lang.F(
		"この行は%d列ですが、見出しは%d列です。行が途中で切れていないか、カンマを含む値が \" で囲まれているか確かめてください。",
		len(r.cells), len(r.header.Cells)))
	return false
}

// overrunsHeader reports whether the row has a value beyond the last heading.
func (r *Row) overrunsHeader() bool {
	width := len(r.header.Cells)
	if r.header.implied || len(r.cells) <= width {
		return false
	}
	return slices.ContainsFunc(r.cells[width:], filled)
}

func (r *Row) checkRequired() {
	for _, column := range r.header.required {
		if r.Blank(column.Name) {
			r.Fail(column.Name, lang.T("空欄です。値を入れてください。"))
			r.gapped = r.line
		}
	}
}

var totalWords = []string{
	"合計", "計", "総計", "小計", "総合計",
	"total", "totals", "sum", "subtotal", "grandtotal",
}

// isFurniture reports whether a row that failed is only a total or a repeated header. A sound row is never dropped.
func (r *Row) isFurniture() bool {
	if slices.Equal(r.cells, r.header.Cells) {
		return true
	}
	for i, cell := range r.cells {
		saysTotal := slices.Contains(totalWords, strings.TrimSuffix(fold(cell), ":"))
		if saysTotal && r.isLabel(i) {
			return true
		}
	}
	return false
}

// isLabel reports whether a cell labels its row, and is not a value that happens to read like a label.
func (r *Row) isLabel(i int) bool {
	lacksRequired := r.gapped == r.line
	misfits := slices.ContainsFunc(r.faults, func(f Fault) bool {
		return f.Column == "" || r.header.Index(f.Column) == i
	})
	comesFirst := !slices.ContainsFunc(r.cells[:i], filled)
	return lacksRequired || misfits || comesFirst && r.mostlyBlank()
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

// ErrSeenEnough ends a look ahead in a table.
var ErrSeenEnough = errors.New("seen enough")

// HasHeader reports whether a table has a header with the required ones of these columns.
func HasHeader(source Source, columns []Column) (found bool) {
	schema := Schema{
		Columns: columns,
		Accept: func(*Header) lang.Text {
			found = true
			return lang.Text{}
		},
	}
	_ = schema.Read(source.Quiet(), func(*Row) error { return ErrSeenEnough }) // faults show in the real reading
	return found
}
