package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"strconv"
	"strings"
)

// use is one call of lang.T or lang.F.
type use struct {
	key   string
	place string
	// pattern marks a call of lang.F, and arguments is how many follow its key.
	pattern   bool
	arguments int
}

// findUses reads the product's Go, which includes what is generated from templates.
func findUses(root string) (uses []use, err error) {
	err = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		name := entry.Name()
		if entry.IsDir() && path != root && (name == "testdata" || name == "node_modules" || name[0] == '.') {
			return filepath.SkipDir
		}
		if !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return nil
		}
		place, err := filepath.Rel(root, path)
		if err != nil {
			return err
		}
		inFile, err := usesIn(path, strings.Replace(filepath.ToSlash(place), "_templ.go", ".templ", 1))
		uses = append(uses, inFile...)
		return err
	})
	return uses, err
}

// usesIn reads the Go at a path. Its place is the file that people edit.
func usesIn(path, place string) (uses []use, err error) {
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, path, nil, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	for node := range ast.Preorder(file) {
		call, isCall := node.(*ast.CallExpr)
		if !isCall {
			continue
		}
		function := langFunction(file, call)
		if function != "T" && function != "F" {
			continue
		}
		key, isLiteral := literal(call.Args[0])
		if !isLiteral {
			return nil, fmt.Errorf("%s: lang.%s needs its phrase written out", positions.Position(call.Pos()), function)
		}
		uses = append(uses, use{key: key, place: place, pattern: function == "F", arguments: len(call.Args) - 1})
	}
	return uses, nil
}

// langFunction names the function of package lang that is called, if one is.
func langFunction(file *ast.File, call *ast.CallExpr) string {
	switch function := call.Fun.(type) {
	case *ast.SelectorExpr:
		if from, ok := function.X.(*ast.Ident); ok && from.Name == "lang" {
			return function.Sel.Name
		}
	case *ast.Ident:
		_, writtenOut := literal(firstArgument(call))
		if file.Name.Name == "lang" && writtenOut {
			return function.Name
		}
	}
	return ""
}

func firstArgument(call *ast.CallExpr) ast.Expr {
	if len(call.Args) == 0 {
		return nil
	}
	return call.Args[0]
}

// literal reads a string, or a sum of strings, as a long phrase is written.
func literal(expression ast.Expr) (string, bool) {
	switch e := expression.(type) {
	case *ast.BasicLit:
		text, err := strconv.Unquote(e.Value)
		return text, err == nil
	case *ast.BinaryExpr:
		left, leftOK := literal(e.X)
		right, rightOK := literal(e.Y)
		return left + right, leftOK && rightOK
	}
	return "", false
}
