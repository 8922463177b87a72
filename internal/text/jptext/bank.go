package jptext

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"
)

// BankText returns a name in the half-width characters of a 全銀 file.
func BankText(s string) (string, error) {
	var out strings.Builder
	for _, typed := range singleSpaced(Narrow(s)) {
		narrow, ok := bankForm(typed)
		if !ok {
			return "", fmt.Errorf("banks do not accept %q", string(typed))
		}
		out.WriteString(narrow)
	}
	return out.String(), nil
}

// bankForm writes one character as banks do, and reports whether they can.
func bankForm(typed rune) (string, bool) {
	r := katakana(unicode.ToUpper(typed))
	switch {
	case largeKana[r] != 0:
		r = largeKana[r]
	case r == 'ー':
		r = '-'
	case r == '・':
		r = '.'
	}
	isKana := r >= 'ァ' && r <= 'ヴ'
	if r > unicode.MaxASCII && !isKana {
		return "", false
	}
	// ガ narrows only as カ and its voicing mark.
	narrow := width.Narrow.String(norm.NFD.String(string(r)))
	return narrow, every(narrow, isBankCharacter)
}

func isBankCharacter(r rune) bool {
	switch {
	case r >= '0' && r <= '9', r >= 'A' && r <= 'Z', r >= 'ｱ' && r <= 'ﾟ':
		return true
	}
	return strings.ContainsRune(" ()-.", r)
}
