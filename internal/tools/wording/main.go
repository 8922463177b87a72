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
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/text/language"

	"mypage/lang"
)

const catalogFolder = "lang/catalogs"

func main() {
	if err := run(".", os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(root string, newLanguages []string) error {
	uses, err := findUses(root)
	if err != nil {
		return err
	}
	catalogs, err := lang.ReadCatalogs(os.DirFS(root), catalogFolder)
	if err != nil {
		return err
	}
	for _, name := range newLanguages {
		tag, err := language.Parse(name)
		if err != nil || tag == language.Japanese {
			return fmt.Errorf("%q is not the tag of a language to translate into, such as vi or zh-Hans", name)
		}
		if l := lang.Lang(tag.String()); catalogs[l] == nil {
			catalogs[l] = lang.Catalog{}
		}
	}
	for l, old := range catalogs {
		catalogs[l] = keepUsed(old, uses)
	}
	for l := range catalogs {
		name := filepath.Join(root, catalogFolder, string(l)+".po")
		if err := os.WriteFile(name, formatCatalog(l, catalogs), 0o644); err != nil {
			return err
		}
	}
	if problems := findProblems(uses, catalogs); len(problems) > 0 {
		return errors.New(strings.Join(problems, "\n"))
	}
	return nil
}

// keepUsed returns a catalog with an entry for each use, and no others.
func keepUsed(old lang.Catalog, uses []use) lang.Catalog {
	catalog := lang.Catalog{}
	for _, u := range uses {
		catalog[u.key] = old[u.key]
	}
	return catalog
}
