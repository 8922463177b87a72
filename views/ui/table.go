package ui

import (
	"context"
	"io"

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

// Table is rows of cells. The first cell heads its row.
type Table struct {
	Caption lang.Text
	Columns []Column
	Rows    []Nodes
	Total   Nodes
	// Empty stands in for a table with no rows.
	Empty lang.Text
	// KeepGrid stops a table of more than three columns from becoming a list on a phone.
	KeepGrid bool
}

// NewTable starts a table. The caption is for screen readers.
func NewTable(caption lang.Text, columns ...Column) *Table {
	return &Table{Caption: caption, Columns: columns, Empty: lang.T("該当するものはありません。")}
}

// Add appends a row.
func (table *Table) Add(cells ...Node) { table.Rows = append(table.Rows, cells) }

// OrElse sets what an empty table says.
func (table *Table) OrElse(empty lang.Text) *Table {
	table.Empty = empty
	return table
}

// Render implements Node.
func (table *Table) Render(ctx context.Context, w io.Writer) error {
	if len(table.Rows) == 0 {
		return Empty(table.Empty).Render(ctx, w)
	}
	return drawTable(table).Render(ctx, w)
}
