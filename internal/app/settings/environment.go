package settings

import (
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
		key, name := field.Tag.Get("toml"), prefix
		if key == "-" {
			continue
		}
		if !field.Anonymous {
			name += "_" + strings.ToUpper(key)
		}
		if value.Kind() == reflect.Struct {
			if err := overrideStruct(value, name, getenv); err != nil {
				return err
			}
		} else if text := getenv(name); text != "" {
			if err := set(value, text); err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
		}
	}
	return nil
}

func set(value reflect.Value, text string) error {
	switch value.Interface().(type) {
	case string:
		value.SetString(text)
	case []string:
		value.Set(reflect.ValueOf(strings.Fields(strings.ReplaceAll(text, ",", " "))))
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
		return fmt.Errorf("this key can be set only in the file")
	}
	return nil
}
