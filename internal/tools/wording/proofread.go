package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// notes are a translator's own comment lines, by the key of their entry. The header's key is "".
type notes map[string][]string

// follows gives the keywords that may come after each one. "" is the start of the file.
var follows = map[string][]string{
	"":        {"msgctxt", "msgid"},
	"msgctxt": {"msgid"},
	"msgid":   {"msgstr"},
	"msgstr":  {"msgctxt", "msgid"},
}

// proofreader follows a .po file line by line. The library that reads catalogs passes over
// what it cannot understand, and writing the catalog again would then erase it.
type proofreader struct {
	keyword           string
	context, japanese string
	comments          []string
	// notes has a key for every entry so far.
	notes notes
}

// proofread refuses a file at its first mistake, and otherwise returns its notes.
func proofread(name, file string) (notes, error) {
	p := proofreader{notes: notes{}}
	number := 0
	for line := range strings.Lines(strings.TrimPrefix(file, "\ufeff")) {
		number++
		if err := p.read(strings.TrimSpace(line)); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", name, number, err)
		}
	}
	if p.keyword == "msgctxt" || p.keyword == "msgid" {
		return nil, fmt.Errorf("%s:%d: the last entry has no msgstr", name, number)
	}
	p.notes[""] = append(p.notes[""], p.comments...)
	return p.notes, nil
}

func (p *proofreader) read(line string) error {
	switch {
	case !utf8.ValidString(line):
		return errors.New("save the file as UTF-8")
	case line == "", strings.HasPrefix(line, "#."), strings.HasPrefix(line, "#:"): // these are written afresh
		return nil
	case strings.HasPrefix(line, "#"):
		p.comments = append(p.comments, line)
		return nil
	case strings.HasPrefix(line, `"`):
		return p.addWords(line)
	}
	keyword, quoted, _ := strings.Cut(line, " ")
	if err := p.begin(keyword); err != nil {
		return err
	}
	return p.addWords(strings.TrimSpace(quoted))
}

func (p *proofreader) begin(keyword string) error {
	if expected := follows[p.keyword]; !slices.Contains(expected, keyword) {
		return fmt.Errorf("%q is out of place: expected %s", keyword, strings.Join(expected, " or "))
	}
	p.keyword = keyword
	if keyword != "msgstr" {
		return nil
	}
	key := p.japanese
	if p.context != "" {
		key = p.context + "|" + p.japanese
	}
	if _, seen := p.notes[key]; seen {
		return fmt.Errorf("%q has an entry already", key)
	}
	p.notes[key] = p.comments
	p.context, p.japanese, p.comments = "", "", nil
	return nil
}

func (p *proofreader) addWords(quoted string) error {
	words, err := strconv.Unquote(quoted)
	if err != nil || !strings.HasPrefix(quoted, `"`) {
		return errors.New(`put the words between two plain quotes, and write a quote or backslash within as \" or \\`)
	}
	switch p.keyword {
	case "":
		return errors.New("these words belong to no entry")
	case "msgctxt":
		p.context += words
	case "msgid":
		p.japanese += words
	}
	return nil
}
