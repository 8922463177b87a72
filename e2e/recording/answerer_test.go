package recording

import (
	"fmt"
	"slices"
	"strings"
)

// mostTries is how many answers one field is given before the walk gives up.
const mostTries = 5

// answerer fills forms in. It has a few candidates for each field, and moves on to the next when one is refused.
type answerer struct {
	from start
	// left holds each field's candidates that have not been refused. A candidate is the values that are sent.
	left map[string][][]string
	// code is what an authenticator app shows, once there is one.
	code string
}

func newAnswerer(from start) *answerer {
	return &answerer{from: from, left: map[string][][]string{}}
}

func (a *answerer) wasAsked() bool { return len(a.left) > 0 }

func (a *answerer) fill(step form) submission {
	return step.filled(func(asked field) []string { return a.answerTo(step, asked) })
}

func (a *answerer) answerTo(step form, asked field) []string {
	key := keyOf(step, asked)
	if a.left[key] == nil {
		a.left[key] = a.candidates(asked)
	}
	return a.left[key][0]
}

func keyOf(step form, asked field) string { return fmt.Sprint(step.action, asked.name, asked.options) }

// reconsider changes the answers that a refusal blames, or else the first that it can. It reports whether it did.
func (a *answerer) reconsider(refusal form) (changed bool) {
	for _, asked := range refusal.fields {
		if asked.atFault && a.drop(refusal, asked) {
			changed = true
		}
	}
	return changed || slices.ContainsFunc(refusal.fields, func(asked field) bool { return a.drop(refusal, asked) })
}

func (a *answerer) drop(step form, asked field) bool {
	key := keyOf(step, asked)
	left, answered := a.left[key]
	if !answered {
		return true // the field came with the refusal
	}
	if len(left) == 1 {
		return false
	}
	a.left[key] = left[1:]
	return true
}

// candidates lists a field's answers: those for this form, what it already holds, the usual ones, and its options.
func (a *answerer) candidates(asked field) (all [][]string) {
	add := func(values ...string) {
		isKnown := slices.ContainsFunc(all, func(known []string) bool { return slices.Equal(known, values) })
		isOffered := !asked.isChoice() || values[0] == "" || slices.Contains(asked.options, values[0])
		if isOffered && !isKnown {
			all = append(all, values)
		}
	}
	if asked.name == "code" && a.code != "" {
		add(a.code)
	}
	for _, value := range a.from.answersFor(asked.name) {
		add(value)
	}
	if strings.Join(asked.values, "") != "" {
		add(asked.values...)
	}
	for _, value := range usualAnswers[asked.name] {
		add(value)
	}
	if !asked.required {
		add("")
	}
	for _, option := range asked.options {
		add(option)
	}
	if len(all) == 0 {
		add("")
	}
	return all[:min(len(all), mostTries)]
}
