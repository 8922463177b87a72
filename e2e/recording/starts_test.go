package recording

import (
	"fmt"
	"slices"
	"strings"

	"mypage/e2e/portal"
	"mypage/e2e/recording/transcript"
)

// start is a form that someone found on a page.
type start struct {
	who, page string
	form      form
	// variant is empty for the usual answers.
	variant variant
	// prepare is set for an errand, and returns the page's true address.
	prepare func(*portal.Portal) string
	// after are the forms that the same browser must send first.
	after []start
}

// formAt is the form on a page that posts to a path.
func formAt(page, path string) start { return start{page: page, form: form{action: path}} }

// name tells a walk from that person's others.
func (s start) name() string {
	return s.who + transcript.Mask(s.label())
}

func (s start) label() string {
	label := s.page
	if pathOf(s.page) != pathOf(s.form.action) {
		label = s.form.action
	}
	if s.variant.name != "" {
		label += "+" + s.variant.name
	}
	return label
}

// shape is the same for two forms that ask the same questions at the same route.
func (s start) shape() string {
	var shape strings.Builder
	shape.WriteString(routeOf(s.form.action))
	for _, asked := range s.form.fields {
		fmt.Fprint(&shape, " ", asked.name, asked.required, withoutNumbers(strings.Join(asked.options, "")))
	}
	return shape.String()
}

// chooseStarts picks the forms to walk: of each shape, the first few that anyone found, and their variants.
func chooseStarts(found [][]start, wanted scope) (chosen []start) {
	named, shapes, varied := map[string]bool{}, map[string]int{}, map[string]bool{}
	for _, from := range slices.Concat(found...) {
		if named[from.name()] {
			continue
		}
		named[from.name()] = true
		shape := from.shape()
		if shapes[shape] < wanted.depth {
			shapes[shape]++
			chosen = append(chosen, from)
		}
		for _, other := range variants {
			if other.appliesTo(from) && !varied[other.id()] {
				varied[other.id()] = true
				chosen = append(chosen, start{who: from.who, page: from.page, form: from.form, variant: other})
			}
		}
	}
	return slices.DeleteFunc(chosen, func(from start) bool { return !wanted.covers(from.form.action) })
}
