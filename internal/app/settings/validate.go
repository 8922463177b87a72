package settings

import (
	"errors"
	"fmt"
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/go-playground/validator/v10"

	"mypage/internal/text/jptext"
)

var invoiceNumberPattern = regexp.MustCompile(`^T[0-9]{13}$`)

// validInvoiceNumber checks the leading check digit, which is the corporate number's (法人番号).
func validInvoiceNumber(number string) bool {
	if !invoiceNumberPattern.MatchString(number) {
		return false
	}
	sum := 0
	for i, digit := range number[2:] {
		sum += int(digit-'0') * (2 - i%2)
	}
	return int(number[1]-'0') == 9-sum%9
}

func validBankText(field validator.FieldLevel) bool {
	text, err := jptext.BankText(field.Field().String())
	width, _ := strconv.Atoi(field.Param())
	return err == nil && utf8.RuneCountInString(text) <= width
}

func (s *Settings) validate() error {
	v := validator.New(validator.WithRequiredStructEnabled())
	v.RegisterTagNameFunc(func(f reflect.StructField) string { return f.Tag.Get("toml") })
	if err := errors.Join(
		v.RegisterValidation("invoice_number", func(f validator.FieldLevel) bool { return validInvoiceNumber(f.Field().String()) }),
		v.RegisterValidation("bank_text", validBankText),
	); err != nil {
		return err
	}
	failed, _ := errors.AsType[validator.ValidationErrors](v.Struct(s))
	var faults []error
	for _, f := range failed {
		faults = append(faults, fmt.Errorf("%s %s", strings.TrimPrefix(f.Namespace(), "Settings."), requirement(f)))
	}
	return errors.Join(faults...)
}

func requirement(f validator.FieldError) string {
	switch f.Tag() {
	case "required", "required_with":
		return "is missing"
	case "invoice_number":
		return "must be T and 13 digits, with a correct check digit"
	case "bank_text":
		return "must be at most " + f.Param() + " half-width kana, capitals and digits"
	case "http_url":
		return "must be an address such as https://mypage.example.jp"
	case "cidr":
		return "must be a network such as 127.0.0.1/32"
	case "oneof":
		return "must be one of: " + f.Param()
	case "len":
		return "must have " + f.Param() + " digits"
	case "min":
		return "must be at least " + f.Param()
	case "max":
		return "must be at most " + f.Param()
	}
	return "must be a valid " + f.Tag()
}
