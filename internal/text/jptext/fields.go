package jptext

import (
	"strings"

	"github.com/go-playground/validator/v10"
)

var validate = validator.New()

// ValidEmail is Email, and reports whether the result is an address. Kana before the @ is a typing slip.
func ValidEmail(s string) (string, bool) {
	address, ok := StoredEmail(s)
	return address, ok && isPlainASCII(address[:strings.LastIndex(address, "@")])
}

// StoredEmail is ValidEmail for finding an address that we may already hold, whatever its characters.
func StoredEmail(s string) (string, bool) {
	const longest = 254
	address := Email(s)
	at := strings.LastIndex(address, "@")
	if at < 0 || len(address) > longest {
		return address, false
	}
	// Japan's mobile carriers once gave out addresses with dots anywhere: a..b@ and a.@.
	withoutDots := strings.ReplaceAll(address[:at], ".", "") + address[at:]
	return address, validate.Var(withoutDots, "email") == nil
}

// Padded reads a number of a fixed width, restoring the leading zeros that people and spreadsheets drop.
func Padded(s string, width int) (string, bool) {
	digits, ok := Digits(s)
	zeros := strings.Repeat("0", max(0, width-len(digits)))
	fits := digits != "" && len(digits) <= width
	return zeros + digits, ok && fits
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
	rightLength := len(digits) == 10 || len(digits) == 11
	valid := rightLength && allDigits(digits) && digits[0] == '0'
	return strings.Join(groups, "-"), valid
}

// Email returns an address in the form in which it is stored and compared.
func Email(s string) string { return strings.ToLower(Narrow(s)) }
