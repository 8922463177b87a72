package recording

import (
	"regexp"
	"slices"
)

// variant is a set of answers for the forms at some paths, which are tried before the usual ones.
type variant struct {
	name string
	// at matches a person's name followed by the form's path.
	at      *regexp.Regexp
	answers answers
}

func at(pattern string) *regexp.Regexp { return regexp.MustCompile(pattern + "$") }

func (v variant) appliesTo(from start) bool {
	return v.at.MatchString(from.who + pathOf(from.form.action))
}

func (v variant) id() string { return v.at.String() + v.name }

func (s start) answersFor(name string) []string {
	values := slices.Clone(s.variant.answers[name])
	for _, particular := range particularAnswers {
		if particular.appliesTo(s) {
			values = append(values, particular.answers[name]...)
		}
	}
	return values
}

// particularAnswers are for the forms that the usual answers do not get through.
var particularAnswers = []variant{
	{at: at("/login"), answers: answers{"email": {"home@example.com", "admin@example.com"}}},
	{at: at("/security/password"), answers: answers{"password": {"another long and odd phrase"}}},
}

// variants are further walks, down the branches of a form. Each is walked from the first form that it fits.
var variants = []variant{}
