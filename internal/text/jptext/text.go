// Package jptext reads Japanese text as people type it: full or half width,
// any kind of hyphen, hiragana for katakana, and era dates.
package jptext

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"
)

// Clean makes one line of text: control characters become spaces, and the ends
// are trimmed. It does not normalise, which would alter names such as 﨑 or 神.
func Clean(s string) string {
	s = strings.ReplaceAll(strings.ToValidUTF8(s, "\uFFFD"), "\r\n", " ")
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		switch {
		case unicode.IsControl(r), r == '\u00A0', r == '\u2028', r == '\u2029':
			return ' '
		case r == '\uFEFF', r == '\u200B', unicode.Is(unicode.Bidi_Control, r):
			return -1
		}
		return r
	}, s))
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
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		if strings.ContainsRune(hyphens, r) {
			return '-'
		}
		return r
	}, norm.NFKC.String(joinVoicing.Replace(Clean(s)))))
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

// Digits drops spaces and hyphens, and reports whether only digits are left.
func Digits(s string) (string, bool) {
	if !allDigits(s) {
		s = without(Narrow(s), " -ー")
	}
	return s, allDigits(s)
}

// PostalCode returns seven digits as 060-0001.
func PostalCode(s string) (string, bool) {
	digits, ok := Digits(strings.TrimPrefix(Narrow(s), "〒"))
	if !ok || len(digits) != 7 {
		return "", false
	}
	return digits[:3] + "-" + digits[3:], true
}

// Phone returns a Japanese telephone number, keeping the hyphens that were typed.
func Phone(s string) (string, bool) {
	typed := Narrow(s)
	if national, ok := strings.CutPrefix(typed, "+81"); ok {
		typed = "0" + strings.TrimLeft(national, " -(0)")
	}
	groups := strings.FieldsFunc(typed, func(r rune) bool { return strings.ContainsRune(" -ー().", r) })
	digits := strings.Join(groups, "")
	return strings.Join(groups, "-"), allDigits(digits) && len(digits) >= 10 && len(digits) <= 11 && digits[0] == '0'
}

// Email returns an address in the form in which it is stored and compared.
func Email(s string) string { return strings.ToLower(Narrow(s)) }

func katakana(r rune) rune {
	if r >= 'ぁ' && r <= 'ゖ' {
		return r + 'ァ' - 'ぁ'
	}
	return r
}

// Kana returns a reading in full-width katakana. Letters, digits and a company's punctuation may be part of it.
func Kana(s string) (string, bool) {
	kana := strings.Join(strings.Fields(strings.Map(katakana, Narrow(s))), " ")
	return kana, !strings.ContainsFunc(kana, func(r rune) bool {
		return (r < 'ァ' || r > 'ヾ') && (r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune(" ()-.&',", r))
	})
}

func pairs(table string) map[rune]rune {
	folded := map[rune]rune{}
	for pair := range strings.FieldsSeq(table) {
		letters := []rune(pair)
		folded[letters[0]] = letters[1]
	}
	return folded
}

var (
	largeKana = pairs("ァア ィイ ゥウ ェエ ォオ ッツ ャヤ ュユ ョヨ ヮワ ヵカ ヶケ ヲオ ヰイ ヱエ")
	// Variant characters that a caller cannot tell apart by ear.
	commonKanji = pairs("髙高 﨑崎 嵜崎 𠮷吉 邊辺 邉辺 齋斉 斎斉 齊斉 濱浜 濵浜 澤沢 廣広 國国 櫻桜 瀨瀬 德徳 惠恵 眞真 嶋島 嶌島 栁柳 冨富 龍竜 瀧滝 藏蔵 條条 萬万 舘館 曻昇 桒桑 黑黒 橫横 關関 實実 榮栄 淺浅 壽寿")
)

// SearchKey folds away width, case, kind of kana, variant kanji, spaces and hyphens.
func SearchKey(s string) string {
	return strings.Map(func(r rune) rune {
		r = katakana(unicode.ToLower(r))
		switch {
		case strings.ContainsRune(" -ー・()", r), unicode.Is(unicode.Variation_Selector, r):
			return -1
		case largeKana[r] != 0:
			return largeKana[r]
		case commonKanji[r] != 0:
			return commonKanji[r]
		}
		return r
	}, Narrow(s))
}

// BankText returns a name in the half-width characters of a 全銀 file.
func BankText(s string) (string, error) {
	var out strings.Builder
	for _, typed := range strings.Join(strings.Fields(Narrow(s)), " ") {
		r := katakana(unicode.ToUpper(typed))
		switch {
		case largeKana[r] != 0:
			r = largeKana[r]
		case r == 'ー':
			r = '-'
		case r == '・':
			r = '.'
		}
		// ガ narrows only as カ and its voicing mark.
		narrow := width.Narrow.String(norm.NFD.String(string(r)))
		if r > unicode.MaxASCII && (r < 'ァ' || r > 'ヴ') || strings.ContainsFunc(narrow, func(r rune) bool { return !isBankCharacter(r) }) {
			return "", fmt.Errorf("banks do not accept %q", string(typed))
		}
		out.WriteString(narrow)
	}
	return out.String(), nil
}

func isBankCharacter(r rune) bool {
	return r >= '0' && r <= '9' || r >= 'A' && r <= 'Z' || r >= 'ｱ' && r <= 'ﾟ' || strings.ContainsRune(" ()-.", r)
}
