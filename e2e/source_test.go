package e2e

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"mypage/internal/testapp"
)

// source is what the module declares, to hold the docs against.
type source struct {
	packages map[string]bool
	// names has tests by their names alone, and the rest as package.Name or package.Type.Method.
	names map[string]bool
	// tests is the text of every test file.
	tests string
}

func readSource(t *testing.T) source {
	t.Helper()
	read := source{packages: map[string]bool{}, names: map[string]bool{}}
	var tests strings.Builder
	testapp.Must(t, filepath.WalkDir("..", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || !strings.HasSuffix(path, ".go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		prefix := file.Name.Name + "."
		if strings.HasSuffix(path, "_test.go") {
			prefix = ""
			tests.Write(testapp.Read(t, path))
		}
		read.packages[file.Name.Name] = true
		for _, declaration := range file.Decls {
			for _, name := range namesIn(declaration) {
				read.names[prefix+name] = true
			}
		}
		return nil
	}))
	read.tests = tests.String()
	return read
}

func namesIn(declaration ast.Decl) (names []string) {
	switch declared := declaration.(type) {
	case *ast.FuncDecl:
		if declared.Recv == nil {
			return []string{declared.Name.Name}
		}
		receiver := strings.TrimPrefix(types.ExprString(declared.Recv.List[0].Type), "*")
		return []string{receiver + "." + declared.Name.Name}
	case *ast.GenDecl:
		for _, spec := range declared.Specs {
			names = append(names, namesOf(spec)...)
		}
	}
	return names
}

func namesOf(spec ast.Spec) (names []string) {
	switch declared := spec.(type) {
	case *ast.TypeSpec:
		return []string{declared.Name.Name}
	case *ast.ValueSpec:
		for _, name := range declared.Names {
			names = append(names, name.Name)
		}
	}
	return names
}
