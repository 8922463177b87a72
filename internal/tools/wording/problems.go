package main

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"mypage/lang"
)

// findProblems lists missing English, unused entries and mismatched arguments.
// Other languages may lack translations, as English stands in for them.
func findProblems(uses []use, catalogs map[lang.Lang]lang.Catalog) (problems []string) {
	report := func(format string, args ...any) { problems = append(problems, fmt.Sprintf(format, args...)) }
	used := map[string]bool{}
	for _, u := range uses {
		used[u.key] = true
		if catalogs[lang.EN][u.key] == "" {
			report("%s: %q has no English in en.po", u.place, u.key)
		}
		if !u.pattern {
			continue
		}
		_, japanese := lang.SplitKey(u.key)
		wanted := argumentsOf(japanese)
		if len(wanted) != u.arguments {
			report("%s: %q takes %d arguments, and is given %d", u.place, u.key, len(wanted), u.arguments)
		}
		for l, catalog := range catalogs {
			if words := catalog[u.key]; words != "" && !takes(words, wanted) {
				report("%s.po: %q does not take the arguments of %q", l, words, u.key)
			}
		}
	}
	for l, catalog := range catalogs {
		if used[ownName] && catalog[ownName] == "" {
			report("%s.po: give the language's own name, in the first entry", l)
		}
		for key := range catalog {
			if !used[key] {
				report("%s.po: nothing uses %q", l, key)
			}
		}
	}
	slices.Sort(problems)
	return slices.Compact(problems)
}

// takes reports whether a translation fits the arguments. One that numbers them may leave some out.
func takes(translation string, wanted map[int]string) bool {
	verbs := argumentsOf(translation)
	for number, letter := range verbs {
		if wanted[number] != letter {
			return false
		}
	}
	return len(verbs) == len(wanted) || strings.Contains(translation, "%[")
}

var verb = regexp.MustCompile(`%[-+# 0-9.]*(?:\[(\d+)\])?(.?)`)

// argumentsOf returns a pattern's verbs, by the number of the argument that each one takes.
func argumentsOf(pattern string) map[int]string {
	verbs := map[int]string{}
	number := 0
	for _, match := range verb.FindAllStringSubmatch(pattern, -1) {
		index, letter := match[1], match[2]
		if letter == "%" {
			continue
		}
		number++
		if chosen, err := strconv.Atoi(index); err == nil {
			number = chosen
		}
		if letter == "q" { // the same argument, in quotation marks
			letter = "s"
		}
		verbs[number] = letter
	}
	return verbs
}
