package ui

import (
	"bytes"
	"context"
	"io"

	"github.com/a-h/templ"

	"mypage/lang"
)

// Column heads a table's column.
type Column struct {
	Title   lang.Text
	Numeric bool
}

// Col is a column of words.
func Col(title lang.Text) Column { return Column{Title: title} }

// Num is a column of figures.
func Num(title lang.Text) Column { return Column{Title: title, Numeric: true} }

// Table draws its children, each a [Row], under its columns.
type Table struct {
	Caption lang.Text
	Columns []Column
	Total   Nodes
	// Empty stands in for a table with no rows.
	Empty    lang.Text
	KeepGrid bool
}

// NewTable starts a table. The caption is for screen readers.
func NewTable(caption lang.Text, columns ...Column) *Table {
	return &Table{Caption: caption, Columns: columns, Empty: lang.T("該当するものはありません。")}
}

// OrElse sets what an empty table says.
func (table *Table) OrElse(empty lang.Text) *Table {
	table.Empty = empty
	return table
}

// WithTotal adds a last row, which sums the others up.
func (table *Table) WithTotal(cells ...Node) *Table {
	table.Total = cells
	return table
}

// AsGrid keeps a table of more than three columns from becoming a list on a phone.
func (table *Table) AsGrid() *Table {
	table.KeepGrid = true
	return table
}

type columnsKey struct{}

// Render implements Node. The rows are drawn first, to learn whether there are any.
func (table *Table) Render(ctx context.Context, w io.Writer) error {
	rows := templ.GetChildren(ctx)
	ctx = context.WithValue(templ.ClearChildren(ctx), columnsKey{}, table.Columns)
	drawn := templ.GetBuffer()
	defer templ.ReleaseBuffer(drawn)
	if err := rows.Render(ctx, drawn); err != nil {
		return err
	}
	if len(bytes.TrimSpace(drawn.Bytes())) == 0 {
		return Empty(table.Empty).Render(ctx, w)
	}
	return drawTable(table, templ.Raw(drawn.String())).Render(ctx, w)
}

func columnsOf(ctx context.Context) []Column {
	columns, _ := ctx.Value(columnsKey{}).([]Column)
	return columns
}
