package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"
)

const (
	// slowdown is how many times its usual time a test may take with a mutant on.
	slowdown = 5
	// longestTest bounds a test with no mutant on.
	longestTest = 10 * time.Minute
)

func (t *tester) tryAll(ctx context.Context, mutants []*mutant, reachedBy map[string][]*test) error {
	var lock sync.Mutex
	tried := 0
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(t.opts.parallel)
	for _, m := range mutants {
		group.Go(func() error {
			if ctx.Err() != nil {
				return fmt.Errorf("interrupted: %w", ctx.Err())
			}
			if err := t.try(ctx, m, reachedBy[m.switchName()]); err != nil {
				return err
			}
			lock.Lock()
			defer lock.Unlock()
			tried++
			reportEvery := max(10, len(mutants)/20)
			if tried%reportEvery == 0 {
				t.progress.Printf("tried %d of %d\n", tried, len(mutants))
			}
			return nil
		})
	}
	return group.Wait()
}

// try runs the tests that reach a mutant until one fails, and records the outcome.
func (t *tester) try(ctx context.Context, m *mutant, tests []*test) error {
	if len(tests) == 0 {
		m.Outcome = notReached
		return nil
	}
	for _, batch := range batches(m, tests) {
		result, err := t.runBatch(ctx, m, batch)
		if err != nil {
			return err
		}
		if !result.passed {
			m.Outcome = caught
			m.CaughtBy = batch[0].suite.packagePath + ": " + result.cause()
			return nil
		}
	}
	m.Outcome = survived
	return nil
}

// runBatch believes a time-out only if it comes again, against the batch's time on the machine as it is now.
// Otherwise a spell of heavy load would pass for a catch.
func (t *tester) runBatch(ctx context.Context, m *mutant, batch []*test) (result, error) {
	var usual time.Duration
	for _, test := range batch {
		usual += test.usual
	}
	suite := batch[0].suite
	mutated := execution{flags: runFlags(batch...), env: []string{"MUTATE_ACTIVE=" + m.switchName()}}
	mutated.limit = t.opts.grace + slowdown*usual
	first, err := t.execute(ctx, suite, mutated)
	if err != nil {
		return result{}, err
	}
	if !first.timedOut {
		return first, nil
	}

	plain, err := t.execute(ctx, suite, execution{flags: mutated.flags, limit: longestTest})
	if err != nil {
		return result{}, err
	}
	mutated.limit = t.opts.grace + slowdown*plain.took
	return t.execute(ctx, suite, mutated)
}

func (r result) cause() string {
	if failure := failingTest.FindStringSubmatch(r.output); failure != nil {
		return failure[1]
	}
	if r.timedOut {
		return "time-out"
	}
	return "crash"
}

// batches orders tests with the mutant's own package first, and then the cheapest first. Neighbours
// from one suite share a process while they are quick, as starting it would otherwise be most of the cost.
func batches(m *mutant, tests []*test) [][]*test {
	const quick = 2 * time.Second
	distance := func(test *test) int {
		if test.suite.packagePath == m.Package {
			return 0
		}
		return 1
	}
	ordered := slices.SortedFunc(slices.Values(tests), func(a, b *test) int {
		return cmp.Or(cmp.Compare(distance(a), distance(b)), cmp.Compare(a.usual, b.usual))
	})

	var all [][]*test
	var cost time.Duration
	for i, next := range ordered {
		cost += next.usual
		if i == 0 || next.suite != ordered[i-1].suite || cost > quick {
			all = append(all, nil)
			cost = next.usual
		}
		all[len(all)-1] = append(all[len(all)-1], next)
	}
	return all
}
