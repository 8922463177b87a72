// Package pdf draws invoices, receipts, payment slips and letters, in Japanese. It serves
// the mypage binary and is not an API for other programs.
package pdf

import (
	"bytes"
	"cmp"
	"compress/gzip"
	_ "embed" // for the font
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/signintech/gopdf"
)

//go:embed BIZUDGothic-Regular.ttf.gz
var packedFont []byte

var font = sync.OnceValues(func() ([]byte, error) {
	unpacked, err := gzip.NewReader(bytes.NewReader(packedFont))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(unpacked)
})

// Positions on A4, in points.
const (
	left, right = 50.0, 545.0
	top, bottom = 50.0, 780.0
	fontName    = "gothic"
	lineHeight  = 1.5
)

// File is a PDF being drawn. After a failure it goes on harmlessly, and Write reports it.
type File struct {
	pdf gopdf.GoPdf
	y   float64
	err error
	// continued heads the present document's later pages.
	continued string
	// lacking lists the characters of the present document that the font does not have.
	lacking []rune
}

// New starts a file.
func New(title string) *File {
	f := &File{}
	f.pdf.Start(gopdf.Config{PageSize: *gopdf.PageSizeA4})
	f.pdf.SetInfo(gopdf.PdfInfo{Title: title})
	data, err := font()
	f.err = errors.Join(err, f.pdf.AddTTFFontData(fontName, data))
	return f
}

// Write finishes the file.
func (f *File) Write(to io.Writer) error {
	if f.err != nil {
		return f.err
	}
	_, err := f.pdf.WriteTo(to)
	return err
}

func (f *File) keep(err error) { f.err = cmp.Or(f.err, err) }

func (f *File) newPage() {
	f.pdf.AddPage()
	f.y = top
}

// room starts a new page unless there is this much height left.
func (f *File) room(height float64) {
	if f.y+height > bottom {
		f.newPage()
		f.y = f.text(left, f.y, right-left, 9, f.continued, gopdf.Right) + 8
	}
}

// printable marks each character that the font lacks, and remembers it for a note at the foot.
func (f *File) printable(text string) string {
	return strings.Map(func(r rune) rune {
		if has, _ := f.pdf.IsCurrFontContainGlyph(r); has {
			return r
		} else if unicode.IsSpace(r) {
			return ' '
		}
		if !slices.Contains(f.lacking, r) {
			f.lacking = append(f.lacking, r)
		}
		return '〓'
	}, text)
}

// wrap splits text into lines of a width, and leaves the font at that size.
func (f *File) wrap(text string, width, size float64) []string {
	f.keep(f.pdf.SetFont(fontName, "", size))
	if strings.TrimSpace(text) == "" || f.err != nil {
		return nil
	}
	lines, err := f.pdf.SplitText(f.printable(text), width)
	f.keep(err)
	return lines
}

// text writes wrapped text from x, and returns the y below it.
func (f *File) text(x, y, width, size float64, text string, align int) float64 {
	for _, line := range f.wrap(text, width, size) {
		f.pdf.SetXY(x, y)
		f.keep(f.pdf.CellWithOption(&gopdf.Rect{W: width, H: size}, line, gopdf.CellOption{Align: align | gopdf.Top}))
		y += size * lineHeight
	}
	return y
}

func (f *File) paragraph(size float64, text string) {
	f.room(4 * size)
	f.y = f.text(left, f.y, right-left, size, text, gopdf.Left)
}

func (f *File) rule(weight float64) {
	f.pdf.SetLineWidth(weight)
	f.pdf.SetStrokeColor(110, 120, 126)
	f.pdf.Line(left, f.y, right, f.y)
	f.y += 5
}

// row writes a label, with a note under it, and an amount on the right.
func (f *File) row(size float64, label, note, amount string) {
	f.room(4 * size)
	f.text(right-130, f.y, 130, size, amount, gopdf.Right)
	f.y = f.text(left+8, f.text(left, f.y, 360, size, label, gopdf.Left), 352, 8, note, gopdf.Left)
	f.rule(0.2)
}

func (f *File) fact(label, value string) {
	if value != "" {
		f.room(30)
		f.text(left, f.y, 110, 9.5, label, gopdf.Left)
		f.y = f.text(left+110, f.y, right-left-110, 9.5, value, gopdf.Left)
	}
}

// banner sets a document's one big figure on a tint.
func (f *File) banner(label, figure string) {
	f.pdf.SetFillColor(229, 241, 245)
	f.pdf.RectFromUpperLeftWithStyle(left, f.y, right-left, 42, "F")
	f.pdf.SetFillColor(0, 0, 0)
	f.text(left+12, f.y+15, 250, 12, label, gopdf.Left)
	f.text(right-262, f.y+11, 250, 20, figure, gopdf.Right)
	f.y += 54
}

// finish names the characters that could not be printed, so that none is dropped silently.
func (f *File) finish() {
	var codes []string
	for _, r := range f.lacking {
		codes = append(codes, fmt.Sprintf("%U", r))
	}
	if f.lacking = nil; len(codes) > 0 {
		f.y += 8
		f.paragraph(8, "〓は、この書体にない文字（"+strings.Join(codes, "、")+"）です。正しい表記は、マイページでご覧いただけます。")
	}
}
