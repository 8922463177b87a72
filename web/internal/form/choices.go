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
		options = append(options, Is(value, label(value)))
	}
	return options
}

// posted is the option as a browser sends it.
func (o Option[T]) posted() string { return fmt.Sprint(o.Value) }

// manyOptions is how many fit on a phone's screen.
const manyOptions = 12

// Many is several of the options. It starts with the struct's own.
func Many[T comparable](to *[]T, label lang.Text, options ...Option[T]) *Field {
	f := choice(label, options, *to, func(values []T) { *to = values })
	f.to = to
	f.Short = len(options) > manyOptions
	return f.As(ui.Checkboxes)
}

// One is one of the options: radio buttons, or a drop-down list when there are many.
func One[T comparable](to *T, label lang.Text, options ...Option[T]) *Field {
	f := choice(label, options, []T{*to}, func(values []T) { *to = values[0] })
	f.to = to
	readAll := f.read
	f.read = func(values []string) lang.Text { return readAll(values[:1]) }
	if len(options) <= manyOptions || !options[0].Note.IsZero() {
		return f.As(ui.Radios)
	}
	f.Choices = slices.Insert(f.Choices, 0, ui.Choice{Label: lang.T("選んでください")})
	return f.As(ui.Select)
}

func choice[T comparable](label lang.Text, options []Option[T], initial []T, keep func([]T)) *Field {
	f := &Field{Field: ui.Field{Label: label}}
	for _, o := range options {
		f.Choices = append(f.Choices, ui.Choice{Value: o.posted(), Label: o.Label, Note: o.Note, Disabled: o.Disabled})
		if slices.Contains(initial, o.Value) {
			f.Values = append(f.Values, o.posted())
		}
	}
	var labels []lang.Text
	f.read = func(posted []string) lang.Text {
		var values []T
		labels = nil
		for _, value := range posted {
			i := slices.IndexFunc(options, func(o Option[T]) bool { return o.posted() == value })
			if i < 0 {
				return lang.F("「%s」は、表示されている中から選んでください。", label)
			}
			if options[i].Disabled {
				return lang.F("%sは選べません。%s", options[i].Label, options[i].Note)
			}
			values = append(values, options[i].Value)
			labels = append(labels, options[i].Label)
		}
		keep(values)
		return lang.Text{}
	}
	f.shown = func() lang.Text { return lang.List(labels...) }
	return f
}

// Unanswered clears a choice whose zero value would otherwise be ticked beforehand.
func (f *Field) Unanswered() *Field {
	f.Values = nil
	return f
}

// ticked is what a browser sends for a box that is ticked.
const ticked = "yes"

// Tick is a box. If it is required, it must be ticked.
func Tick(to *bool, label lang.Text) *Field {
	f := &Field{Field: ui.Field{Control: ui.Checkbox, Label: label}, to: to}
	if *to {
		f.Values = []string{ticked}
	}
	f.read = func([]string) lang.Text {
		*to = true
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
