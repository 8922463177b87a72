package main

import (
	"cmp"
	"go/ast"
	"go/token"
	"slices"
	"strings"
)

// An editor collects changes to a file's text. Changes nest, and the outer one must be made first.
type editor struct {
	lines  *token.File
	source string
	edits  []edit
}

type edit struct {
	from, to int
	text     string
	rank     int // orders the edits that start at one offset
}

func (e *editor) text(node ast.Node) string {
	return e.source[e.lines.Offset(node.Pos()):e.lines.Offset(node.End())]
}

func (e *editor) replace(from, to token.Pos, text string) {
	e.edits = append(e.edits, edit{from: e.lines.Offset(from), to: e.lines.Offset(to), text: text, rank: len(e.edits)})
}

func (e *editor) wrap(node ast.Node, before, after string) {
	e.replace(node.Pos(), node.Pos(), before)
	end := e.lines.Offset(node.End())
	// Closing text goes before whatever opens at the same place, innermost first.
	e.edits = append(e.edits, edit{from: end, to: end, text: after, rank: -len(e.edits)})
}

func (e *editor) result() string {
	slices.SortFunc(e.edits, func(a, b edit) int {
		return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(a.rank, b.rank))
	})
	var result strings.Builder
	copied := 0
	for _, change := range e.edits {
		result.WriteString(e.source[copied:change.from])
		result.WriteString(change.text)
		copied = change.to
	}
	result.WriteString(e.source[copied:])
	return result.String()
}
