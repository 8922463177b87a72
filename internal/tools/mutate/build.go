package main

import (
	"context"
	"fmt"
	"log"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// A tester builds the tests and runs them against the mutants.
type tester struct {
	opts     options
	space    *workspace
	progress *log.Logger
}

// A suite is one package's test binary.
type suite struct {
	packagePath string
	binary      string
	dir         string
}

// A test is a top-level test, example or fuzz target.
type test struct {
	suite *suite
	name  string
	usual time.Duration // how long its process takes with no mutant on
}

// build compiles the suites that link one of the mutants, and returns their tests.
func (t *tester) build(ctx context.Context, mutants []*mutant) ([]*test, error) {
	suites, err := t.findSuites(ctx, mutants)
	if err != nil {
		return nil, err
	}
	var tests []*test
	for _, suite := range suites {
		t.progress.Println("building", suite.packagePath)
		_, err := goCommand(ctx, t.space.root, "test", "-c", "-vet=off", "-ldflags=-s -w",
			"-overlay", t.space.overlay, "-o", suite.binary, suite.packagePath)
		if err != nil {
			return nil, err
		}
		names, err := t.execute(ctx, suite, execution{flags: []string{"-test.list=."}, limit: time.Minute})
		if err != nil {
			return nil, err
		}
		if !names.passed {
			return nil, fmt.Errorf("listing the tests of %s:\n%s", suite.packagePath, names.output)
		}
		for name := range strings.FieldsSeq(names.output) {
			skipped := t.opts.skip != nil && t.opts.skip.MatchString(name)
			if !skipped && testName.MatchString(name) {
				tests = append(tests, &test{suite: suite, name: name})
			}
		}
	}
	return tests, nil
}

func (t *tester) findSuites(ctx context.Context, mutants []*mutant) ([]*suite, error) {
	patterns, err := t.testPatterns(ctx)
	if err != nil {
		return nil, err
	}
	packages, err := goList(ctx, t.space.root, append([]string{"-test", "-json=ImportPath,Dir,Deps"}, patterns...)...)
	if err != nil {
		return nil, err
	}
	mutated := map[string]bool{}
	for _, m := range mutants {
		mutated[m.Package] = true
	}
	isMutated := func(dependency string) bool {
		path, _, _ := strings.Cut(dependency, " ") // a package compiled for a test is "path [path.test]"
		return mutated[path]
	}

	var suites []*suite
	for _, listed := range packages {
		path, isTestBinary := strings.CutSuffix(listed.ImportPath, ".test")
		if isTestBinary && slices.ContainsFunc(listed.Deps, isMutated) {
			suites = append(suites, &suite{
				packagePath: path,
				binary:      filepath.Join(t.space.dir, fmt.Sprintf("%d.test", len(suites))),
				dir:         t.space.inTree(listed.Dir),
			})
		}
	}
	return suites, nil
}

func (t *tester) testPatterns(ctx context.Context) ([]string, error) {
	if len(t.opts.tests) > 0 {
		return slices.Concat(t.opts.tests, t.opts.extraTests), nil
	}
	packages, err := goList(ctx, t.space.root, "-json=ImportPath,Dir", "./...")
	if err != nil {
		return nil, err
	}
	browserTests := filepath.Join(t.space.root, "e2e") + string(filepath.Separator)
	patterns := slices.Clone(t.opts.extraTests)
	for _, listed := range packages {
		if !strings.HasPrefix(listed.Dir+string(filepath.Separator), browserTests) {
			patterns = append(patterns, listed.ImportPath)
		}
	}
	return patterns, nil
}
