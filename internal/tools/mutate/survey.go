package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"
)

// survey runs each test alone with no mutant on. It times them, and returns the tests that reach
// each mutant, by switch name. A test that fails even so proves nothing, and is left out.
func (t *tester) survey(ctx context.Context, tests []*test) (map[string][]*test, error) {
	t.progress.Printf("finding what %d tests reach\n", len(tests))
	var lock sync.Mutex
	reachedBy := map[string][]*test{}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(t.opts.parallel)
	for i, test := range tests {
		group.Go(func() error {
			log := filepath.Join(t.space.scratch, fmt.Sprintf("reach-%d", i))
			if err := os.WriteFile(log, nil, 0o600); err != nil {
				return err
			}
			run := execution{flags: runFlags(test), env: []string{"MUTATE_REACH_LOG=" + log}, limit: longestTest}
			result, err := t.execute(ctx, test.suite, run)
			if err != nil {
				return err
			}
			reached, err := os.ReadFile(log)
			if err != nil {
				return err
			}

			lock.Lock()
			defer lock.Unlock()
			if !result.passed {
				t.progress.Printf("left out: %s of %s fails with no mutant on\n%s\n",
					test.name, test.suite.packagePath, result.output)
				return nil
			}
			test.usual = result.took
			seen := map[string]bool{} // child processes log a mutant again
			for name := range strings.FieldsSeq(string(reached)) {
				if !seen[name] {
					reachedBy[name] = append(reachedBy[name], test)
				}
				seen[name] = true
			}
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return reachedBy, nil
}
