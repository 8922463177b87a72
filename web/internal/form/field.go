package form

import (
	"fmt"
	"strings"

	"mypage/lang"
	"mypage/views/ui"
)

// Field draws one field of a step's struct, and reads what is typed into it.
// Its name and rules come from that field's form and validate tags.
type Field struct {
	ui.Field

	// to points into the step's struct.
	to any
	// needs lists the rules that the tag must have for this kind of field.
	needs []string
	// read normalises what was typed, which is not blank, and stores it. It returns what stops that.
	read func(values []string) lang.Text
	// cure says how to mend a value that breaks a rule.
	cure func() lang.Text
	// shown is the value for the check page.
	shown func() lang.Text
	file  *Upload

	// Set by the methods below.
	waived, omissible bool

	// Set when the field meets its struct.
	place place
	// blank and omitted describe the last post.
	blank, omitted bool
}

// OptionalIf waives the tag's "required" when the condition holds.
func (f *Field) OptionalIf(condition bool) *Field {
	f.waived = f.waived || condition
	return f
}

// OrOmitted keeps the value as it is when a post leaves the field out, as programs written for an earlier form do.
func (f *Field) OrOmitted() *Field {
	f.omissible = true
	return f
}

// Labelled gives a ready-made field another label. It is then not the reader's own, so the browser fills nothing in.
func (f *Field) Labelled(label lang.Text) *Field {
	f.Label = label
	f.Autocomplete = ""
	return f
}

// Named replaces the form tag, for a field that is repeated in a slice.
func (f *Field) Named(name string) *Field {
	f.Name = name
	return f
}

// Hint explains the field.
func (f *Field) Hint(help lang.Text) *Field {
	f.Help = help
	return f
}

// In names the unit beside the field.
func (f *Field) In(unit lang.Text) *Field {
	f.Unit = unit
	return f
}

// Completes tells the browser what it may fill in.
func (f *Field) Completes(token string) *Field {
	f.Autocomplete = token
	return f
}

// Unmarked leaves out the mark for required or optional.
func (f *Field) Unmarked() *Field {
	f.Bare = true
	return f
}

// Masked shows only the last digits on the check page.
func (f *Field) Masked() *Field {
	const digitsShown = 3
	whole := f.shown
	f.shown = func() lang.Text {
		text := []rune(whole().JA)
		return lang.Same("****" + string(text[max(0, len(text)-digitsShown):]))
	}
	return f
}

// When drops the field, and its rules with it, unless the condition holds. It comes last in a chain.
func (f *Field) When(condition bool) *Field {
	if !condition {
		return nil
	}
	return f
}

// As draws the field with another control.
func (f *Field) As(control ui.Control) *Field {
	f.Control = control
	return f
}

// take stores what was posted. A blank is the zero value.
func (f *Field) take(values []string) {
	f.omitted = values == nil && f.omissible
	if f.omitted {
		return
	}
	f.Values = values
	f.Error = lang.Text{}
	f.blank = strings.TrimSpace(strings.Join(values, "")) == ""
	if f.Control == ui.Checkbox && !f.blank {
		f.blank = values[0] != ticked
	}
	if f.blank {
		f.place.value.SetZero()
		return
	}
	f.Error = f.read(values)
}

// askFor is the message for a required field that was left blank.
func (f *Field) askFor() lang.Text {
	switch {
	case f.Control == ui.Checkbox:
		return lang.F("「%s」にチェックが必要です。", f.Label)
	case len(f.Choices) > 0 || f.file != nil:
		return lang.F("「%s」を選んでください。", f.Label)
	}
	return lang.F("「%s」を入力してください。", f.Label)
}

// askToMend is the message for a value that cannot be read, or that breaks a rule.
func (f *Field) askToMend() lang.Text {
	if f.cure == nil {
		return f.askFor()
	}
	return lang.F("「%s」は、%s", f.Label, f.cure())
}

// reader normalises typed text into a value, and reports whether it could.
type reader[T any] func(typed string) (T, bool)

// single makes a field of one typed value. It starts with the struct's own.
func single[T comparable](to *T, label lang.Text, read reader[T], show func(T) lang.Text) *Field {
	var none T
	f := &Field{Field: ui.Field{Control: ui.TextInput, Label: label}, to: to}
	if *to != none {
		f.Values = []string{fmt.Sprint(*to)}
	}
	f.read = store(f, to, read)
	f.shown = func() lang.Text {
		if *to == none {
			return lang.Text{}
		}
		return lang.Spaced(show(*to), f.Unit)
	}
	return f
}

// list makes a field whose one text holds several values.
func list[T any](to *[]T, label lang.Text, read reader[[]T], show func([]T) lang.Text) *Field {
	f := &Field{Field: ui.Field{Control: ui.TextInput, Label: label}, to: to}
	f.read = store(f, to, read)
	f.shown = func() lang.Text {
		if len(*to) == 0 {
			return lang.Text{}
		}
		return lang.Spaced(show(*to), f.Unit)
	}
	return f
}

func store[T any](f *Field, to *T, read reader[T]) func([]string) lang.Text {
	return func(values []string) lang.Text {
		value, ok := read(values[0])
		if !ok {
			return f.askToMend()
		}
		*to = value
		return lang.Text{}
	}
}

func (f *Field) needing(rules ...string) *Field {
	f.needs = rules
	return f
}

func (f *Field) curedBy(advice lang.Text) *Field {
	f.cure = func() lang.Text { return advice }
	return f
}

func (f *Field) short(inputMode string) *Field {
	f.Short = true
	f.InputMode = inputMode
	return f
}
