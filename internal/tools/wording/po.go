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

// format writes a .po file. It is sorted and names no line numbers, so that it seldom changes unless wording does.
func (p *project) format(l lang.Lang) []byte {
	var file bytes.Buffer
	comment := func(lines []string) {
		for _, line := range lines {
			fmt.Fprintln(&file, line)
		}
	}
	comment(p.notes[l][""])
	fmt.Fprintf(&file, header, l)
	for _, key := range slices.SortedFunc(maps.Keys(p.catalogs[l]), inFileOrder) {
		fmt.Fprintln(&file)
		comment(p.notes[l][key])
		if l != lang.EN {
			comment(p.hints(key))
		}
		context, japanese := lang.SplitKey(key)
		if context != "" {
			fmt.Fprintln(&file, "msgctxt", quote(context))
		}
		fmt.Fprintln(&file, "msgid", quote(japanese))
		fmt.Fprintln(&file, "msgstr", quote(p.catalogs[l][key]))
	}
	return file.Bytes()
}

func quote(text string) string { return `"` + escaper.Replace(text) + `"` }

// hints tell a translator a phrase's English, and the files that use it.
func (p *project) hints(key string) []string {
	if key == ownName {
		return []string{"#. Give what this language calls itself. It labels the link in every page's header."}
	}
	lines := []string{"#. English: " + quote(p.catalogs[lang.EN][key])}
	for _, u := range p.uses {
		if u.key == key {
			lines = append(lines, "#: "+u.place)
		}
	}
	return slices.Compact(lines)
}

// inFileOrder puts the language's own name first, and the rest by their Japanese.
func inFileOrder(a, b string) int {
	switch ownName {
	case a:
		return -1
	case b:
		return 1
	}
	contextA, japaneseA := lang.SplitKey(a)
	contextB, japaneseB := lang.SplitKey(b)
	return cmp.Or(cmp.Compare(japaneseA, japaneseB), cmp.Compare(contextA, contextB))
}
