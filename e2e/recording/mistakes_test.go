package recording

import (
	"regexp"
	"strings"
)

// mistake is one way of getting a whole step wrong.
type mistake struct {
	name string
	// typed goes in every field that takes text, chosen in every choice, and file in every file field.
	typed, chosen, file string
	// day, if set, replaces only the days among the plausible answers.
	day string
}

// mistakes start with those that are surest to be refused, as one that is taken may use the form up.
var mistakes = []mistake{
	{name: "too long", typed: strings.Repeat("x", 4001), chosen: "junk", file: "empty.csv"},
	{name: "blank"},
	{name: "junk", typed: `<b>"漢" & 'junk'</b>`, chosen: "junk", file: "junk.txt"},
	{name: "out of range", typed: "-99999999999", chosen: "junk", file: "junk.txt"},
	{name: "days long past", day: "2020-01-15"},
	{name: "days far ahead", day: "2039-01-15"},
}

var isDay = regexp.MustCompile(`^\d{4}[-/]\d+[-/]\d+`).MatchString

func (m mistake) answerTo(asked field, plausible []string) []string {
	switch {
	case m.day != "" && len(plausible) == 1 && isDay(plausible[0]):
		return []string{m.day}
	case m.day != "":
		return plausible
	case asked.control == "file":
		return []string{m.file}
	case asked.isChoice():
		return []string{m.chosen}
	}
	return []string{m.typed}
}
