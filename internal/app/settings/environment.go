package settings

import (
	"errors"
	"fmt"
	"reflect"
	"strconv"
	"strings"
)

// override sets each key that has a variable: mail.host is MYPAGE_MAIL_HOST.
func override(s *Settings, getenv func(string) string) error {
	return overrideStruct(reflect.ValueOf(s).Elem(), "MYPAGE", getenv)
}

func overrideStruct(section reflect.Value, prefix string, getenv func(string) string) error {
	for field, value := range section.Fields() {
		key := field.Tag.Get("toml")
		if key == "-" {
			continue
		}
		name := prefix
		if !field.Anonymous {
			name += "_" + strings.ToUpper(key)
		}
		if err := overrideField(value, name, getenv); err != nil {
			return err
		}
	}
	return nil
}

func overrideField(value reflect.Value, name string, getenv func(string) string) error {
	if value.Kind() == reflect.Struct {
		return overrideStruct(value, name, getenv)
	}
	text := getenv(name)
	if text == "" {
		return nil
	}
	if err := set(value, text); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

func set(value reflect.Value, text string) error {
	switch value.Interface().(type) {
	case string:
		value.SetString(text)
	case []string:
		items := strings.Fields(strings.ReplaceAll(text, ",", " "))
		value.Set(reflect.ValueOf(items))
	case bool:
		on, err := strconv.ParseBool(text)
		if err != nil {
			return fmt.Errorf("%q is not true or false", text)
		}
		value.SetBool(on)
	case int, int64:
		n, err := strconv.ParseInt(text, 10, 64)
		if err != nil {
			return fmt.Errorf("%q is not a whole number", text)
		}
		value.SetInt(n)
	default:
		return errors.New("this key can be set only in the file")
	}
	return nil
}
