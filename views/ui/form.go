package ui

import (
	"context"
	"io"
	"slices"

	"mypage/lang"
)

// Control is the kind of a form field. Those that are not listed are input types.
type Control string

// The controls.
const (
	TextInput  Control = "text"
	Password   Control = "password"
	FileInput  Control = "file"
	TextArea   Control = "textarea"
	Select     Control = "select"
	Radios     Control = "radio"
	Checkboxes Control = "checkboxes"
	Checkbox   Control = "checkbox"
)

// Choice is one option of a field.
type Choice struct {
	Value       string
	Label, Note lang.Text
	Disabled    bool
}

// Option makes a choice.
func Option(value string, label lang.Text) Choice { return Choice{Value: value, Label: label} }

// With adds a line of explanation.
func (c Choice) With(note lang.Text) Choice {
	c.Note = note
	return c
}

// Field is a form field as it is drawn.
type Field struct {
	Name                     string
	Control                  Control
	Label, Help, Unit, Error lang.Text
	Values                   []string
	Choices                  []Choice
	Required, Short          bool
	// Bare leaves out the mark for required or optional, as in a filter.
	Bare                            bool
	Autocomplete, InputMode, Accept string
}

// Value returns what was typed.
func (f *Field) Value() string {
	if len(f.Values) == 0 {
		return ""
	}
	return f.Values[0]
}

func (f *Field) has(value string) bool { return slices.Contains(f.Values, value) }

// ID is the field's anchor on the page.
func (f *Field) ID() string { return "field-" + f.Name }

func (f *Field) describedBy() string {
	ids := ""
	if !f.Help.IsZero() {
		ids = f.ID() + "-help "
	}
	if !f.Error.IsZero() {
		ids += f.ID() + "-error"
	}
	return ids
}

// Render implements Node.
func (f *Field) Render(ctx context.Context, w io.Writer) error { return drawField(f).Render(ctx, w) }

// Problem is one line of an error summary. Anchor is empty when no one field is at fault.
type Problem struct {
	Anchor  string
	Message lang.Text
}

// Form is a form that posts to Action.
type Form struct {
	Action   string
	Hidden   []Param
	Body     Nodes
	Button   lang.Text
	Danger   bool
	HasFiles bool
	// Loose leaves the body outside a card, for one that brings its own.
	Loose bool
	// After stands beside the button.
	After Node
}

// Render implements Node.
func (f Form) Render(ctx context.Context, w io.Writer) error { return drawForm(f).Render(ctx, w) }

// Stage is how far a journey has come.
type Stage int

// The stages, in order.
const (
	Entering Stage = iota
	Checking
	Finished
)
