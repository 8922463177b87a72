package e2e

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

// declared lists the module's tests by name, and its other functions as package.Function or package.Type.Method.
func declared(t *testing.T) map[string]bool {
	t.Helper()
	names := map[string]bool{}
	testapp.Must(t, filepath.WalkDir("..", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || !strings.HasSuffix(path, ".go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for _, declaration := range file.Decls {
			if function, ok := declaration.(*ast.FuncDecl); ok {
				names[nameOf(path, file, function)] = true
			}
		}
		return nil
	}))
	return names
}

func nameOf(path string, file *ast.File, function *ast.FuncDecl) string {
	switch {
	case strings.HasSuffix(path, "_test.go"):
		return function.Name.Name
	case function.Recv == nil:
		return file.Name.Name + "." + function.Name.Name
	}
	receiver := strings.TrimPrefix(types.ExprString(function.Recv.List[0].Type), "*")
	return file.Name.Name + "." + receiver + "." + function.Name.Name
}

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
	names := declared(t)
	faults, rows := unknownIn(string(testapp.Read(t, "../docs/clauses.md")), names)
	expect.List(t, "what does not exist", faults)
	expect.Equal(t, "the table was read", rows > 40, true)

	planted, _ := unknownIn("| a | b | c | `billing.Plan.Nothing`, `billing.Penalty` | `TestOfNothing` |\n", names)
	expect.List(t, "in a row of made-up names", planted, "billing.Plan.Nothing", "TestOfNothing")
}
