package form

import (
	"cmp"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"mypage/internal/app/fault"
	"mypage/internal/text/jptext"
	"mypage/lang"
	"mypage/views/ui"
	"mypage/web/internal/page"
)

// Step is one page of fields.
type Step struct {
	// Name stands in the address. A journey of one step needs none.
	Name  string
	Title lang.Text
	// Intro stands above the form, and Outro below it.
	Intro, Outro ui.Node
	Fields       []*Field
	// Check judges the fields together, once each is sound.
	Check func() error
	// Shown names what the answers rest on, such as a document by its hash. Answers given to anything else count for nothing.
	Shown string

	problem lang.Text
}

// Fields makes a step that needs nothing else.
func Fields(fields ...*Field) func() *Step { return func() *Step { return &Step{Fields: fields} } }

func (s *Step) name() string { return cmp.Or(s.Name, "enter") }

func (s *Step) fields() []*Field {
	s.Fields = slices.DeleteFunc(s.Fields, func(f *Field) bool { return f == nil })
	return s.Fields
}

const shownField = "shown"

var (
	errFields       = fault.Invalid("", lang.Text{})
	errShownChanged = fault.Invalid("", lang.T("お答えのあとで、この画面の内容が変わりました。もう一度お読みのうえ、お答えください。"))
)

// bind takes the values in, and returns errFields or what Check does.
func (s *Step) bind(values url.Values) error {
	if values.Get(shownField) != s.Shown {
		return errShownChanged
	}
	sound := true
	for _, f := range s.fields() {
		sound = f.bind(values[f.Name]) && sound
	}
	if !sound {
		return errFields
	}
	if s.Check == nil {
		return nil
	}
	return s.Check()
}

// posted returns the step's own values from the request, and opens its files.
func (s *Step) posted(c *page.Context) (values url.Values, closeFiles func()) {
	values, closeFiles = url.Values{}, func() {}
	if s.Shown != "" {
		values.Set(shownField, cmp.Or(c.Posted(shownField), s.Shown))
	}
	for _, f := range s.fields() {
		if given := c.PostedAll(f.Name); given != nil {
			values[f.Name] = given
		}
		if f.file == nil {
			continue
		}
		values.Del(f.Name)
		if file, header, err := c.Request().FormFile(f.Name); err == nil {
			*f.file, closeFiles = Upload{jptext.Clean(strings.ToValidUTF8(header.Filename, "")), header.Size, file}, func() { _ = file.Close() }
			values.Set(f.Name, "yes")
		}
	}
	return values, closeFiles
}

func (s *Step) field(name string) *Field {
	if i := slices.IndexFunc(s.fields(), func(f *Field) bool { return f.Name == name }); i >= 0 {
		return s.Fields[i]
	}
	return nil
}

// blame shows an error beside its field, or else above them all, and returns the status.
func (s *Step) blame(c *page.Context, err error) int {
	if err == nil {
		return http.StatusOK
	}
	status, message := c.Explain(err)
	if refusal := fault.As(err); refusal != nil && s.field(refusal.Field) != nil {
		s.field(refusal.Field).Error = message
	} else {
		s.problem = message
	}
	return status
}

func (s *Step) summary() ui.Node {
	var problems []ui.Problem
	if !s.problem.IsZero() {
		problems = append(problems, ui.Problem{Message: s.problem})
	}
	for _, f := range s.fields() {
		if !f.Error.IsZero() {
			problems = append(problems, ui.Problem{Anchor: f.ID(), Message: f.Error})
		}
	}
	return ui.ErrorSummary(problems)
}

func (s *Step) form(action string, button lang.Text, hidden ...ui.Param) ui.Form {
	if s.Shown != "" {
		hidden = append(hidden, ui.Param{Name: shownField, Value: s.Shown})
	}
	drawn := ui.Form{Action: action, Button: button, Hidden: hidden, Loose: len(s.fields()) == 0}
	for _, f := range s.fields() {
		drawn.Body, drawn.HasFiles = append(drawn.Body, &f.Field), drawn.HasFiles || f.file != nil
	}
	return drawn
}

func (s *Step) facts(change string) (facts []ui.Fact) {
	for _, f := range s.fields() {
		if shown := f.shown(); !shown.IsZero() {
			facts = append(facts, ui.Is(f.Label, ui.Prose(shown)).ChangeAt(change))
		}
	}
	return facts
}
