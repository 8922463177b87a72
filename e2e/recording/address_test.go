package recording

import (
	"maps"
	"net/url"
	"regexp"
	"slices"
	"strings"
)

func pathOf(address string) string {
	path, _, _ := strings.Cut(address, "?")
	return path
}

func queryOf(address string) url.Values {
	_, text, _ := strings.Cut(address, "?")
	query, _ := url.ParseQuery(text) // what does parse is enough
	return query
}

var (
	// particular matches the parts of a path that name one thing: a plan, or whatever has a digit or a capital.
	particular = regexp.MustCompile(`/(?:e?hv|lv)-[^/]*|/[^/]*[0-9A-Z][^/]*`)
	number     = regexp.MustCompile(`[0-9][0-9,.]*`)
	// calendarWord keeps the links to two months, or two days, of one kind.
	calendarWord = regexp.MustCompile(
		`\b(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec|Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]*\b`)
)

// routeOf is an address without its particulars. It is read from the address, to owe nothing to the router.
func routeOf(address string) string {
	route := particular.ReplaceAllString(pathOf(address), "/*")
	query := queryOf(address)
	for _, name := range slices.Sorted(maps.Keys(query)) {
		route += " " + name
		if value := query.Get(name); name != "next" && !number.MatchString(value) && name != "plan" {
			route += "=" + value
		}
	}
	return route
}

func withoutNumbers(words string) string {
	return calendarWord.ReplaceAllString(number.ReplaceAllString(words, ""), "")
}
