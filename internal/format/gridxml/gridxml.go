// Package gridxml streams the grid operator's usage messages, zipped or bare. The
// outline comes from public parsers, not from the standard.
package gridxml

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"golang.org/x/text/encoding/htmlindex"

	"mypage/billing"
	"mypage/internal/format/readingfile"
	"mypage/internal/format/table"
	"mypage/internal/text/jptext"
	"mypage/lang"
)

// The limits, set above a month's messages for 100,000 contracts.
const (
	MaxUnzippedBytes = 64 << 30
	MaxMessages      = 100_000
	MaxDepth         = 32
	// maxTokenBytes bounds one tag or text, which the decoder holds whole.
	maxTokenBytes = 1 << 20
	// maxRecords bounds what one supply point or half hour holds.
	maxRecords = 1_000_000
)

// Monthly is what a monthly message says of a supply point besides its readings.
type Monthly struct {
	SupplyPoint string
	Month       billing.Month
	// LastDay is the last day that it has readings for.
	LastDay     billing.Date
	PowerFactor int64
	NextReading billing.Date
}

// Sink takes what is read.
type Sink struct {
	Day     func(*readingfile.Day) error
	Monthly func(Monthly) error
}

// marksAndSpace is what can stand before the first tag, in UTF-8 or UTF-16.
const marksAndSpace = "\uFEFF\xff\xfe\x00 \t\r\n"

// Is reports whether a file is XML, or a ZIP archive other than a workbook.
func Is(source table.Source) bool {
	if !source.IsZip() {
		return bytes.HasPrefix(bytes.TrimLeft(source.Head(64), marksAndSpace), []byte("<"))
	}
	archive, err := zip.NewReader(source.Data, source.Size)
	return err == nil && !slices.ContainsFunc(archive.File, func(f *zip.File) bool { return f.Name == "[Content_Types].xml" })
}

// Read reads every message in the file. Faults come back as a [*table.Faults].
func Read(source table.Source, sink Sink) error {
	if !source.IsZip() {
		return readMessage(source.Name, source.Stream(), sink)
	}
	archive, err := zip.NewReader(source.Data, source.Size)
	if err != nil {
		return source.Refuse(0, lang.T("ZIPが壊れています。もう一度ダウンロードしてください。"))
	}
	// The archive's reader refuses an entry that outgrows its stated size.
	var total uint64
	messages := slices.DeleteFunc(archive.File, func(f *zip.File) bool {
		return f.FileInfo().IsDir() || strings.HasPrefix(f.Name, "__MACOSX/") || strings.HasPrefix(path.Base(f.Name), ".")
	})
	for _, f := range messages {
		total += min(f.UncompressedSize64, MaxUnzippedBytes+1)
	}
	switch {
	case total > MaxUnzippedBytes || len(messages) > MaxMessages:
		return source.Refuse(0, lang.T("展開後64 GB、10万ファイルまでです。分けて取り込んでください。"))
	case len(messages) == 0:
		return source.Refuse(0, lang.T("ZIPが空です。"))
	}
	var done int64
	for _, f := range messages {
		name := source.Name + "/" + jptext.Clean(strings.ToValidUTF8(f.Name, "?"))
		content, err := f.Open()
		if err != nil {
			return table.Source{Name: name}.Refuse(0, lang.T("展開できません。パスワードのないZIPにしてください。"))
		}
		if err := errors.Join(readMessage(name, content, sink), content.Close()); err != nil {
			return err
		}
		if done += int64(f.CompressedSize64); source.Progress != nil {
			source.Progress(done)
		}
	}
	return nil
}

// node is an element with what it holds.
type node struct {
	name, text string
	line       int
	children   []*node
}

// each visits the elements of a name at any depth below.
func (n *node) each(name string, visit func(*node)) {
	for _, child := range n.children {
		if child.name == name {
			visit(child)
		} else {
			child.each(name, visit)
		}
	}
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

// tokenLimit fails once a single token has taken too much.
type tokenLimit struct {
	from  io.Reader
	taken int
}

var errTooLarge = errors.New("an element is too large or too deeply nested")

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

func readMessage(name string, content io.Reader, sink Sink) error {
	m := &message{sink: sink, faults: &table.Faults{File: name}, daily: map[string]*meterDay{}}
	limit := &tokenLimit{from: transform.NewReader(content, unicode.BOMOverride(transform.Nop))}
	decoder := xml.NewDecoder(limit)
	decoder.CharsetReader = decodeCharset
	var open []*node
	for held := 0; m.err == nil && !m.faults.More; limit.taken = 0 {
		token, err := decoder.Token()
		line, _ := decoder.InputPos()
		if err == nil && (len(open) > MaxDepth || held > maxRecords) {
			err = errTooLarge
		}
		if errors.Is(err, io.EOF) {
			m.finish()
			break
		} else if err != nil {
			m.fail(line, "", lang.F("XMLとして読めません（%s）。もう一度ダウンロードしてください。", err.Error()))
			break
		}
		switch t := token.(type) {
		case xml.StartElement:
			open, held = append(open, &node{name: t.Name.Local, line: line}), held+1
		case xml.CharData:
			if top := len(open) - 1; top >= 0 && len(open[top].text) < 100 {
				open[top].text += string(t[:min(len(t), 1000)])
				open[top].text = strings.TrimLeft(open[top].text, " \t\r\n")
			}
		case xml.EndElement:
			closed := open[len(open)-1]
			if open = open[:len(open)-1]; m.take(closed, open) {
				held = 0
			} else if len(open) > 0 {
				open[len(open)-1].children = append(open[len(open)-1].children, closed)
			}
		}
	}
	return cmp.Or(m.err, m.faults.Err())
}
