package recording

import (
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"mypage/e2e/recording/transcript"
	"mypage/internal/testapp"
)

// entrances are where every crawl begins. Some are addresses that no page links to.
var entrances = []string{
	"/", "/staff", "/login", "/staff/login", "/apply", "/healthz", "/readyz",
	"/confirm-identity", "/staff/confirm-identity", "/second-factor", "/staff/second-factor",
	"/usage", "/relief", "/reset/0", "/activate/0", "/confirm-email/0", "/nowhere", "/staff/nowhere",
}

// public matches the pages that are the same for everyone, but for their header.
var public = regexp.MustCompile(`^/(plans|prices|legal|disasters|demo|language|follow)\b`)

// download matches the addresses of files, which lead nowhere further.
var download = regexp.MustCompile(`\.\w+$|/(documents|files)/\d+$`)

type crawler struct {
	*browser
	who    string
	wanted scope

	queue  []string
	queued map[string]bool
	// kinds counts what has been queued.
	kinds  map[string]int
	starts []start
}

// crawl records the pages that someone can reach by links, and returns the forms on them.
func crawl(t *testing.T, who string, wanted scope) []start {
	t.Helper()
	c := &crawler{
		browser: newBrowser(t, who),
		who:     who,
		wanted:  wanted,
		queued:  map[string]bool{},
		kinds:   map[string]int{},
	}
	for _, address := range entrances {
		c.enqueue(link{address: address})
	}
	for next := 0; next < len(c.queue); next++ {
		c.open(c.queue[next])
	}
	return c.starts
}

func (c *crawler) open(address string) {
	covered := c.wanted.covers(address)
	if !covered && path.Ext(pathOf(address)) != "" {
		return
	}
	got := c.get(english, address)
	if covered {
		c.save(english, got)
		c.save(japanese, c.get(japanese, address))
	}
	for _, found := range c.linksOf(got) {
		c.enqueue(found)
	}
	for _, found := range formsOf(got) {
		c.starts = append(c.starts, start{who: c.who, page: address, form: found})
	}
}

func (c *crawler) save(language string, got answer) {
	var page transcript.Transcript
	testapp.Must(c.t, page.Add(c.t.Context(), got.Exchange))
	testapp.Must(c.t, page.Save("pages", c.who, language, got.Address))
}

type link struct{ address, label string }

func (c *crawler) enqueue(to link) {
	address, _, _ := strings.Cut(to.address, "#")
	isLocal := strings.HasPrefix(address, "/") && !strings.HasPrefix(address, "//")
	// Two addresses that differ only in a secret would share a file.
	name := transcript.Mask(address)
	if !isLocal || c.queued[name] {
		return
	}
	kind, most := c.kindOf(to)
	if c.kinds[kind] >= most {
		return
	}
	c.kinds[kind]++
	c.queued[name] = true
	c.queue = append(c.queue, address)
}

// kindOf returns what a link counts as, and how many of that kind are opened. One route shows very different
// customers, contracts and requests, so the words on a link count too.
func (c *crawler) kindOf(to link) (kind string, most int) {
	route := routeOf(to.address)
	switch {
	case c.who != visitor && public.MatchString(to.address), strings.Contains(to.address, "/bills/year/"):
		// The former are the visitor's again, and the latter are slow to draw.
		return route, c.wanted.depth / 2
	case download.MatchString(pathOf(to.address)), strings.HasPrefix(to.address, "/staff/as/"):
		return route, c.wanted.depth
	case number.MatchString(queryOf(to.address).Encode()):
		return route, c.wanted.depth
	}
	return route + " " + withoutNumbers(to.label), c.wanted.depth
}

func (c *crawler) linksOf(got answer) []link {
	links := []link{{address: got.location()}}
	for _, anchor := range got.page.Find("a[href]").EachIter() {
		links = append(links, link{address: anchor.AttrOr("href", ""), label: strings.TrimSpace(anchor.Text())})
	}
	// One role starts from the end of each list, so that staff do not all open the same few rows.
	if c.who == "billing" {
		slices.Reverse(links)
	}
	for _, element := range got.page.Find("main form:not([method=post])").EachIter() {
		links = append(links, filterLinks(readForm(got, element))...)
	}
	return links
}

// filterLinks are where a form that narrows a page leads, as each of its fields is changed in turn.
func filterLinks(filter form) (links []link) {
	for _, changed := range filter.fields {
		values := changed.options
		if !changed.isChoice() {
			values = []string{"見本", "2026-10"}
		}
		for _, value := range values {
			query := maps.Clone(filter.hidden)
			query.Set(changed.name, value)
			links = append(links, link{address: pathOf(filter.action) + "?" + query.Encode()})
		}
	}
	return links
}
