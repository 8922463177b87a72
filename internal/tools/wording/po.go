package main

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"mypage/lang"
)

const header = `msgid ""
msgstr ""
"Content-Type: text/plain; charset=UTF-8\n"
"Language: %s\n"
`

var escaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\t", `\t`)

// formatCatalog writes a .po file. It is sorted and names no source lines, so that it changes only when wording does.
func formatCatalog(l lang.Lang, catalogs map[lang.Lang]lang.Catalog) []byte {
	var file bytes.Buffer
	fmt.Fprintf(&file, header, l)
	line := func(keyword, text string) { fmt.Fprintf(&file, "%s \"%s\"\n", keyword, escaper.Replace(text)) }
	for _, key := range slices.SortedFunc(maps.Keys(catalogs[l]), byJapanese) {
		context, japanese := lang.SplitKey(key)
		file.WriteString("\n")
		if l != lang.EN {
			line("#. English:", catalogs[lang.EN][key])
		}
		if context != "" {
			line("msgctxt", context)
		}
		line("msgid", japanese)
		line("msgstr", catalogs[l][key])
	}
	return file.Bytes()
}

func byJapanese(a, b string) int {
	contextA, japaneseA := lang.SplitKey(a)
	contextB, japaneseB := lang.SplitKey(b)
	return cmp.Or(cmp.Compare(japaneseA, japaneseB), cmp.Compare(contextA, contextB))
}
