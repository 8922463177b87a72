package table

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"strings"

	"mypage/lang"
)

// sampleBytes is how far into a file its header may be.
const sampleBytes = 1 << 16

var errLongLine = errors.New("line too long")

// lineGuard stops a row from growing without bound, and turns lone carriage returns into line feeds.
type lineGuard struct {
	from     io.Reader
	loneCR   bool
	sinceRow int
}

func (g *lineGuard) Read(into []byte) (int, error) {
	if g.sinceRow > MaxLineBytes {
		return 0, errLongLine
	}
	n, err := g.from.Read(into)
	g.sinceRow += n
	for i := 0; g.loneCR && i < n; i++ {
		if into[i] == '\r' {
			into[i] = '\n'
		}
	}
	return n, err
}

type delimited struct {
	guard  *lineGuard
	reader *csv.Reader
	sound  bool
	line   int
}

func newDelimited(from io.Reader, comma rune, loneCR, sound bool) *delimited {
	guard := &lineGuard{from: from, loneCR: loneCR}
	reader := csv.NewReader(bufio.NewReaderSize(guard, sampleBytes))
	reader.Comma, reader.FieldsPerRecord, reader.ReuseRecord, reader.TrimLeadingSpace = comma, -1, true, comma != '\t'
	return &delimited{guard: guard, reader: reader, sound: sound}
}

func (d *delimited) next() (cells []string, line int, err error) {
	d.guard.sinceRow = 0
	cells, err = d.reader.Read()
	if errors.Is(err, errLongLine) {
		return nil, 0, &Faults{List: []Fault{{Line: d.line + 1, Cause: lang.T("1行が1 MBを超えています。引用符（\"）の閉じ忘れがないか確かめてください。")}}}
	}
	if broken, ok := errors.AsType[*csv.ParseError](err); ok {
		return nil, 0, Fault{Line: broken.StartLine, Cause: lang.T("引用符（\"）の使い方が正しくありません。引用符を含む値は全体を \" で囲み、中の \" は2つ重ねてください。")}
	}
	if err != nil {
		return nil, 0, err
	}
	d.line, _ = d.reader.FieldPos(0)
	for i := 0; !d.sound && i < len(cells); i++ {
		if strings.ContainsAny(cells[i], "\uFFFD\x00") {
			return nil, 0, Fault{Line: d.line, Cause: lang.F("%d列目に、読み取れない文字があります。元のデータから、UTF-8かShift_JISで保存し直してください。", i+1)}
		}
	}
	return cells, d.line, nil
}

// readDelimited takes the delimiter under which the header is found.
func readDelimited(s Source, schema Schema, each func(*Row) error) error {
	encoding, err := detectEncoding(s)
	if err != nil {
		return err
	}
	text := encoding.text(s)
	sample, _ := text.Peek(sampleBytes) // a failure shows again when the rows are read
	loneCR := !bytes.Contains(sample, []byte("\n"))
	comma, best := ',', -1
	for _, candidate := range ",\t;" {
		rows := newDelimited(bytes.NewReader(sample), candidate, loneCR, encoding.sound)
		header, _ := schema.find(rows)
		score := header.score()
		if schema.Headless {
			cells, _, _ := rows.next() // with no header, the widest first row decides
			score = len(cells)
		}
		if score > best {
			comma, best = candidate, score
		}
	}
	return schema.read(s, newDelimited(text, comma, loneCR, encoding.sound), each)
}
