package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
)

type outcome string

const (
	untried    outcome = ""
	caught     outcome = "caught"
	survived   outcome = "survived"
	notReached outcome = "not reached"
)

// A mutant is one planted fault.
type mutant struct {
	Package  string  `json:"package"`
	File     string  `json:"file"`
	Line     int     `json:"line"`
	Function string  `json:"function"`
	Change   string  `json:"change"`
	Code     string  `json:"code"`
	Repeat   int     `json:"repeat"` // how many mutants before it in the function have this change and code
	Outcome  outcome `json:"outcome"`
	CaughtBy string  `json:"caught_by,omitempty"`

	number int // within its package
}

// switchName is the value of MUTATE_ACTIVE that turns the mutant on.
func (m *mutant) switchName() string { return fmt.Sprintf("%s:%d", m.Package, m.number) }

// identity leaves out the line, so that a report still applies after edits elsewhere in the file.
func (m *mutant) identity() string {
	return fmt.Sprintf("%s|%s|%s|%s|%d", m.File, m.Function, m.Change, m.Code, m.Repeat)
}

// choose returns the mutants to try. They are shuffled, so that an interrupted run is a fair sample too.
func choose(all []*mutant, opts options) ([]*mutant, error) {
	chosen := slices.Clone(all)
	if opts.files != nil {
		chosen = slices.DeleteFunc(chosen, func(m *mutant) bool { return !opts.files.MatchString(m.File) })
	}
	if opts.rerunPath != "" {
		earlier, err := readReport(opts.rerunPath)
		if err != nil {
			return nil, err
		}
		uncaught := map[string]bool{}
		for _, m := range earlier {
			uncaught[m.identity()] = m.Outcome != caught
		}
		chosen = slices.DeleteFunc(chosen, func(m *mutant) bool { return !uncaught[m.identity()] })
	}
	if len(chosen) == 0 {
		return nil, errors.New("there is no mutant to try")
	}

	random := rand.New(rand.NewPCG(opts.seed, 0))
	random.Shuffle(len(chosen), func(i, j int) { chosen[i], chosen[j] = chosen[j], chosen[i] })
	if opts.sample > 0 && opts.sample < len(chosen) {
		chosen = chosen[:opts.sample]
	}
	return chosen, nil
}
