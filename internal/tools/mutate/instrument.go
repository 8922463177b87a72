package main

import (
	"context"
	_ "embed"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

//go:embed switches.go.txt
var switchesTemplate string

// schemata is the target packages, rewritten to hold every mutant behind a switch.
type schemata struct {
	files   map[string]string // new text, by the path of the file that it stands in for
	mutants []*mutant
}

func instrument(ctx context.Context, root string, patterns []string) (*schemata, error) {
	root, err := filepath.Abs(root)
	if err != nil {
		return nil, err
	}
	listFlags := []string{"-export", "-deps", "-json=ImportPath,Name,Dir,Export,GoFiles,DepOnly"}
	packages, err := goList(ctx, root, append(listFlags, patterns...)...)
	if err != nil {
		return nil, err
	}
	exports := map[string]string{}
	for _, listed := range packages {
		exports[listed.ImportPath] = listed.Export
	}
	positions := token.NewFileSet()
	loader := &loader{
		root:      root,
		positions: positions,
		imports: importer.ForCompiler(positions, "gc", func(path string) (io.ReadCloser, error) {
			return os.Open(exports[path])
		}),
	}

	result := &schemata{files: map[string]string{}}
	for _, listed := range packages {
		if listed.DepOnly {
			continue
		}
		if err := loader.rewrite(listed, result); err != nil {
			return nil, fmt.Errorf("rewriting %s: %w", listed.ImportPath, err)
		}
	}
	return result, nil
}

type loader struct {
	root      string
	positions *token.FileSet
	imports   types.Importer
}

func (l *loader) parse(listed listedPackage) (files []*ast.File, sources map[*ast.File]string, err error) {
	sources = map[*ast.File]string{}
	for _, name := range listed.GoFiles {
		path := filepath.Join(listed.Dir, name)
		source, err := os.ReadFile(path)
		if err != nil {
			return nil, nil, err
		}
		file, err := parser.ParseFile(l.positions, path, source, parser.ParseComments)
		if err != nil {
			return nil, nil, err
		}
		files = append(files, file)
		sources[file] = string(source)
	}
	return files, sources, nil
}

func (l *loader) rewrite(listed listedPackage, into *schemata) error {
	files, sources, err := l.parse(listed)
	if err != nil {
		return err
	}
	info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}, Uses: map[*ast.Ident]types.Object{}}
	config := types.Config{Importer: l.imports}
	if _, err := config.Check(listed.ImportPath, l.positions, files, info); err != nil {
		return err
	}

	count := 0
	for _, file := range files {
		if ast.IsGenerated(file) {
			continue
		}
		lines := l.positions.File(file.Pos())
		relative, err := filepath.Rel(l.root, lines.Name())
		if err != nil {
			return err
		}
		planter := &planter{
			info:        info,
			editor:      editor{lines: lines, source: sources[file]},
			packagePath: listed.ImportPath,
			filePath:    filepath.ToSlash(relative),
			firstNumber: count,
		}
		planter.plantFile(file)
		count += len(planter.mutants)
		into.files[lines.Name()] = planter.result()
		into.mutants = append(into.mutants, planter.mutants...)
	}
	if count > 0 {
		fill := strings.NewReplacer("$NAME", listed.Name, "$PATH", listed.ImportPath, "$COUNT", strconv.Itoa(count))
		into.files[filepath.Join(listed.Dir, "mutant_switches.go")] = fill.Replace(switchesTemplate)
	}
	return nil
}
