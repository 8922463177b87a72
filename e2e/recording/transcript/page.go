package transcript

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"
)

// addPage writes HTML one node to a line, indented by depth.
func (t *Transcript) addPage(body []byte) error {
	document, err := html.Parse(bytes.NewReader(body))
	if err != nil {
		return err
	}
	for node := range document.ChildNodes() {
		t.addNode(node, "")
	}
	return nil
}

func (t *Transcript) addNode(node *html.Node, indent string) {
	switch {
	case node.Type == html.DoctypeNode:
		t.Line("<!doctype " + node.Data + ">")
	case node.Type == html.TextNode:
		t.addText(node, indent)
	case isFrame(node):
		t.addFrame(node, indent)
	case node.Type == html.ElementNode:
		t.addElement(node, indent)
	}
}

func (t *Transcript) addElement(node *html.Node, indent string) {
	t.Line(indent + tag(node))
	for child := range node.ChildNodes() {
		t.addNode(child, indent+" ")
	}
}

func isFrame(node *html.Node) bool {
	return node.Type == html.ElementNode && (node.Data == "header" || node.Data == "footer")
}

func (t *Transcript) addFrame(node *html.Node, indent string) {
	var frame Transcript
	frame.addElement(node, indent)
	text := Mask(frame.text.String())
	if number, written := t.frames[text]; written {
		t.Line(fmt.Sprintf("%s(frame %d again)", indent, number))
		return
	}
	if t.frames == nil {
		t.frames = map[string]int{}
	}
	t.frames[text] = len(t.frames) + 1
	t.Line(fmt.Sprintf("%s(frame %d)", indent, len(t.frames)))
	t.text.WriteString(text)
}

// whiteSpace is HTML's own. A full-width or non-breaking space shows, and so is kept.
const whiteSpace = " \t\r\n\f"

func (t *Transcript) addText(node *html.Node, indent string) {
	text := strings.Trim(node.Data, whiteSpace)
	if text == "" {
		return
	}
	if !showsLineBreaks(node.Parent) {
		t.Line(indent + "| " + collapse(text))
		return
	}
	for line := range strings.Lines(text) {
		t.Line(indent + "| " + collapse(line))
	}
}

func showsLineBreaks(element *html.Node) bool {
	for _, attribute := range element.Attr {
		if attribute.Key == "class" && (attribute.Val == "prose" || attribute.Val == "code") {
			return true
		}
	}
	return element.Data == "textarea" || element.Data == "pre"
}

func collapse(text string) string {
	words := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(whiteSpace, r) })
	return strings.Join(words, " ")
}

func tag(element *html.Node) string {
	var attributes []string
	for _, attribute := range element.Attr {
		attributes = append(attributes, " "+attribute.Key+"="+strconv.Quote(valueOf(attribute)))
	}
	slices.Sort(attributes)
	return "<" + element.Data + strings.Join(attributes, "") + ">"
}

func valueOf(attribute html.Attribute) string {
	switch {
	case attribute.Key == "class":
		return collapse(attribute.Val)
	case strings.HasPrefix(attribute.Val, "data:image/png"):
		return "‹picture of a secret›" // the only such picture is an authenticator's QR code
	}
	return attribute.Val
}
