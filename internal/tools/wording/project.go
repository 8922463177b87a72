package main

import (
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"golang.org/x/text/language"
	"golang.org/x/text/language/display"

	"mypage/lang"
)

const (
	catalogFolder = "lang/catalogs"
	// ownName is the key of what a language calls itself.
	ownName = "the language's own name|日本語"
)

// project is the phrases that the source uses, and their catalogs.
type project struct {
	root     string
	uses     []use
	catalogs map[lang.Lang]lang.Catalog
	notes    map[lang.Lang]notes
}

func openProject(root string) (*project, error) {
	uses, err := findUses(root)
	if err != nil {
		return nil, err
	}
	catalogs, err := lang.ReadCatalogs(os.DirFS(root), catalogFolder)
	if err != nil {
		return nil, err
	}
	p := &project{root: root, uses: uses, catalogs: catalogs, notes: map[lang.Lang]notes{}}
	for _, l := range p.languages() {
		file, err := os.ReadFile(p.fileOf(l))
		if err != nil {
			return nil, err
		}
		p.notes[l], err = proofread(p.fileOf(l), string(file))
		if err != nil {
			return nil, err
		}
	}
	return p, nil
}

func (p *project) languages() []lang.Lang { return slices.Sorted(maps.Keys(p.catalogs)) }

func (p *project) fileOf(l lang.Lang) string {
	return filepath.Join(p.root, catalogFolder, string(l)+".po")
}

// addLanguage starts a catalog, unless the language has one.
func (p *project) addLanguage(name string) error {
	tag, err := language.Parse(name)
	if err != nil || tag == language.Japanese {
		return fmt.Errorf("%q is not the tag of a language to translate into, such as vi or zh-Hans", name)
	}
	if l := lang.Lang(tag.String()); p.catalogs[l] == nil {
		p.catalogs[l] = lang.Catalog{ownName: display.Self.Name(tag)}
	}
	return nil
}

// keepUsed gives a catalog an entry for each use, and no others. It returns the entries that it took out.
func (p *project) keepUsed(l lang.Lang) (dropped lang.Catalog) {
	old, kept := p.catalogs[l], lang.Catalog{}
	for _, u := range p.uses {
		kept[u.key] = old[u.key]
	}
	p.catalogs[l] = kept
	maps.DeleteFunc(old, func(key, _ string) bool {
		_, isKept := kept[key]
		return isKept
	})
	return old
}

// printDropped shows the words that are lost, as a phrase that was only reworded can use them again.
func printDropped(out io.Writer, l lang.Lang, dropped lang.Catalog) error {
	for _, key := range slices.Sorted(maps.Keys(dropped)) {
		if dropped[key] == "" {
			continue
		}
		if _, err := fmt.Fprintf(out, "%s.po: dropped %q, as nothing uses %q\n", l, dropped[key], key); err != nil {
			return err
		}
	}
	return nil
}
