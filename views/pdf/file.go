// Package pdf draws invoices, receipts, payment slips and letters, in Japanese. It serves
// the mypage binary and is not an API for other programs.
package pdf

import (
	"bytes"
	"compress/gzip"
	_ "embed" // for the font
	"fmt"
	"io"
	"sync"

	"github.com/signintech/gopdf"
)

var (
	//go:embed BIZUDGothic-Regular.ttf.gz
	packedGothic []byte
	// The fallback is Noto Sans Mono, cut down to the Latin letters, which the gothic has only some of:
	// pyftsubset NotoSansMono-Regular.ttf --unicodes=20-7E,A0-24F,2B0-2BF,300-36F,1E00-1EFF
	//go:embed NotoSansMono-Latin.ttf.gz
	packedFallback []byte
)

// font is one of those embedded. It is unpacked once.
type font struct {
	name   string
	unpack func() ([]byte, error)
}

var (
	gothic   = newFont("gothic", packedGothic)
	fallback = newFont("fallback", packedFallback)
)

func newFont(name string, packed []byte) *font {
	return &font{name: name, unpack: sync.OnceValues(func() ([]byte, error) {
		unpacked, err := gzip.NewReader(bytes.NewReader(packed))
		if err != nil {
			return nil, err
		}
		return io.ReadAll(unpacked)
	})}
}

// The margins on A4, in points.
const (
	left      = 50.0
	right     = 545.0
	top       = 50.0
	bottom    = 780.0
	fullWidth = right - left
)

// File is a PDF being drawn. After a failure it goes on harmlessly, and Write reports it.
type File struct {
	pdf gopdf.GoPdf
	// y is how far down the page the drawing has come.
	y   float64
	err error
	// continued heads the present document's later pages.
	continued string
	// lacking lists the characters of the present document that no font has, and simplified those that were
	// printed in their common form.
	lacking, simplified []rune
	// hasFallback is set once that font is in the file, which few files need.
	hasFallback bool
}

// New starts a file.
func New(title string) *File {
	f := &File{}
	f.pdf.Start(gopdf.Config{PageSize: *gopdf.PageSizeA4})
	f.pdf.SetInfo(gopdf.PdfInfo{Title: title})
	f.keepFailure(f.addFont(gothic))
	return f
}

func (f *File) addFont(face *font) error {
	data, err := face.unpack()
	if err != nil {
		return fmt.Errorf("unpack the font: %w", err)
	}
	if err := f.pdf.AddTTFFontData(face.name, data); err != nil {
		return fmt.Errorf("load the font: %w", err)
	}
	return nil
}

// Write finishes the file.
func (f *File) Write(to io.Writer) error {
	if f.err != nil {
		return f.err
	}
	_, err := f.pdf.WriteTo(to)
	return err
}

// keepFailure remembers the first failure, for Write.
func (f *File) keepFailure(err error) {
	if f.err == nil {
		f.err = err
	}
}

func (f *File) newPage() {
	f.pdf.AddPage()
	f.y = top
}

// makeRoom starts a new page unless there is this much height left.
func (f *File) makeRoom(height float64) {
	if f.y+height <= bottom {
		return
	}
	f.newPage()
	f.write(column{x: left, width: fullWidth, size: 9, align: gopdf.Right}, f.continued)
	f.y += 8
}
