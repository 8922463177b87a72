package simulation

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"mypage/e2e/simulation/audit"
	"mypage/internal/app/fault"
	"mypage/internal/operation/accounting"
)

// outcome is how a life went.
type outcome struct {
	// story holds the steps that did something.
	story  []line
	faults []audit.Finding
	// cast describes the customers, by id.
	cast map[int64]string
}

// line is one step of a story.
type line struct {
	step
	said    []string
	effects []effect
}

func anyRule(string) bool { return true }

// live takes the steps on a new database. It ends at the first fault whose rule stops it, and passes over
// the others. With no such test it goes to the end, and keeps one fault of each rule.
func live(t testing.TB, steps []step, stops func(rule string) bool) (lived outcome) {
	t.Helper()
	w := newWorld(t)
	defer w.close()
	lived.cast = w.cast
	keep := func(found []audit.Finding) (stop bool) {
		for _, f := range found {
			known := slices.ContainsFunc(lived.faults, func(other audit.Finding) bool { return other.Rule == f.Rule })
			if stops == nil && !known || stops != nil && stops(f.Rule) {
				lived.faults = append(lived.faults, f)
			}
		}
		return stops != nil && len(lived.faults) > 0
	}
	for _, s := range steps {
		if s.on > w.app.Today() && keep(w.take(step{on: s.on, act: passTime})) {
			lived.story = append(lived.story, w.line)
			return lived
		}
		if len(w.line.effects) > 0 {
			lived.story = append(lived.story, w.line)
		}
		found := w.take(s)
		if len(w.line.said) > 0 || len(found) > 0 {
			lived.story = append(lived.story, w.line)
		}
		w.line = line{}
		if keep(found) {
			return lived
		}
	}
	keep(append(w.auditor.Finish(), w.ownCheck()...))
	return lived
}

// take does one step, and audits it. A refusal is an answer like any other, but a failure is a fault.
func (w *world) take(s step) []audit.Finding {
	w.line = line{step: s}
	w.seen = audit.Step{}
	err := s.act.do(w, s)
	if err != nil && fault.As(err) == nil {
		return []audit.Finding{{Rule: "a use case fails", Detail: fmt.Sprint(s.act.name, ": ", err)}}
	}
	w.seen.Mail = w.emptyOutbox()
	found, err := w.auditor.After(w.t.Context(), w.database, w.seen)
	w.must(err)
	found = append(found, w.failures...)
	w.failures = nil
	return found
}

// ownCheck runs `mypage check`, which must find nothing in books that the auditor has passed.
func (w *world) ownCheck() (found []audit.Finding) {
	checked, err := accounting.Check(w.t.Context(), w.app, func(int64) {})
	w.must(err)
	for _, problem := range checked.Problems {
		found = append(found, audit.Finding{Rule: "check finds a fault", Detail: problem})
	}
	for _, wronged := range checked.Wronged.Listed {
		found = append(found, audit.Finding{Rule: "check finds a wronged customer", Detail: wronged.String()})
	}
	return found
}

// report tells a life as a bug report.
func (o outcome) report() string {
	var text strings.Builder
	fault := o.faults[0]
	if fault.Customer != 0 {
		fmt.Fprintf(&text, "Given %s:\n", o.cast[fault.Customer])
	}
	for _, l := range o.story {
		for _, said := range l.said {
			fmt.Fprintf(&text, "  %s  %s\n", l.on, said)
		}
	}
	fmt.Fprintf(&text, "Then, on %s, this breaks %s.", o.story[len(o.story)-1].on, fault)
	return text.String()
}
