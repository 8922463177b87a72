package jptext

import (
	"strings"

	"github.com/go-playground/validator/v10"
)

var validate = validator.New()

// ValidEmail is Email, and reports whether the result is an address.
func ValidEmail(s string) (string, bool) {
	address := Email(s)
	return address, validate.Var(address, "email,max=254") == nil
}

// Padded reads a number of a fixed width, restoring the leading zeros that people and spreadsheets drop.
func Padded(s string, width int) (string, bool) {
	digits, ok := Digits(s)
	return strings.Repeat("0", max(0, width-len(digits))) + digits, ok && digits != "" && len(digits) <= width
}
