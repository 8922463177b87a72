package gridxml

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"mypage/internal/text/jptext"
	"mypage/lang"
)

// The limits of one message.
const (
	MaxDepth = 32
	// maxTokenBytes bounds one tag or text, which the decoder holds whole.
	maxTokenBytes = 1 << 20
	// maxHeld bounds the elements of one supply point or half hour.
	maxHeld = 1_000_000
	// No value that we read is long, so a text is kept only up to about these lengths.
	enoughText   = 100
	maxTextPiece = 1000
)

var errTooLarge = errors.New("an element is too large or too deeply nested")

// read builds each record as a small tree, takes what it says, and forgets it.
func (m *message) read(content io.Reader) error {
	p := newParser(content)
	for !m.faults.More {
		closed, err := p.nextClosed()
		if errors.Is(err, io.EOF) {
			return m.finish()
		}
		if err != nil {
			cause := jptext.Shorten(err.Error(), 200)
			m.fail(p.line(), "", lang.F("XMLとして読めません（%s）。もう一度ダウンロードしてください。", cause))
			break
		}
		if err := m.take(closed); err != nil {
			return err
		}
		p.putAway(closed)
	}
	return m.faults.Err()
}

// parser turns a document into elements.
type parser struct {
	decoder *xml.Decoder
	limit   *tokenLimit
	// open holds the elements that have started and not ended, outermost first.
	open []*node
	// held counts the elements since the last record was forgotten.
	held int
}

func newParser(content io.Reader) *parser {
	limit := &tokenLimit{from: transform.NewReader(content, unicode.BOMOverride(transform.Nop))}
	decoder := xml.NewDecoder(limit)
	decoder.CharsetReader = decodeCharset
	return &parser{decoder: decoder, limit: limit}
}

func (p *parser) line() int {
	line, _ := p.decoder.InputPos()
	return line
}

// nextClosed reads on to the next end tag, and returns its element.
func (p *parser) nextClosed() (*node, error) {
	for {
		p.limit.taken = 0
		token, err := p.decoder.Token()
		if err != nil {
			return nil, err
		}
		if len(p.open) > MaxDepth || p.held > maxHeld {
			return nil, errTooLarge
		}
		switch token := token.(type) {
		case xml.StartElement:
			p.open = append(p.open, &node{name: token.Name.Local, line: p.line()})
			p.held++
		case xml.CharData:
			if len(p.open) > 0 {
				p.innermost().addText(token)
			}
		case xml.EndElement:
			closed := p.innermost()
			p.open = p.open[:len(p.open)-1]
			return closed, nil
		}
	}
}

func (p *parser) innermost() *node { return p.open[len(p.open)-1] }

// putAway forgets a record, which has been read by now, and gives any other element to its parent.
func (p *parser) putAway(closed *node) {
	if closed.name == tagRecord || len(p.open) == 0 {
		p.held = 0
		return
	}
	parent := p.innermost()
	parent.children = append(parent.children, closed)
}

// tokenLimit fails once a single token has taken too much.
type tokenLimit struct {
	from  io.Reader
	taken int
}

func (l *tokenLimit) Read(into []byte) (int, error) {
	if l.taken > maxTokenBytes {
		return 0, errTooLarge
	}
	n, err := l.from.Read(into)
	l.taken += n
	return n, err
}

func decodeCharset(label string, from io.Reader) (io.Reader, error) {
	if strings.HasPrefix(strings.ToLower(label), "utf-16") {
		return from, nil // decoded already, by its byte order mark
	}
	charset, err := htmlindex.Get(label)
	if err != nil {
		return nil, fmt.Errorf("the encoding %q is not known", label)
	}
	return charset.NewDecoder().Reader(from), nil
}

// node is an element with what it holds.
type node struct {
	name, text string
	line       int
	children   []*node
}

func (n *node) addText(piece []byte) {
	if len(n.text) >= enoughText {
		return
	}
	n.text += string(piece[:min(len(piece), maxTextPiece)])
	n.text = strings.TrimLeft(n.text, " \t\r\n")
}

// value returns a child's text, or "".
func (n *node) value(name string) string {
	for _, child := range n.children {
		if child.name == name {
			return strings.TrimSpace(child.text)
		}
	}
	return ""
}

// has reports whether there is an element of any of these names, at any depth below.
func (n *node) has(names ...string) bool {
	for _, name := range names {
		for range n.all(name) {
			return true
		}
	}
	return false
}

// all yields the elements of a name at any depth below.
func (n *node) all(name string) iter.Seq[*node] {
	return func(yield func(*node) bool) { n.walk(name, yield) }
}

func (n *node) walk(name string, yield func(*node) bool) (goOn bool) {
	for _, child := range n.children {
		if child.name == name {
			goOn = yield(child)
		} else {
			goOn = child.walk(name, yield)
		}
		if !goOn {
			return false
		}
	}
	return true
}
