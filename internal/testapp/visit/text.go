package visit

import (
	"strings"

	"github.com/PuerkitoBio/goquery"
	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"
)

var (
	// unseen matches what a phone does not show. The classes are those that the style sheets hide at its width.
	unseen = cascadia.MustCompile(`script, style, textarea, svg title, [hidden], details:not([open]) > :not(summary),
		.tools .who, .stacked thead, .chart .wide-only`)
	// inline elements run on with the text around them. Any other parts it.
	inline = cascadia.MustCompile("a, b, code, em, i, small, span, strong, time")
)

func isShown(element *goquery.Selection) bool { return element.ClosestMatcher(unseen).Length() == 0 }

func shownText(elements *goquery.Selection) string {
	var text strings.Builder
	for _, node := range elements.Nodes {
		writeShown(&text, node)
	}
	isSpace := func(r rune) bool { return r == ' ' || r == '\n' || r == '\t' || r == '\r' }
	return strings.Join(strings.FieldsFunc(text.String(), isSpace), " ")
}

func writeShown(text *strings.Builder, node *html.Node) {
	if node.Type == html.TextNode {
		text.WriteString(node.Data)
	}
	if node.Type != html.ElementNode || unseen.Match(node) {
		return
	}
	edge := " "
	if inline.Match(node) {
		edge = ""
	}
	text.WriteString(edge)
	for child := range node.ChildNodes() {
		writeShown(text, child)
	}
	text.WriteString(edge)
}
