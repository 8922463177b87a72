package table

import (
	"slices"

	"mypage/lang"
)

// MarkRead says that something reads a position, although no column of the schema stands there.
func (h *Header) MarkRead(position int) {
	if position >= 0 {
		h.read[position] = true
	}
}

// Ignore gives up a column that the file has, as another says the same better.
func (h *Header) Ignore(name string) {
	if h.Has(name) {
		h.read[h.Index(name)] = false
		delete(h.at, name)
	}
}

// Unread lists the positions that nothing reads.
func (h *Header) Unread() (positions []int) {
	for i, isRead := range h.read {
		if !isRead {
			positions = append(positions, i)
		}
	}
	return positions
}

// Label names the column at a position, by its heading if it has one.
func (h *Header) Label(position int) lang.Text {
	if blank(h.Cells[position]) {
		return lang.F("%d列目", position+1)
	}
	return lang.Same(Excerpt(h.Cells[position]))
}

// noteUnheaded tells a column that lacks only its heading from the empty ones that spreadsheets leave.
func (r *Row) noteUnheaded() {
	r.header.unheaded = slices.DeleteFunc(r.header.unheaded, func(i int) bool { return r.Cell(i) != "" })
}

// remarkOn says which columns of a sound table were not read, and what was assumed for those that it lacks.
func (s Schema) remarkOn(source Source, h *Header) {
	if source.Remark == nil {
		return
	}
	var unread, assumed []lang.Text
	for _, i := range h.Unread() {
		if !slices.Contains(h.unheaded, i) {
			unread = append(unread, h.Label(i))
		}
	}
	for _, column := range s.Columns {
		if !column.Default.IsZero() && !h.Has(column.Name) {
			assumed = append(assumed, lang.F("%sは「%s」", column.label(), column.Default))
		}
	}
	if len(unread) > 0 {
		source.Remark(UnreadColumns(unread...))
	}
	if len(assumed) > 0 {
		source.Remark(lang.F("列がないため、次のとおりとしました：%s", lang.List(assumed...)))
	}
}

// UnreadColumns is the remark that lists them.
func UnreadColumns(names ...lang.Text) lang.Text {
	const most = 60
	if len(names) > most {
		names = append(names[:most:most], lang.Same("…"))
	}
	return lang.F("読まなかった列：%s", lang.List(names...))
}
