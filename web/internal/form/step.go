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
	// Answers points to the struct that the fields point into.
	Answers any
	Fields  []*Field
	// Check runs once every field is sound. It asks a use case's rules early, or hands the answers on to later steps.
	Check func() error
	// Shown names what the answers rest on, such as a document by its hash.
	// Answers given to anything else count for nothing.
	Shown string

	problem lang.Text
}

const shownField = "shown"

var (
	// errFields has no message of its own, as each field at fault has one.
	errFields       = fault.Invalid("", lang.Text{})
	errShownChanged = fault.Invalid("",
		lang.T("お答えのあとで、この画面の内容が変わりました。もう一度お読みのうえ、お答えください。"))
)

func (s *Step) name() string { return cmp.Or(s.Name, "enter") }

// prepare makes the step ready to be drawn or bound.
func (s *Step) prepare() error {
	s.Fields = slices.DeleteFunc(s.Fields, func(f *Field) bool { return f == nil })
	return attach(s.Answers, s.Fields)
}

// bind takes the values in, and returns errFields or what Check does.
func (s *Step) bind(values url.Values) error {
	if values.Get(shownField) != s.Shown {
		return errShownChanged
	}
	for _, f := range s.Fields {
		f.take(values[f.Name])
	}
	if err := judge(s.Answers, s.Fields); err != nil {
		return err
	}
	if slices.ContainsFunc(s.Fields, func(f *Field) bool { return !f.Error.IsZero() }) {
		return errFields
	}
	if s.Check == nil {
		return nil
	}
	return s.Check()
}

// posted returns the step's own values from the request, and opens its file.
func (s *Step) posted(c *page.Context) (values url.Values, closeFile func()) {
	values = url.Values{}
	closeFile = func() {}
	if s.Shown != "" {
		values.Set(shownField, cmp.Or(c.Posted(shownField), s.Shown))
	}
	for _, f := range s.Fields {
		if f.file == nil {
			if given := c.PostedAll(f.Name); given != nil {
				values[f.Name] = given
			}
			continue
		}
		file, header, err := c.Request().FormFile(f.Name)
		if err != nil {
			continue // none was chosen
		}
		name := jptext.Clean(strings.ToValidUTF8(header.Filename, ""))
		*f.file = Upload{Name: name, Size: header.Size, File: file}
		closeFile = func() { _ = file.Close() }
		values.Set(f.Name, ticked)
	}
	return values, closeFile
}

// fieldBlamedBy returns the field that a refusal names, if the step has it.
func (s *Step) fieldBlamedBy(err error) *Field {
	refusal := fault.As(err)
	if refusal == nil {
		return nil
	}
	if i := slices.IndexFunc(s.Fields, func(f *Field) bool { return f.Name == refusal.Field }); i >= 0 {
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
	if f := s.fieldBlamedBy(err); f != nil {
		f.Error = message
	} else {
		s.problem = message
	}
	return status
}

func (s *Step) problems() (problems []ui.Problem) {
	if !s.problem.IsZero() {
		problems = append(problems, ui.Problem{Message: s.problem})
	}
	for _, f := range s.Fields {
		if !f.Error.IsZero() {
			problems = append(problems, ui.Problem{Anchor: f.ID(), Message: f.Error})
		}
	}
	return problems
}

func (s *Step) form(action string, button lang.Text, hidden ...ui.Param) ui.Form {
	if s.Shown != "" {
		hidden = append(hidden, ui.Param{Name: shownField, Value: s.Shown})
	}
	drawn := ui.Form{Action: action, Button: button, Hidden: hidden, Loose: len(s.Fields) == 0}
	for _, f := range s.Fields {
		drawn.Body = append(drawn.Body, &f.Field)
		drawn.HasFiles = drawn.HasFiles || f.file != nil
	}
	return drawn
}

// facts lists the answers for the check page, each with a link to where it can be changed.
func (s *Step) facts(changeAt string) (facts []ui.Fact) {
	for _, f := range s.Fields {
		if shown := f.shown(); !shown.IsZero() {
			facts = append(facts, ui.Is(f.Label, ui.Prose(shown)).ChangeAt(changeAt))
		}
	}
	return facts
}
