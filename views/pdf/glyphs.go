package pdf

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/signintech/gopdf"
	"golang.org/x/text/unicode/norm"

	"mypage/internal/text/jptext"
)

// This file gets a name onto the page, whatever characters it is written in.

// use sets the font. Everything but this file expects the gothic to be in use.
func (f *File) use(face *font, size float64) {
	if face == fallback && !f.hasFallback {
		f.hasFallback = true
		f.keepFailure(f.addFont(fallback))
	}
	f.keepFailure(f.pdf.SetFont(face.name, "", size))
}

// has reports whether the font in use has a character.
func (f *File) has(r rune) bool {
	found, _ := f.pdf.IsCurrFontContainGlyph(r) // one that cannot be looked up counts as lacking
	return found
}

func (f *File) fallbackHas(r rune, size float64) bool {
	f.use(fallback, size)
	defer f.use(gothic, size)
	return f.has(r)
}

// printable rewrites a text in characters that one of the fonts has.
func (f *File) printable(text string, size float64) string {
	return strings.Map(func(r rune) rune { return f.glyphFor(r, size) }, composeMarks(text))
}

// composeMarks joins each combining mark to its letter. The rest is left alone, as composing would also turn
// a name's 神 into the common one.
func composeMarks(text string) string {
	if !strings.ContainsFunc(text, isMark) {
		return text
	}
	var composed []rune
	for _, r := range text {
		last := len(composed) - 1
		if !isMark(r) || last < 0 || unicode.Is(unicode.Variation_Selector, r) {
			composed = append(composed, r)
			continue
		}
		composed = append(composed[:last], []rune(norm.NFC.String(string(composed[last])+string(r)))...)
	}
	return string(composed)
}

func isMark(r rune) bool { return unicode.Is(unicode.Mn, r) }

// glyphFor returns the character to print for one, or -1 for none. It remembers what a note at the foot must name.
func (f *File) glyphFor(r rune, size float64) rune {
	switch {
	case unicode.Is(unicode.Variation_Selector, r), unicode.Is(unicode.Join_Control, r):
		return -1
	case f.has(r):
		return r
	case unicode.IsSpace(r):
		return ' '
	case f.fallbackHas(r, size):
		return r
	}
	common := jptext.CommonForm(r)
	if f.has(common) {
		f.simplified = appendNew(f.simplified, r)
		return common
	}
	f.lacking = appendNew(f.lacking, r)
	return '〓'
}

func appendNew(all []rune, r rune) []rune {
	if slices.Contains(all, r) {
		return all
	}
	return append(all, r)
}

// needsFallback is asked of printable text.
func (f *File) needsFallback(text string) bool {
	return f.hasFallback && strings.ContainsFunc(text, func(r rune) bool { return !f.has(r) })
}

// glyph is one character of a line that mixes the fonts.
type glyph struct {
	text  string
	face  *font
	width float64
}

func (f *File) glyphsOf(text string, size float64) (glyphs []glyph, width float64) {
	for _, r := range text {
		g := glyph{text: string(r), face: gothic}
		if !f.has(r) {
			g.face = fallback
		}
		f.use(g.face, size)
		var err error
		g.width, err = f.pdf.MeasureTextWidth(g.text)
		f.keepFailure(err)
		f.use(gothic, size)
		glyphs = append(glyphs, g)
		width += g.width
	}
	return glyphs, width
}

func (f *File) wrapMixed(in column, text string) (lines []string) {
	glyphs, _ := f.glyphsOf(text, in.size)
	line, width := "", 0.0
	for _, g := range glyphs {
		if line != "" && width+g.width > in.width {
			lines = append(lines, line)
			line, width = "", 0
		}
		line += g.text
		width += g.width
	}
	return append(lines, line)
}

// gothicAscent is how far below the top of a line the gothic's letters stand, as a part of its size.
const gothicAscent = 0.88

func (f *File) writeMixed(in column, y float64, line string) {
	glyphs, width := f.glyphsOf(line, in.size)
	x := in.x
	if in.align == gopdf.Right {
		x += in.width - width
	}
	for _, g := range glyphs {
		f.use(g.face, in.size)
		f.pdf.SetXY(x, y+gothicAscent*in.size)
		f.keepFailure(f.pdf.Text(g.text))
		x += g.width
	}
	f.use(gothic, in.size)
}

// finish ends a document. It names the characters that could not be printed as they are, so that none changes silently.
func (f *File) finish() {
	var notes []string
	if len(f.simplified) > 0 {
		notes = append(notes, fmt.Sprintf("この書体にない字体（%s）は、通用の字体で印字しています。", codesOf(f.simplified)))
	}
	if len(f.lacking) > 0 {
		notes = append(notes, fmt.Sprintf("〓は、この書体にない文字（%s）です。", codesOf(f.lacking)))
	}
	f.forgetNotes()
	if len(notes) > 0 {
		f.y += 8
		f.paragraph(8, strings.Join(notes, "")+"正しい表記は、マイページでご覧いただけます。")
	}
}

func (f *File) forgetNotes() { f.simplified, f.lacking = nil, nil }

func codesOf(characters []rune) string {
	var codes []string
	for _, r := range characters {
		codes = append(codes, fmt.Sprintf("%U", r))
	}
	return strings.Join(codes, "、")
}
