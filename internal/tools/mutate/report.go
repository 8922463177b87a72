package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"text/tabwriter"
)

func inSourceOrder(mutants []*mutant) []*mutant {
	return slices.SortedFunc(slices.Values(mutants), func(a, b *mutant) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.number, b.number))
	})
}

func listing(mutants []*mutant) string {
	var out strings.Builder
	for _, m := range inSourceOrder(mutants) {
		fmt.Fprintf(&out, "%s:%d: %s: %.140s\n", m.File, m.Line, m.Change, m.Code)
	}
	return out.String()
}

func summary(mutants []*mutant) string {
	var out strings.Builder
	byOutcome := map[outcome][]*mutant{}
	byPackage := map[string][]*mutant{}
	for _, m := range mutants {
		byOutcome[m.Outcome] = append(byOutcome[m.Outcome], m)
		byPackage[m.Package] = append(byPackage[m.Package], m)
	}
	for _, uncaught := range []outcome{survived, notReached} {
		if len(byOutcome[uncaught]) > 0 {
			fmt.Fprintf(&out, "%s:\n%s\n", uncaught, listing(byOutcome[uncaught]))
		}
	}

	table := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	rows := "package\tcaught\tsurvived\tnot reached\tshare caught\n"
	for _, path := range slices.Sorted(maps.Keys(byPackage)) {
		rows += tally(path, byPackage[path])
	}
	_, _ = table.Write([]byte(rows + tally("total", mutants)))
	_ = table.Flush()
	left := len(byOutcome[untried])
	if left > 0 {
		fmt.Fprintf(&out, "%d mutants were not tried, and are not counted.\n", left)
	}
	return out.String()
}

func tally(name string, mutants []*mutant) string {
	count := map[outcome]int{}
	for _, m := range mutants {
		count[m.Outcome]++
	}
	perMille := 1000 * count[caught] / max(1, len(mutants)-count[untried])
	return fmt.Sprintf("%s\t%d\t%d\t%d\t%d.%d %%\n",
		name, count[caught], count[survived], count[notReached], perMille/10, perMille%10)
}

func writeReport(path string, mutants []*mutant) error {
	encoded, err := json.MarshalIndent(inSourceOrder(mutants), "", "  ")
	if err != nil {
		return err
	}
	return os.WriteFile(path, append(encoded, '\n'), 0o644)
}

func readReport(path string) ([]*mutant, error) {
	encoded, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var mutants []*mutant
	if err := json.Unmarshal(encoded, &mutants); err != nil {
		return nil, fmt.Errorf("%s is not a mutation report: %w", path, err)
	}
	return mutants, nil
}
