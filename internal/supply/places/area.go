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

func addressKey(address string) string {
	return strings.TrimLeft(jptext.SearchKey(address), "〒0123456789")
}

// PostalCodeOutside reports whether a postal code lies outside Hokkaido, whose codes start with 00 or 04 to 09.
func PostalCodeOutside(code string) bool {
	return len(code) >= 2 && (code[0] != '0' || code[1] >= '1' && code[1] <= '3')
}

// AddressOutside reports whether an address names a prefecture, city or ward that is not Hokkaido's.
// One that names none of them may well be here.
func AddressOutside(address string) bool {
	key := addressKey(address)
	if Of(address) != "" || strings.HasPrefix(key, "北海道") {
		return false
	}
	city := cityFirst.FindString(key)
	inSapporo := slices.ContainsFunc(All(), func(m Municipality) bool { return IsWard(m.Code) && m.Name == "札幌市"+city })
	return otherPrefecture.MatchString(key) || city != "" && !inSapporo
}

// SameAddress reports whether two addresses are one, but for spelling and for words after the number.
func SameAddress(a, b string) bool {
	short, long := strings.TrimPrefix(addressKey(a), "北海道"), strings.TrimPrefix(addressKey(b), "北海道")
	if len(short) > len(long) {
		short, long = long, short
	}
	rest, found := strings.CutPrefix(long, short)
	last, _ := utf8.DecodeLastRuneInString(short)
	next, _ := utf8.DecodeRuneInString(rest)
	return found && short != "" && (rest == "" || unicode.IsDigit(last) && !unicode.IsDigit(next))
}
