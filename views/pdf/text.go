package pdf

import (
	"cmp"
	"strings"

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
		if f.needsFallback(line) {
			f.writeMixed(in, y, line)
		} else {
			f.pdf.SetXY(in.x, y)
			f.keepFailure(f.pdf.CellWithOption(&gopdf.Rect{W: in.width, H: in.size}, line, option))
		}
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
	f.use(gothic, in.size)
	if strings.TrimSpace(text) == "" || f.err != nil {
		return nil
	}
	printable := f.printable(text, in.size)
	if f.needsFallback(printable) {
		return f.wrapMixed(in, printable)
	}
	lines, err := f.pdf.SplitText(printable, in.width)
	if err != nil {
		f.keepFailure(err)
		return nil
	}
	return lines
}
