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
func validInvoiceNumber(field validator.FieldLevel) bool {
	number := field.Field().String()
	if !invoiceNumberPattern.MatchString(number) {
		return false
	}
	sum := 0
	for i, digit := range number[2:] {
		weight := 2 - i%2
		sum += int(digit-'0') * weight
	}
	checkDigit := int(number[1] - '0')
	return checkDigit == 9-sum%9
}

func validBankText(field validator.FieldLevel) bool {
	text, err := jptext.BankText(field.Field().String())
	if err != nil {
		return false
	}
	width, _ := strconv.Atoi(field.Param()) // from our own tags
	return utf8.RuneCountInString(text) <= width
}

func newValidator() (*validator.Validate, error) {
	v := validator.New(validator.WithRequiredStructEnabled())
	v.RegisterTagNameFunc(func(f reflect.StructField) string { return f.Tag.Get("toml") })
	if err := v.RegisterValidation("invoice_number", validInvoiceNumber); err != nil {
		return nil, fmt.Errorf("register the check of invoice numbers: %w", err)
	}
	if err := v.RegisterValidation("bank_text", validBankText); err != nil {
		return nil, fmt.Errorf("register the check of bank text: %w", err)
	}
	return v, nil
}

// validate reports every key that is wrong, so that the operator can mend them all at once.
func (s *Settings) validate() error {
	v, err := newValidator()
	if err != nil {
		return err
	}
	failed, _ := errors.AsType[validator.ValidationErrors](v.Struct(s))
	var findings []error
	for _, f := range failed {
		key := strings.TrimPrefix(f.Namespace(), "Settings.")
		findings = append(findings, fmt.Errorf("%s %s", key, requirement(f)))
	}
	return errors.Join(findings...)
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
