// Mutate plants small faults in packages and reports those that no test notices.
//
// It compiles every fault into the test binaries at once, each behind a switch, because linking
// a binary for each fault would take far longer than running the tests. See docs/testing.md.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"os/signal"
	"regexp"
	"runtime"
	"strings"
	"syscall"
	"time"
)

type options struct {
	root       string   // the module's folder
	targets    []string // patterns of the packages to mutate
	tests      []string // patterns of the packages whose tests run; none means all but e2e
	extraTests []string
	skip       *regexp.Regexp
	files      *regexp.Regexp
	sample     int
	seed       uint64
	parallel   int
	grace      time.Duration
	reportPath string
	rerunPath  string
	listOnly   bool
}

func main() {
	opts, err := parseFlags(os.Args[1:], os.Stderr)
	if errors.Is(err, flag.ErrHelp) {
		return
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "mutate:", err)
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err = run(ctx, opts, os.Stdout, os.Stderr)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "mutate:", err)
		os.Exit(1)
	}
}

func parseFlags(args []string, stderr io.Writer) (options, error) {
	opts := options{root: "."}
	flags := flag.NewFlagSet("mutate", flag.ContinueOnError)
	flags.SetOutput(stderr)
	flags.Usage = func() {
		_, _ = fmt.Fprintln(stderr, "Usage: scripts/mutate [flags] PACKAGE...")
		flags.PrintDefaults()
	}
	flags.Func("tests", "`packages` whose tests run, with commas (default all but ./e2e/...)", listFlag(&opts.tests))
	flags.Func("also", "more `packages` whose tests run, with commas", listFlag(&opts.extraTests))
	flags.Func("skip", "leave out the top-level tests that match this `regexp`", regexpFlag(&opts.skip))
	flags.Func("files", "try only the mutants in files whose path matches this `regexp`", regexpFlag(&opts.files))
	flags.IntVar(&opts.sample, "sample", 0, "try only this many mutants, drawn at random")
	flags.Uint64Var(&opts.seed, "seed", 1, "seed of the sample")
	flags.IntVar(&opts.parallel, "parallel", runtime.NumCPU(), "test processes to run at once")
	flags.DurationVar(&opts.grace, "grace", 5*time.Second, "tests time out after this plus five times their usual time")
	flags.StringVar(&opts.reportPath, "report", "", "write every mutant and its outcome to this JSON `file`")
	flags.StringVar(&opts.rerunPath, "rerun", "", "try only the mutants not caught in this earlier `report`")
	flags.BoolVar(&opts.listOnly, "list", false, "list the mutants, and run no test")
	if err := flags.Parse(args); err != nil {
		return opts, err
	}

	opts.targets = flags.Args()
	switch {
	case len(opts.targets) == 0:
		return opts, errors.New("name the packages to mutate, such as ./billing")
	case opts.parallel < 1:
		return opts, errors.New("-parallel must be at least 1")
	case opts.sample < 0:
		return opts, errors.New("-sample cannot be negative")
	}
	for _, target := range opts.targets {
		if strings.HasPrefix(target, "-") {
			return opts, fmt.Errorf("%s: flags go before the packages", target)
		}
	}
	return opts, nil
}

func listFlag(list *[]string) func(string) error {
	return func(value string) error {
		*list = append(*list, strings.Split(value, ",")...)
		return nil
	}
}

func regexpFlag(pattern **regexp.Regexp) func(string) error {
	return func(value string) (err error) {
		*pattern, err = regexp.Compile(value)
		return err
	}
}

func run(ctx context.Context, opts options, stdout, stderr io.Writer) error {
	progress := log.New(stderr, "", log.Ltime)
	rewritten, err := instrument(ctx, opts.root, opts.targets)
	if err != nil {
		return err
	}
	mutants, err := choose(rewritten.mutants, opts)
	if err != nil {
		return err
	}
	if opts.listOnly {
		_, err := io.WriteString(stdout, listing(mutants))
		return err
	}
	progress.Printf("trying %d of %d mutants\n", len(mutants), len(rewritten.mutants))

	space, err := newWorkspace(opts.root, rewritten.files)
	if err != nil {
		return err
	}
	defer space.remove()
	tester := &tester{opts: opts, space: space, progress: progress}
	tests, err := tester.build(ctx, mutants)
	if err != nil {
		return err
	}
	reachedBy, err := tester.survey(ctx, tests)
	if err != nil {
		return err
	}

	// An interrupted run still reports the mutants that it finished.
	trialErr := tester.tryAll(ctx, mutants, reachedBy)
	if _, err := io.WriteString(stdout, summary(mutants)); err != nil {
		return err
	}
	if opts.reportPath != "" {
		if err := writeReport(opts.reportPath, mutants); err != nil {
			return err
		}
	}
	return trialErr
}
