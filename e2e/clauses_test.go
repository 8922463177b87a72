package e2e

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

var inBackticks = regexp.MustCompile("`([^`]+)`")

// unknownIn returns what is wrong with the rows of a table of clauses, and how many rows it has.
func unknownIn(table string, names map[string]bool) (faults []string, rows int) {
	for line := range strings.Lines(table) {
		cells := strings.Split(line, "|")
		if len(cells) != 7 || strings.Contains(line, "---") || strings.TrimSpace(cells[1]) == "subject" {
			continue
		}
		rows++
		code := inBackticks.FindAllStringSubmatch(cells[4], -1)
		tests := inBackticks.FindAllStringSubmatch(cells[5], -1)
		if len(code) == 0 || len(tests) == 0 {
			faults = append(faults, "no code or no test for"+cells[2])
		}
		for _, match := range slices.Concat(code, tests) {
			if !names[match[1]] {
				faults = append(faults, match[1])
			}
		}
	}
	return faults, rows
}

func TestTheTableOfClausesNamesOnlyWhatExists(t *testing.T) {
	t.Parallel()
	names := readSource(t).names
	faults, rows := unknownIn(string(testapp.Read(t, "../docs/clauses.md")), names)
	expect.List(t, "what does not exist", faults)
	expect.Equal(t, "the table was read", rows > 40, true)

	planted, _ := unknownIn("| a | b | c | `billing.Plan.Nothing`, `billing.Penalty` | `TestOfNothing` |\n", names)
	expect.List(t, "in a row of made-up names", planted, "billing.Plan.Nothing", "TestOfNothing")
}
