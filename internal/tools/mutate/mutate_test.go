package main

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func shopOptions(t *testing.T, args ...string) options {
	t.Helper()
	opts, err := parseFlags(append(args, "./till"), io.Discard)
	if err != nil {
		t.Fatal(err)
	}
	opts.root = "testdata/shop"
	return opts
}

func mustRun(t *testing.T, opts options) (stdout, progress string) {
	t.Helper()
	var out, log bytes.Buffer
	if err := run(t.Context(), opts, &out, &log); err != nil {
		t.Fatalf("%v\n%s", err, &log)
	}
	return out.String(), log.String()
}

func TestReportsWhatTheTestsMiss(t *testing.T) {
	report := filepath.Join(t.TempDir(), "report.json")
	out, progress := mustRun(t, shopOptions(t, "-grace=1s", "-report", report))

	// Caught: three in Ring and one in authorise, three in ShipsFree, and three in Boxes, of which one never ends.
	want := `survived:
till/till.go:16: remove the call: authorise(staff)
till/till.go:23: drop from &&: member
till/till.go:23: >= to >: total >= 5000

not reached:
till/till.go:25: min to max: min(paid, asked)

package    caught  survived  not reached  share caught
shop/till  10      3         1            71.4 %
total      10      3         1            71.4 %
`
	if out != want {
		t.Errorf("got:\n%s\nwant:\n%s", out, want)
	}
	if !strings.Contains(progress, "left out: TestBroken") {
		t.Errorf("a test that always fails was not named:\n%s", progress)
	}
	if _, err := os.Stat("testdata/shop/till/litter"); err == nil {
		t.Error("a test wrote into the working tree")
	}

	rerun, _ := mustRun(t, shopOptions(t, "-list", "-rerun", report))
	if strings.Count(rerun, "\n") != 4 {
		t.Errorf("a rerun should take the four uncaught mutants, and takes:\n%s", rerun)
	}
	for line := range strings.Lines(rerun) {
		if !strings.Contains(want, line) {
			t.Errorf("a rerun takes the caught mutant %s", line)
		}
	}
}

func TestTheSeedDecidesTheSample(t *testing.T) {
	all := make([]*mutant, 100)
	for i := range all {
		all[i] = &mutant{number: i}
	}
	draw := func(seed uint64) []*mutant {
		chosen, err := choose(all, options{sample: 10, seed: seed})
		if err != nil || len(chosen) != 10 {
			t.Fatalf("drew %d mutants: %v", len(chosen), err)
		}
		return chosen
	}
	first := draw(1)
	if !slices.Equal(first, draw(1)) {
		t.Error("one seed drew two samples")
	}
	if slices.Equal(first, draw(2)) {
		t.Error("two seeds drew one sample")
	}
}

func TestBadArgumentsAreRefused(t *testing.T) {
	for _, args := range []string{"", "-parallel=0 ./a", "-sample=-1 ./a", "-skip=( ./a", "./a -sample=3"} {
		if _, err := parseFlags(strings.Fields(args), io.Discard); err == nil {
			t.Errorf("%q was accepted", args)
		}
	}
}
