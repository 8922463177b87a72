package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"time"
)

var (
	testName    = regexp.MustCompile(`^(Test|Example|Fuzz)`)
	failingTest = regexp.MustCompile(`(?m)^--- FAIL: (\S+)`)
)

// An execution is one run of a test binary.
type execution struct {
	flags []string
	env   []string
	limit time.Duration
}

type result struct {
	passed   bool
	timedOut bool
	output   string
	took     time.Duration
}

func runFlags(tests ...*test) []string {
	names := make([]string, len(tests))
	for i, test := range tests {
		names[i] = test.name
	}
	return []string{"-test.failfast", "-test.run=^(" + strings.Join(names, "|") + ")$"}
}

// A mutant can drop a stand-in's address, and leave a client with the real one. Go sends HTTP for any host but
// loopback to the proxy, and nothing can listen on port 0.
var offline = []string{"HTTP_PROXY=http://127.0.0.1:0", "HTTPS_PROXY=http://127.0.0.1:0", "NO_PROXY=", "no_proxy="}

// execute returns an error only when the binary could not be run to a verdict.
func (t *tester) execute(ctx context.Context, suite *suite, run execution) (result, error) {
	// A test that crashes leaves its temporary files behind.
	scratch, err := os.MkdirTemp(t.space.scratch, "")
	if err != nil {
		return result{}, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()

	limited, cancel := context.WithTimeout(ctx, run.limit)
	defer cancel()
	command := exec.CommandContext(limited, suite.binary, run.flags...)
	command.Dir = suite.dir
	command.WaitDelay = time.Second
	// Property tests should draw the same cases on each run, and need not shrink or keep a failure.
	command.Env = append(os.Environ(), "TMPDIR="+scratch, "RAPID_SEED=1", "RAPID_NOFAILFILE=1", "RAPID_SHRINKTIME=0s")
	command.Env = append(command.Env, offline...)
	command.Env = append(command.Env, run.env...)
	endChildren := ownProcessGroup(command)

	started := time.Now()
	output, err := command.CombinedOutput()
	endChildren()
	if ctx.Err() != nil {
		return result{}, fmt.Errorf("interrupted: %w", ctx.Err())
	}
	if command.ProcessState == nil {
		return result{}, fmt.Errorf("running the tests of %s: %w", suite.packagePath, err)
	}
	return result{
		passed:   command.ProcessState.Success(),
		timedOut: errors.Is(limited.Err(), context.DeadlineExceeded),
		output:   string(output),
		took:     time.Since(started),
	}, nil
}
