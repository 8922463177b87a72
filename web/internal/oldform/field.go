// Package form runs every form on the portal: enter, check, done. Fields are bound
// to typed variables, and the server replays each step before it acts.
package form

import (
	"fmt"
	"strings"

	"mypage/lang"
	"mypage/views/ui"
)

// Field is a form field bound to a variable.
type Field struct {
	ui.Field
	// parse stores what was typed, which is not blank, and returns what is wrong with it.
	parse func(values []string) lang.Text
	// clear stores "nothing".
	clear func()
	// shown is the value for the check page.
	shown func() lang.Text
	file  *Upload
	// omissible lets a post leave the field out altogether.
	omissible bool
}

// Optional lets the field be left blank.
func (f *Field) Optional() *Field {
	f.Required = false
	return f
}

// OrOmitted keeps the variable as it is when a post leaves the field out, as programs written for an earlier form do.
func (f *Field) OrOmitted() *Field {
	f.omissible = true
	return f
}

// Named gives a ready-made field another name and label.
func (f *Field) Named(name string, label lang.Text) *Field {
	f.Name, f.Label, f.Autocomplete = name, label, ""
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

// Masked shows only the last digits on the check page.
func (f *Field) Masked() *Field {
	whole := f.shown
	f.shown = func() lang.Text {
		text := []rune(whole().JA)
		return lang.Same("****" + string(text[max(0, len(text)-3):]))
	}
	return f
}

// When drops the field unless the condition holds.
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

func (f *Field) bind(values []string) bool {
	if values == nil && f.omissible {
		return true
	}
	f.Values, f.Error = values, lang.Text{}
	switch blank := strings.TrimSpace(strings.Join(values, "")) == ""; {
	case !blank:
		f.Error = f.parse(values)
	case !f.Required:
		f.clear()
	case f.Control == ui.Checkbox:
		f.Error = lang.F("「%s」にチェックが必要です。", f.Label)
	case len(f.Choices) > 0 || f.file != nil:
		f.Error = lang.F("「%s」を選んでください。", f.Label)
	default:
		f.Error = lang.F("「%s」を入力してください。", f.Label)
	}
	return f.Error.IsZero()
}

// typed makes a field of one value. It starts with the variable's own.
func typed[T comparable](name string, label lang.Text, to *T, show func(T) lang.Text, read func(string) (T, bool), cure lang.Text) *Field {
	var none T
	f := &Field{Field: ui.Field{Name: name, Control: ui.TextInput, Label: label, Required: true}, clear: func() { *to = none }}
	if *to != none {
		f.Values = []string{fmt.Sprint(*to)}
	}
	f.parse = func(values []string) lang.Text {
		value, ok := read(values[0])
		if !ok {
			return lang.F("「%s」は、%s", f.Label, cure)
		}
		*to = value
		return lang.Text{}
	}
	f.shown = func() lang.Text {
		if *to == none {
			return lang.Text{}
		}
		return lang.Spaced(show(*to), f.Unit)
	}
	return f
}

func (f *Field) short(inputMode string) *Field {
	f.Short, f.InputMode = true, inputMode
	return f
}
