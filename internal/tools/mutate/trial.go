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
			if tried++; tried%max(10, len(mutants)/20) == 0 {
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
		run := execution{flags: runFlags(batch...), env: []string{"MUTATE_ACTIVE=" + m.switchName()}, limit: t.opts.grace}
		for _, test := range batch {
			run.limit += 5 * test.usual
		}
		result, err := t.execute(ctx, batch[0].suite, run)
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
