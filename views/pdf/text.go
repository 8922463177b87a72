package pdf

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/signintech/gopdf"
)

// lineHeight is a line's height as a multiple of its size.
const lineHeight = 1.5

// column is where text goes across the page, and its size, in points.
type column struct {
	x     float64
	width float64
	size  float64
	// align is gopdf.Right, or 0 for the left.
	align int
}

// toMargin is a column from x to the right margin.
func toMargin(x, size float64) column { return column{x: x, width: right - x, size: size} }

// atRight is a column whose text ends at the right margin.
func atRight(width, size float64) column {
	return column{x: right - width, width: width, size: size, align: gopdf.Right}
}

// write puts text at the present height, and moves down past it.
func (f *File) write(in column, text string) { f.y = f.writeAt(in, f.y, text) }

// writeAt puts wrapped text at a height, and returns the height below it.
func (f *File) writeAt(in column, y float64, text string) (below float64) {
	option := gopdf.CellOption{Align: cmp.Or(in.align, gopdf.Left) | gopdf.Top}
	for _, line := range f.wrap(in, text) {
		f.pdf.SetXY(in.x, y)
		cell := &gopdf.Rect{W: in.width, H: in.size}
		f.keepFailure(f.pdf.CellWithOption(cell, line, option))
		y += in.size * lineHeight
	}
	return y
}

// flow is write for text of any length. It keeps the text's own line breaks, and turns pages.
func (f *File) flow(in column, text string) {
	for paragraph := range strings.Lines(text) {
		for _, line := range f.wrap(in, strings.TrimSpace(paragraph)) {
			f.makeRoom(in.size * lineHeight)
			f.write(in, line)
		}
	}
}

// wrap splits text into a column's lines, and leaves the font at its size.
func (f *File) wrap(in column, text string) []string {
	f.keepFailure(f.pdf.SetFont(fontName, "", in.size))
	if strings.TrimSpace(text) == "" || f.err != nil {
		return nil
	}
	printable := strings.Map(f.printable, text)
	lines, err := f.pdf.SplitText(printable, in.width)
	if err != nil {
		f.keepFailure(err)
		return nil
	}
	return lines
}

// printable marks a character that the font lacks, and remembers it for a note at the foot.
func (f *File) printable(r rune) rune {
	inFont, _ := f.pdf.IsCurrFontContainGlyph(r) // one that cannot be looked up is marked too
	if inFont {
		return r
	}
	if unicode.IsSpace(r) {
		return ' '
	}
	if !slices.Contains(f.lacking, r) {
		f.lacking = append(f.lacking, r)
	}
	return '〓'
}

// finish ends a document. It names the characters that could not be printed, so that none is dropped silently.
func (f *File) finish() {
	if len(f.lacking) == 0 {
		return
	}
	var codes []string
	for _, r := range f.lacking {
		codes = append(codes, fmt.Sprintf("%U", r))
	}
	f.lacking = nil
	f.y += 8
	f.paragraph(8, fmt.Sprintf(
		"〓は、この書体にない文字（%s）です。正しい表記は、マイページでご覧いただけます。",
		strings.Join(codes, "、"),
	))
}
