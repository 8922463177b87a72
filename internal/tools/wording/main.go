// Wording brings the catalogs into line with the source: it adds an empty entry for each
// new phrase, drops the entries that nothing uses, and lists what is still wrong.
//
//	wording [LANGUAGE...]
//
// A language that is named, by a tag such as "vi", gets a catalog if it has none.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
)

func main() {
	if err := run(".", os.Args[1:], os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(root string, newLanguages []string, out io.Writer) error {
	p, err := openProject(root)
	if err != nil {
		return err
	}
	for _, name := range newLanguages {
		if err := p.addLanguage(name); err != nil {
			return err
		}
	}
	for _, l := range p.languages() {
		if err := printDropped(out, l, p.keepUsed(l)); err != nil {
			return err
		}
		if err := os.WriteFile(p.fileOf(l), p.format(l), 0o644); err != nil {
			return err
		}
	}
	if problems := findProblems(p.uses, p.catalogs); len(problems) > 0 {
		return errors.New(strings.Join(problems, "\n"))
	}
	return nil
}
