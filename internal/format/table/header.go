package table

import (
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"mypage/lang"
)

// Column is a column to look for. A Required one must be there, and never blank.
type Column struct {
	Name     string
	Aliases  []string
	Required bool
	// Unit, if set, is what its values are in. A file that states another is refused.
	Unit *Unit
	// Default, if set, says what is assumed of a file without the column.
	Default lang.Text
}

// In gives the column a unit.
func (c Column) In(unit *Unit) Column {
	c.Unit = unit
	return c
}

// Else says what is assumed of a file without the column.
func (c Column) Else(assumed lang.Text) Column {
	c.Default = assumed
	return c
}

// Optional is a column that a file may leave out, or leave blank.
func Optional(name string, aliases ...string) Column {
	return Column{Name: name, Aliases: aliases}
}

// Required is a column that every row must fill.
func Required(name string, aliases ...string) Column {
	return Column{Name: name, Aliases: aliases, Required: true}
}

// Schema says what a file's header must have.
type Schema struct {
	Columns []Column
	// Accept, if set, judges a header that has the required columns, and says what it lacks.
	Accept func(*Header) (problem lang.Text)
	// Headless files have their Columns in order, and no header.
	Headless bool
}

// Header is a file's row of column names.
type Header struct {
	Cells []string
	// Titles are the lines above it, each with its cells between spaces, and a sheet's name.
	Titles []string
	// Reach is how many cells a row must have; Accept may raise it.
	Reach int

	line     int
	at       map[string]int
	required []Column
	problem  lang.Text
	complete bool
	// implied is set for a headless file, whose rows may go on beyond the columns that we know.
	implied bool
	// read marks the columns that something reads, and unheaded holds those with no heading and, so far, no value.
	read     []bool
	unheaded []int
	// unit is that of the table's amounts, if a column may state it row by row. unitAt is that column.
	unit   *Unit
	unitAt int
}

// Index returns a column's position, or -1.
func (h *Header) Index(name string) int {
	if i, ok := h.at[name]; ok {
		return i
	}
	return -1
}

// Has reports whether the header has a column.
func (h *Header) Has(name string) bool { return h.Index(name) >= 0 }

// Heading returns a column's heading as the file has it, or "".
func (h *Header) Heading(name string) string {
	if !h.Has(name) {
		return ""
	}
	return h.Cells[h.Index(name)]
}

// Need makes every row reach a position, though its cell there may be blank.
func (h *Header) Need(position int) {
	h.Reach = max(h.Reach, position+1)
	h.MarkRead(position)
}

const completeScore = 1000

// score ranks the rows that might be the header.
func (h *Header) score() int {
	if h.complete {
		return completeScore + len(h.at)
	}
	return len(h.at)
}

var (
	bracketed     = regexp.MustCompile(`[(\[【].*[)\]】]$`)
	headerFillers = strings.NewReplacer(" ", "", "_", "", "-", "", "*", "", "・", "")
)

// fold takes away the differences between spellings of one name.
func fold(name string) string { return headerFillers.Replace(Lower(name)) }

// headings are a row's cells, folded: as they stand, and without a unit in brackets.
type headings struct{ exact, bare []string }

func foldHeadings(cells []string) headings {
	folded := headings{exact: make([]string, len(cells)), bare: make([]string, len(cells))}
	for i, cell := range cells {
		folded.exact[i] = fold(cell)
		folded.bare[i] = bracketed.ReplaceAllString(folded.exact[i], "")
	}
	return folded
}

// positions finds a column. Its own name wins over an alias, and either over one followed by a unit.
func (h headings) positions(column Column) []int {
	names := append([]string{column.Name}, column.Aliases...)
	for _, cells := range [][]string{h.exact, h.bare} {
		for _, name := range names {
			if found := positionsOf(fold(name), cells); len(found) > 0 {
				return found
			}
		}
	}
	return nil
}

func positionsOf(name string, cells []string) (found []int) {
	for i, cell := range cells {
		if cell == name {
			found = append(found, i)
		}
	}
	return found
}

// match reads a row as a header.
func (s Schema) match(cells []string, line int, titles []string) *Header {
	h := &Header{
		Cells:   slices.Clone(cells),
		Titles:  titles,
		read:    make([]bool, len(cells)),
		line:    line,
		at:      map[string]int{},
		implied: s.Headless,
	}
	folded := foldHeadings(cells)
	var missing []lang.Text
	for _, column := range s.Columns {
		found := folded.positions(column)
		switch {
		case len(found) > 0:
			h.place(column, found)
		case column.Required:
			missing = append(missing, column.label())
		}
	}
	if len(missing) > 0 {
		h.problem = lang.F("見出しの行に、次の列がありません：%s", lang.List(missing...))
	}
	if h.problem.IsZero() {
		h.problem = s.checkUnits(h, folded)
	}
	if h.problem.IsZero() && s.Accept != nil {
		h.problem = s.Accept(h)
	}
	h.complete = h.problem.IsZero()
	h.unheaded = positionsOf("", folded.exact)
	return h
}

func (h *Header) place(column Column, found []int) {
	if len(found) > 1 {
		h.problem = lang.F("列 %s が%d列目と%d列目の両方にあります。1つにしてください。",
			column.Name, found[0]+1, found[1]+1)
	}
	h.at[column.Name] = found[0]
	h.MarkRead(found[0])
	if column.Required {
		h.required = append(h.required, column)
		h.Need(found[0])
	}
}

// label names a column, with its first Japanese alias.
func (c Column) label() lang.Text {
	for _, alias := range c.Aliases {
		if alias[0] > '~' {
			return lang.F("%s（%s）", c.Name, alias)
		}
	}
	return lang.Same(c.Name)
}

// maxTitleLines is how many rows may stand above the header.
const maxTitleLines = 30

// findHeader reads up to the header. Without one, it returns the row that came closest, even with an error.
func (s Schema) findHeader(from records) (*Header, error) {
	if s.Headless {
		return s.match(s.columnNames(), 0, nil), nil
	}
	closest := &Header{problem: lang.T("ファイルが空です。")}
	var titles []string
	if named, ok := from.(*sheet); ok {
		titles = append(titles, named.name)
	}
	for range maxTitleLines + 1 {
		cells, line, err := from.next()
		if errors.Is(err, io.EOF) {
			break
		}
		above := slices.Clip(titles)
		titles = append(titles, strings.Join(cells, " "))
		noneYet := closest.line == 0
		if damage, ok := errors.AsType[Fault](err); ok {
			if noneYet {
				closest = &Header{line: damage.Line, problem: damage.Cause}
			}
			continue
		}
		if err != nil {
			return closest, err
		}
		candidate := s.match(cells, line, above)
		if candidate.complete {
			return candidate, nil
		}
		if noneYet || candidate.score() > closest.score() {
			closest = candidate
		}
	}
	return closest, nil
}

func (s Schema) columnNames() []string {
	names := make([]string, len(s.Columns))
	for i, column := range s.Columns {
		names[i] = column.Name
	}
	return names
}
