package recording

import (
	"cmp"
	"maps"
	"net/url"
	"slices"

	"github.com/PuerkitoBio/goquery"
)

// form is a form as a page shows it.
type form struct {
	action string
	// hidden also holds the first button's value, if it has one.
	hidden   url.Values
	fields   []field
	hasFiles bool
}

// field is one question. A group of radio buttons or boxes is one field.
type field struct {
	name string
	// control is an input's type, or "select" or "textarea".
	control string
	// options are the choices that are enabled.
	options []string
	// values are what the field holds before it is touched.
	values   []string
	required bool
	atFault  bool
}

func (f field) isChoice() bool {
	return f.control == "radio" || f.control == "checkbox" || f.control == "select"
}

// formsOf returns a page's forms that post.
func formsOf(got answer) (forms []form) {
	for _, element := range got.page.Find("form[method=post]").EachIter() {
		forms = append(forms, readForm(got, element))
	}
	return forms
}

// formTo returns the page's first form that posts to a path.
func formTo(got answer, path string) (form, bool) {
	for _, found := range formsOf(got) {
		if pathOf(found.action) == path {
			return found, true
		}
	}
	return form{}, false
}

func readForm(got answer, element *goquery.Selection) form {
	read := form{
		action:   cmp.Or(element.AttrOr("action", ""), got.Address),
		hidden:   url.Values{},
		hasFiles: element.AttrOr("enctype", "") == "multipart/form-data",
	}
	for _, hidden := range element.Find("input[type=hidden], button[name]:first-of-type").EachIter() {
		read.hidden.Add(hidden.AttrOr("name", ""), hidden.AttrOr("value", ""))
	}
	for _, control := range element.Find("input[name]:not([type=hidden]), select, textarea").EachIter() {
		read.add(control)
	}
	return read
}

func (f *form) add(control *goquery.Selection) {
	name := control.AttrOr("name", "")
	i := slices.IndexFunc(f.fields, func(known field) bool { return known.name == name })
	if i < 0 {
		i = len(f.fields)
		wrapper := control.Closest(".field")
		f.fields = append(f.fields, field{
			name:     name,
			control:  control.AttrOr("type", goquery.NodeName(control)),
			required: wrapper.Find(".required").Length() > 0,
			atFault:  wrapper.HasClass("invalid"),
		})
	}
	f.fields[i].read(control)
}

func (f *field) read(control *goquery.Selection) {
	switch f.control {
	case "select":
		for _, option := range control.Find("option").EachIter() {
			f.readOption(option, "selected")
		}
	case "radio", "checkbox":
		f.readOption(control, "checked")
	case "textarea":
		f.values = []string{control.Text()}
	default:
		f.values = []string{control.AttrOr("value", "")}
	}
}

func (f *field) readOption(option *goquery.Selection, chosenMark string) {
	value := option.AttrOr("value", "")
	if _, disabled := option.Attr("disabled"); disabled || value == "" {
		return
	}
	f.options = append(f.options, value)
	if _, chosen := option.Attr(chosenMark); chosen {
		f.values = append(f.values, value)
	}
}

// untouched is what the form sends if its button is pressed at once.
func (f form) untouched() submission {
	return f.filled(func(asked field) []string { return asked.values })
}

// filled is what the form sends with an answer in each field. A file field's answer names a sample file.
func (f form) filled(answerTo func(field) []string) submission {
	filled := submission{action: f.action, values: maps.Clone(f.hidden), multipart: f.hasFiles}
	for _, asked := range f.fields {
		values := answerTo(asked)
		switch {
		case asked.control == "file" && len(values) > 0:
			filled.file = upload{field: asked.name, name: values[0]}
		case asked.isChoice() && slices.Equal(values, []string{""}):
			// A browser sends nothing for a choice that is not made.
		case len(values) > 0:
			filled.values[asked.name] = values
		}
	}
	return filled
}

// answersIn returns what a submission of this form says, without its hidden fields.
func (f form) answersIn(filled submission) (answers [][]string) {
	sent := filled.described()
	for _, asked := range f.fields {
		answers = append(answers, sent[asked.name])
	}
	return answers
}
