package places

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"mypage/internal/text/jptext"
)

var (
	// otherPrefecture finds the start of an address in any prefecture but Hokkaido.
	otherPrefecture = regexp.MustCompile(`^(東京都|京都府|大阪府|\p{Han}{2,3}県)`)
	// cityFirst finds an address that starts with a city or a ward.
	cityFirst = regexp.MustCompile(`^[\p{Han}\p{Katakana}]{1,6}?[市区]`)
)

// addressKey folds an address, less any postal code before it.
func addressKey(address string) string {
	return strings.TrimLeft(jptext.SearchKey(address), "〒0123456789")
}

// localKey is addressKey less the prefecture, which people may leave out.
func localKey(address string) string { return strings.TrimPrefix(addressKey(address), "北海道") }

// PostalCodeOutside reports whether a postal code lies outside Hokkaido, whose codes start with 00 or 04 to 09.
func PostalCodeOutside(code string) bool {
	if len(code) < 2 {
		return false
	}
	inTohoku := code[1] >= '1' && code[1] <= '3'
	return code[0] != '0' || inTohoku
}

// AddressOutside reports whether an address names a prefecture, city or ward that is not Hokkaido's.
// One that names none of them may well be here.
func AddressOutside(address string) bool {
	key := addressKey(address)
	if Of(address) != "" || strings.HasPrefix(key, "北海道") {
		return false
	}
	if otherPrefecture.MatchString(key) {
		return true
	}
	cityOrWard := cityFirst.FindString(key)
	return cityOrWard != "" && !isWardOfSapporo(cityOrWard)
}

func isWardOfSapporo(name string) bool {
	return slices.ContainsFunc(All(), func(m Municipality) bool { return IsWard(m.Code) && m.Name == "札幌市"+name })
}

// SameAddress reports whether two addresses are one, but for spelling and for words after the number.
func SameAddress(a, b string) bool {
	short, long := localKey(a), localKey(b)
	if len(short) > len(long) {
		short, long = long, short
	}
	rest, found := strings.CutPrefix(long, short)
	if !found || short == "" {
		return false
	}
	if rest == "" {
		return true
	}
	last, _ := utf8.DecodeLastRuneInString(short)
	next, _ := utf8.DecodeRuneInString(rest)
	return unicode.IsDigit(last) && !unicode.IsDigit(next)
}
