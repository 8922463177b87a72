package table

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"mypage/internal/text/jptext"
	"mypage/lang"
)

// Column is a column to look for. A Required one must be there, and never blank.
type Column struct {
	Name     string
	Aliases  []string
	Required bool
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
	// Reach is how many cells a row must have; Accept may raise it.
	Reach    int
	line     int
	at       map[string]int
	required []Column
	problem  lang.Text
	complete bool
}

// Index returns a column's position, or -1.
func (h *Header) Index(name string) int {
	if i, ok := h.at[name]; ok {
		return i
	}
	return -1
}

const completeScore = 1000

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

func fold(name string) string { return headerFillers.Replace(strings.ToLower(jptext.Narrow(name))) }

// match reads a row as a header. A column's own name wins over an alias, and either over one followed by a unit.
func (s Schema) match(cells []string, line int) *Header {
	h := &Header{Cells: slices.Clone(cells), line: line, at: map[string]int{}}
	exact, bare := make([]string, len(cells)), make([]string, len(cells))
	for i, cell := range cells {
		exact[i] = fold(cell)
		bare[i] = bracketed.ReplaceAllString(exact[i], "")
	}
	var missing []lang.Text
	for _, column := range s.Columns {
		found := column.positions(exact)
		if len(found) == 0 {
			found = column.positions(bare)
		}
		if len(found) > 1 {
			h.problem = lang.F("列 %s が%d列目と%d列目の両方にあります。1つにしてください。", column.Name, found[0]+1, found[1]+1)
		}
		if len(found) > 0 {
			h.at[column.Name] = found[0]
		}
		if column.Required && len(found) == 0 {
			missing = append(missing, column.label())
		} else if column.Required {
			h.required, h.Reach = append(h.required, column), max(h.Reach, found[0]+1)
		}
	}
	if len(missing) > 0 {
		h.problem = lang.F("見出しの行に、次の列がありません：%s", lang.List(missing...))
	} else if h.problem.IsZero() && s.Accept != nil {
		h.problem = s.Accept(h)
	}
	h.complete = h.problem.IsZero()
	return h
}

func (c Column) positions(folded []string) (found []int) {
	for _, name := range append([]string{c.Name}, c.Aliases...) {
		name = fold(name)
		for i := range folded {
			if folded[i] == name {
				found = append(found, i)
			}
		}
		if len(found) > 0 {
			break
		}
	}
	return found
}

func (c Column) label() lang.Text {
	if i := slices.IndexFunc(c.Aliases, func(alias string) bool { return alias[0] > '~' }); i >= 0 {
		return lang.F("%s（%s）", c.Name, c.Aliases[i])
	}
	return lang.Same(c.Name)
}

// maxTitleLines is how many rows may stand above the header.
const maxTitleLines = 30

// find reads up to the header. Without one, it returns the row that came closest.
func (s Schema) find(from records) (*Header, error) {
	if s.Headless {
		names := make([]string, len(s.Columns))
		for i, column := range s.Columns {
			names[i] = column.Name
		}
		return s.match(names, 0), nil
	}
	closest := &Header{problem: lang.T("ファイルが空です。")}
	for range maxTitleLines + 1 {
		cells, line, err := from.next()
		if damage, ok := errors.AsType[Fault](err); ok {
			if closest.line == 0 {
				closest.line, closest.problem = damage.Line, damage.Cause
			}
			continue
		}
		if err != nil {
			return closest, ignoreEnd(err)
		}
		if h := s.match(cells, line); h.complete {
			return h, nil
		} else if closest.line == 0 || h.score() > closest.score() {
			closest = h
		}
	}
	return closest, nil
}
