package lang

import (
	"cmp"
	"embed"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/leonelquinteros/gotext"
)

//go:embed catalogs/*.po
var catalogFiles embed.FS

// installed is read before any other package starts, so their variables can hold phrases.
var installed = newPhrasebook(embeddedCatalogs())

// Catalog is one language's translations, by the key that [T] takes. One that is still to be made is "".
type Catalog map[string]string

// SplitKey parts a key into its context, which may be "", and its Japanese.
// A context is in English, so a bar that follows any Japanese is part of the phrase.
func SplitKey(key string) (context, japanese string) {
	context, japanese, found := strings.Cut(key, "|")
	if !found || strings.ContainsFunc(context, func(r rune) bool { return r > unicode.MaxASCII }) {
		return "", key
	}
	return context, japanese
}

// ParseCatalog reads a .po file.
func ParseCatalog(file []byte) Catalog {
	po := gotext.NewPo()
	po.Parse(file)
	catalog := Catalog{}
	add := func(prefix string, entries map[string]*gotext.Translation) {
		for japanese, entry := range entries {
			if japanese != "" { // the file's header
				catalog[prefix+japanese] = entry.Trs[0]
			}
		}
	}
	add("", po.GetDomain().GetTranslations())
	for context, entries := range po.GetDomain().GetCtxTranslations() {
		add(context+"|", entries)
	}
	return catalog
}

// ReadCatalogs reads a folder's .po files, each of which is named for its language.
func ReadCatalogs(files fs.FS, folder string) (map[Lang]Catalog, error) {
	names, err := fs.Glob(files, path.Join(folder, "*.po"))
	if err != nil {
		return nil, err
	}
	catalogs := map[Lang]Catalog{}
	for _, name := range names {
		file, err := fs.ReadFile(files, name)
		if err != nil {
			return nil, err
		}
		catalogs[Lang(strings.TrimSuffix(path.Base(name), ".po"))] = ParseCatalog(file)
	}
	return catalogs, nil
}

func embeddedCatalogs() map[Lang]Catalog {
	catalogs, err := ReadCatalogs(catalogFiles, "catalogs")
	if err != nil {
		panic(fmt.Errorf("the catalogs within the program: %w", err))
	}
	return catalogs
}

// phrasebook is every phrase, ready in every language.
type phrasebook struct {
	phrases map[string]Text
	// others are the languages beyond Japanese and English.
	others []Lang
}

func newPhrasebook(catalogs map[Lang]Catalog) phrasebook {
	book := phrasebook{phrases: make(map[string]Text, len(catalogs[EN]))}
	for _, l := range slices.Sorted(maps.Keys(catalogs)) {
		if l != EN && l != JA {
			book.others = append(book.others, l)
		}
	}
	for key, english := range catalogs[EN] {
		_, japanese := SplitKey(key)
		text := Given(japanese, cmp.Or(english, japanese))
		if len(book.others) > 0 {
			text.others = map[Lang]string{}
		}
		for _, l := range book.others {
			text.others[l] = cmp.Or(catalogs[l][key], text.EN)
		}
		book.phrases[key] = text
	}
	return book
}
