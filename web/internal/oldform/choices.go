package form

import (
	"fmt"
	"slices"

	"mypage/lang"
	"mypage/views/ui"
)

// Option is one answer to a choice.
type Option[T comparable] struct {
	Value       T
	Label, Note lang.Text
	Disabled    bool
}

// Is makes an option.
func Is[T comparable](value T, label lang.Text) Option[T] {
	return Option[T]{Value: value, Label: label}
}

// Each makes an option of each value.
func Each[T comparable](values []T, label func(T) lang.Text) (options []Option[T]) {
	for _, value := range values {
		options = append(options, Option[T]{Value: value, Label: label(value)})
	}
	return options
}

// Many is several of the options. It starts with the variable's own.
func Many[T comparable](name string, label lang.Text, to *[]T, options ...Option[T]) *Field {
	f := &Field{Field: ui.Field{Name: name, Control: ui.Checkboxes, Label: label, Required: true, Short: len(options) > 12}, clear: func() { *to = nil }}
	for _, o := range options {
		f.Choices = append(f.Choices, ui.Choice{Value: fmt.Sprint(o.Value), Label: o.Label, Note: o.Note, Disabled: o.Disabled})
		if slices.Contains(*to, o.Value) {
			f.Values = append(f.Values, fmt.Sprint(o.Value))
		}
	}
	var chosen []lang.Text
	f.parse = func(values []string) lang.Text {
		*to, chosen = nil, nil
		for _, value := range values {
			i := slices.IndexFunc(options, func(o Option[T]) bool { return fmt.Sprint(o.Value) == value })
			if i < 0 {
				return lang.F("「%s」は、表示されている中から選んでください。", label)
			} else if options[i].Disabled {
				return lang.F("%sは選べません。%s", options[i].Label, options[i].Note)
			}
			*to, chosen = append(*to, options[i].Value), append(chosen, options[i].Label)
		}
		return lang.Text{}
	}
	f.shown = func() lang.Text { return lang.List(chosen...) }
	return f
}

// One is one of the options: radio buttons, or a drop-down list when there are many.
func One[T comparable](name string, label lang.Text, to *T, options ...Option[T]) *Field {
	chosen := []T{*to}
	f := Many(name, label, &chosen, options...).As(ui.Radios)
	if f.Short = false; len(options) > 12 && options[0].Note.IsZero() {
		f.Control, f.Choices = ui.Select, append([]ui.Choice{{Label: lang.T("選んでください")}}, f.Choices...)
	}
	parse := f.parse
	f.clear = func() { *to = *new(T) }
	f.parse = func(values []string) lang.Text {
		problem := parse(values[:1])
		if problem.IsZero() {
			*to = chosen[0]
		}
		return problem
	}
	return f
}

// Unanswered clears a choice whose zero value would otherwise be ticked beforehand.
func (f *Field) Unanswered() *Field {
	f.Values = nil
	return f
}

// Tick is a box that must be ticked, unless it is made optional.
func Tick(name string, label lang.Text, to *bool) *Field {
	f := &Field{Field: ui.Field{Name: name, Control: ui.Checkbox, Label: label, Required: true}, clear: func() { *to = false }}
	if *to {
		f.Values = []string{"yes"}
	}
	f.parse = func(values []string) lang.Text {
		if *to = values[0] == "yes"; !*to && f.Required {
			return lang.F("「%s」にチェックが必要です。", label)
		}
		return lang.Text{}
	}
	f.shown = func() lang.Text {
		if *to {
			return lang.T("はい")
		}
		return lang.T("いいえ")
	}
	return f
}
