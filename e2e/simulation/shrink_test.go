package simulation

import (
	"slices"
	"testing"
)

// shrinkBudget is how many steps shrinking may take in all, which is a few minutes' work.
const shrinkBudget = 6000

// shrink drops steps for as long as the same rule still breaks.
func shrink(t testing.TB, failed outcome) outcome {
	t.Helper()
	rule := failed.faults[0].Rule
	shortest(failed.steps(), shrinkBudget, func(steps []step) ([]step, bool) {
		lived := live(t, steps, func(broken string) bool { return broken == rule })
		if len(lived.faults) == 0 {
			return nil, false
		}
		failed = lived
		return lived.steps(), true
	})
	return failed
}

func (o outcome) steps() (steps []step) {
	for i, l := range o.story {
		// Time passes by itself between steps, but the last may be what shows the fault.
		if l.act != passTime || i == len(o.story)-1 {
			steps = append(steps, l.step)
		}
	}
	return steps
}

// shortest returns the fewest steps that it finds to fail. fails returns those of its steps that played a part.
// Whole customers and whole kinds of step go first, then ever shorter runs.
func shortest(steps []step, budget int, fails func([]step) ([]step, bool)) []step {
	attempt := func(fewer []step) bool {
		if len(fewer) == len(steps) || len(fewer) == 0 || budget <= 0 {
			return false
		}
		budget -= len(fewer)
		kept, failed := fails(fewer)
		if failed {
			steps = kept
		}
		return failed
	}
	without := func(drop func(step) bool) []step { return slices.DeleteFunc(slices.Clone(steps), drop) }

	for who := range places {
		if attempt(without(func(s step) bool { return !s.act.forAll && s.who != who })) {
			break
		}
	}
	for _, s := range slices.CompactFunc(slices.SortedFunc(slices.Values(steps), byActName), sameAct) {
		attempt(without(func(other step) bool { return other.act == s.act }))
	}
	for run := len(steps) / 2; run > 0; run /= 2 {
		for from := 0; from < len(steps); {
			if !attempt(slices.Delete(slices.Clone(steps), from, min(from+run, len(steps)))) {
				from += run
			}
		}
	}
	return steps
}

func TestALongFailureShrinksToItsCause(t *testing.T) {
	steps := planLife(1)
	cause := []step{steps[40], steps[300]}
	got := shortest(steps, shrinkBudget*10, func(tried []step) ([]step, bool) {
		return tried, slices.Contains(tried, cause[0]) && slices.Contains(tried, cause[1])
	})
	if !slices.Equal(got, cause) {
		t.Errorf("%d steps shrank to %d, not to the 2 that fail", len(steps), len(got))
	}
}
