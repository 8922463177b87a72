// Package jptext reads Japanese text as people type it: full or half width,
// any kind of hyphen, hiragana for katakana, and era dates.
package jptext

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Clean makes one line of text: control characters become spaces, and the ends
// are trimmed. It does not normalise, which would alter names such as 﨑 or 神.
func Clean(s string) string {
	s = strings.ToValidUTF8(s, "\uFFFD")
	s = strings.ReplaceAll(s, "\r\n", " ")
	return strings.TrimSpace(strings.Map(visible, s))
}

// visible turns what breaks a line into a space, and drops the marks that cannot be seen.
func visible(r rune) rune {
	switch {
	case unicode.IsControl(r), r == '\u00A0', r == '\u2028', r == '\u2029':
		return ' '
	case r == '\uFEFF', r == '\u200B', unicode.Is(unicode.Bidi_Control, r):
		return -1
	}
	return r
}

// Paragraphs cleans text but keeps its line breaks.
func Paragraphs(s string) string {
	lines := strings.Split(strings.ReplaceAll(s, "\r\n", "\n"), "\n")
	for i := range lines {
		lines[i] = Clean(lines[i])
	}
	return strings.TrimSpace(strings.Join(lines, "\n"))
}

func isPlainASCII(s string) bool {
	for i := range len(s) {
		if s[i] < ' ' || s[i] > '~' {
			return false
		}
	}
	return true
}

const hyphens = "‐‑‒–—―−﹣⁻"

// Narrow gives letters and digits their half-width form, kana their full-width
// one, and every hyphen as "-".
func Narrow(s string) string {
	if isPlainASCII(s) {
		return strings.TrimSpace(s)
	}
	s = norm.NFKC.String(joinVoicing.Replace(Clean(s)))
	return strings.TrimSpace(strings.Map(plainHyphen, s))
}

func plainHyphen(r rune) rune {
	if strings.ContainsRune(hyphens, r) {
		return '-'
	}
	return r
}

var joinVoicing = strings.NewReplacer("゛", "\u3099", "゜", "\u309A")

func without(s, drop string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(drop, r) {
			return -1
		}
		return r
	}, s)
}

func allDigits(s string) bool {
	for i := range len(s) {
		if s[i] < '0' || s[i] > '9' {
			return false
		}
	}
	return true
}

func singleSpaced(s string) string { return strings.Join(strings.Fields(s), " ") }

func every(s string, allowed func(rune) bool) bool {
	return !strings.ContainsFunc(s, func(r rune) bool { return !allowed(r) })
}

// Shorten cuts a text that has more than so many characters, and marks the cut.
func Shorten(s string, longest int) string {
	for at := range s {
		if longest == 0 {
			return s[:at] + "…"
		}
		longest--
	}
	return s
}

// Brief shortens another library's complaint, which may quote a file at any length.
func Brief(complaint string) string {
	const mostLines, longestLine = 50, 300
	lines := strings.SplitN(complaint, "\n", mostLines+1)
	if len(lines) > mostLines {
		lines[mostLines] = "…"
	}
	for i, line := range lines {
		lines[i] = Shorten(line, longestLine)
	}
	return strings.Join(lines, "\n")
}
