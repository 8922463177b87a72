package form

import (
	"errors"
	"fmt"
	"reflect"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/go-playground/validator/v10"

	"mypage/billing"
	"mypage/internal/text/jptext"
)

const (
	required = "required"
	// yenRules are what the rule "yen" stands for: an amount above 0, of at most ten digits.
	yenRules    = "min=1,max=9999999999"
	longestKana = 100
)

var validate = newValidator()

func newValidator() *validator.Validate {
	v := validator.New(validator.WithRequiredStructEnabled())
	v.RegisterAlias("yen", yenRules)
	for rule, accepts := range map[string]func(string) bool{
		"email":        readable(jptext.ValidEmail),
		"stored_email": readable(jptext.StoredEmail),
		"phone":        readable(jptext.Phone),
		"postal_code":  readable(jptext.PostalCode),
		"supply_point": billing.IsSupplyPoint,
		"kana":         isKana,
	} {
		check := func(field validator.FieldLevel) bool { return accepts(field.Field().String()) }
		if err := v.RegisterValidation(rule, check); err != nil {
			panic(err) // only a reserved name is refused
		}
	}
	return v
}

func readable(read reader[string]) func(string) bool {
	return func(text string) bool {
		_, ok := read(text)
		return ok
	}
}

func isKana(text string) bool {
	return readable(jptext.Kana)(text) && utf8.RuneCountInString(text) <= longestKana
}

// place is one field of a struct of answers.
type place struct {
	value reflect.Value
	// path is the field as the validator names it, after the struct's own name: ".Bank.Branch".
	path string
	tag  reflect.StructTag
}

// rule returns the parameter of one of the place's rules, and whether it has that rule.
func (p place) rule(name string) (parameter string, found bool) {
	for rule := range strings.SplitSeq(p.tag.Get("validate"), ",") {
		if rule == "yen" {
			return place{tag: `validate:"` + yenRules + `"`}.rule(name)
		}
		if ruleName, parameter, _ := strings.Cut(rule, "="); ruleName == name {
			return parameter, true
		}
	}
	return "", false
}

// limit returns the number in a rule such as max=100.
func (p place) limit(name string) int64 {
	parameter, _ := p.rule(name)
	number, _ := strconv.ParseInt(parameter, 10, 64) // the validator itself refuses anything else
	return number
}

// placesIn finds the fields that have a form tag, by their pointers. It looks into nested structs and slices of them.
func placesIn(holder reflect.Value, path string, places map[any]place) {
	switch holder.Kind() {
	case reflect.Slice:
		for i := range holder.Len() {
			placesIn(holder.Index(i), fmt.Sprintf("%s[%d]", path, i), places)
		}
	case reflect.Struct:
		for field, value := range holder.Fields() {
			if _, tagged := field.Tag.Lookup("form"); tagged && field.IsExported() {
				places[value.Addr().Interface()] = place{value: value, path: path + "." + field.Name, tag: field.Tag}
			} else if field.IsExported() || field.Anonymous {
				placesIn(value, path+"."+field.Name, places)
			}
		}
	default:
	}
}

// attach gives each field its name and rules from the struct. An error is a mistake in the form's code.
func attach(answers any, fields []*Field) error {
	places := map[any]place{}
	if answers != nil {
		placesIn(reflect.ValueOf(answers).Elem(), "", places)
	}
	for _, f := range fields {
		found, ok := places[f.to]
		if !ok {
			return fmt.Errorf("the field %q is not a field of %T that has a form tag", f.Label.EN, answers)
		}
		f.place = found
		if f.Name == "" {
			f.Name = found.tag.Get("form")
		}
		for _, rule := range f.needs {
			if _, has := found.rule(rule); !has {
				return fmt.Errorf("%T%s needs the rule %q in its validate tag", answers, found.path, rule)
			}
		}
		f.Required = strings.HasPrefix(found.tag.Get("validate")+",", required+",") && !f.waived
		if f.InputMode == "numeric" && found.limit("min") < 0 {
			f.InputMode = "" // a phone's number pad has no minus
		}
	}
	return nil
}

// judge checks the struct, and gives each field that breaks a rule its message.
// A field of the struct that the step does not show is not held to its rules.
func judge(answers any, fields []*Field) error {
	if len(fields) == 0 {
		return nil
	}
	broken, err := brokenRules(validate.Struct(answers))
	if err != nil {
		return err
	}
	name := reflect.TypeOf(answers).Elem().Name()
	for _, f := range fields {
		if f.omitted || !f.Error.IsZero() {
			continue
		}
		rule := broken[strings.TrimPrefix(name+f.place.path, ".")]
		if !f.blank && f.place.value.IsZero() {
			if rule, err = brokenByZero(f.place); err != nil {
				return err
			}
		}
		switch {
		case rule == "", f.blank && !f.Required:
		case f.blank:
			f.Error = f.askFor()
		default:
			f.Error = f.askToMend()
		}
	}
	return nil
}

// brokenByZero checks an answer of 0 or "no", which within the struct looks like no answer at all.
// The validator takes a pointer's value as given, whatever it is.
func brokenByZero(p place) (rule string, err error) {
	broken, err := brokenRules(validate.Var(p.value.Addr().Interface(), p.tag.Get("validate")))
	if err != nil || broken[""] == required {
		return "", err
	}
	return broken[""], nil
}

// brokenRules turns the validator's verdict into the first rule that each field breaks, by the field's path.
func brokenRules(verdict error) (map[string]string, error) {
	failures, isVerdict := errors.AsType[validator.ValidationErrors](verdict)
	if !isVerdict {
		return nil, verdict
	}
	broken := map[string]string{}
	for _, failure := range failures {
		broken[failure.StructNamespace()] = failure.Tag()
	}
	return broken, nil
}
