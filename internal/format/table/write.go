package table

import (
	"encoding/csv"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/shopspring/decimal"
)

// formulaStarts are the characters that make a spreadsheet run a cell.
const formulaStarts = "=+-@\t\r\n＝＋－＠"

// Cell is a value that is safe to write.
type Cell struct {
	value   string
	numeric bool
}

// Raw is a value of our own making, such as a number or a date.
func Raw(value string) Cell { return Cell{value: value} }

// Number is a whole number.
func Number(n int64) Cell { return Cell{value: strconv.FormatInt(n, 10), numeric: true} }

// Decimal is an exact number.
func Decimal(d decimal.Decimal) Cell { return Cell{value: d.String(), numeric: true} }

// Text is what someone typed. A spreadsheet will not take it for a formula.
func Text(value string) Cell {
	first, _ := utf8.DecodeRuneInString(strings.TrimLeft(value, " 　"))
	if strings.ContainsRune(formulaStarts, first) {
		return Cell{value: "'" + value}
	}
	return Cell{value: value}
}

// Names makes a row of column names.
func Names(names ...string) []Cell {
	cells := make([]Cell, len(names))
	for i, name := range names {
		cells[i] = Raw(name)
	}
	return cells
}

// Writer writes CSV in UTF-8, which can hold any name.
type Writer struct {
	csv  *csv.Writer
	err  error
	line []string
}

// Dialect says what is to read a CSV file.
type Dialect bool

// The dialects.
const (
	// Plain is for programs: line feeds, and no mark.
	Plain Dialect = false
	// ForExcel has CRLF and a byte order mark, without which Excel misreads Japanese.
	ForExcel Dialect = true
)

// NewWriter starts a file.
func NewWriter(to io.Writer, dialect Dialect) *Writer {
	w := &Writer{csv: csv.NewWriter(to)}
	if dialect == ForExcel {
		w.csv.UseCRLF = true
		_, w.err = io.WriteString(to, byteOrderMark)
	}
	return w
}

// Write writes a row. After a failure it does nothing, and Flush reports the failure too.
func (w *Writer) Write(cells ...Cell) error {
	if w.err != nil {
		return w.err
	}
	w.line = w.line[:0]
	for _, cell := range cells {
		w.line = append(w.line, cell.value)
	}
	w.err = w.csv.Write(w.line)
	return w.err
}

// Flush finishes the file.
func (w *Writer) Flush() error {
	w.csv.Flush()
	if w.err != nil {
		return w.err
	}
	return w.csv.Error()
}

const byteOrderMark = "\uFEFF"
