package table

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"

	"mypage/internal/text/charset"
	"mypage/lang"
)

// sampleBytes is how far into a file its header may be.
const sampleBytes = charset.Buffered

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
	if g.loneCR {
		for i, b := range into[:n] {
			if b == '\r' {
				into[i] = '\n'
			}
		}
	}
	return n, err
}

// textStyle is how a text file was saved.
type textStyle struct {
	delimiter rune
	// loneCR is set when lines end in a carriage return alone.
	loneCR bool
	// sound is set when the whole file is known to decode, so that rows need no check.
	sound bool
	// opening is the start of the text, where the titles are.
	opening string
}

// delimited is the records of a text file.
type delimited struct {
	guard  *lineGuard
	reader *csv.Reader
	style  textStyle
	line   int
}

func newDelimited(from io.Reader, style textStyle) *delimited {
	guard := &lineGuard{from: from, loneCR: style.loneCR}
	reader := csv.NewReader(bufio.NewReaderSize(guard, sampleBytes))
	reader.Comma = style.delimiter
	reader.FieldsPerRecord = -1
	reader.ReuseRecord = true
	reader.TrimLeadingSpace = style.delimiter != '\t' // a tab is a space too, so empty cells would be lost
	return &delimited{guard: guard, reader: reader, style: style}
}

func (d *delimited) next() (cells []string, line int, err error) {
	d.guard.sinceRow = 0
	cells, err = d.reader.Read()
	if err != nil {
		return d.asWritten(err), 0, d.explain(err)
	}
	d.line, _ = d.reader.FieldPos(0)
	if d.style.sound {
		return cells, d.line, nil
	}
	if i := slices.IndexFunc(cells, isGarbled); i >= 0 {
		cause := lang.F(
			"%d列目に、読み取れない文字があります。元のデータから、UTF-8かShift_JISで保存し直してください。",
			i+1)
		return cells, 0, Fault{Line: d.line, Cause: cause}
	}
	return cells, d.line, nil
}

// asWritten returns a line near the start that would not split. A title may use quotation marks as it likes.
func (d *delimited) asWritten(err error) []string {
	broken, ok := errors.AsType[*csv.ParseError](err)
	if !ok || broken.StartLine > maxTitleLines {
		return nil
	}
	lines := strings.SplitN(d.style.opening, "\n", broken.StartLine+1)
	return lines[min(broken.StartLine, len(lines))-1:][:1]
}

func isGarbled(cell string) bool { return strings.ContainsAny(cell, "\uFFFD\x00") }

// explain words a failure that the file is to blame for, and passes any other on.
func (d *delimited) explain(err error) error {
	if errors.Is(err, errLongLine) {
		cause := lang.T("1行が1 MBを超えています。引用符（\"）の閉じ忘れがないか確かめてください。")
		return &Faults{List: []Fault{{Line: d.line + 1, Cause: cause}}}
	}
	if broken, ok := errors.AsType[*csv.ParseError](err); ok {
		cause := lang.T(
			"引用符（\"）の使い方が正しくありません。引用符を含む値は全体を \" で囲み、中の \" は2つ重ねてください。")
		return Fault{Line: broken.StartLine, Cause: cause}
	}
	return err
}

func readDelimited(source Source, schema Schema, each func(*Row) error) error {
	encoding, err := charset.Detect(source.Data, source.Size)
	if err != nil {
		return err // an upload that has expired is refused here
	}
	text := encoding.Text(source.Stream())
	sample, _ := text.Peek(sampleBytes) // a failure shows again when the rows are read
	style := textStyle{loneCR: !bytes.Contains(sample, []byte("\n")), sound: encoding.Sound, opening: string(sample)}
	style.delimiter = schema.chooseDelimiter(sample, style)
	return schema.readRecords(source, newDelimited(text, style), each)
}

// chooseDelimiter takes the delimiter under which the header is found.
func (s Schema) chooseDelimiter(sample []byte, style textStyle) (chosen rune) {
	best := -1
	for _, candidate := range ",\t;" {
		style.delimiter = candidate
		score := s.fit(newDelimited(bytes.NewReader(sample), style))
		if score > best {
			chosen = candidate
			best = score
		}
	}
	return chosen
}

// fit scores one way of splitting a file. Its failures show again when the rows are read.
func (s Schema) fit(rows records) int {
	if s.Headless {
		cells, _, _ := rows.next() // with no header, the widest first row decides
		return len(cells)
	}
	header, _ := s.findHeader(rows)
	return header.score()
}
