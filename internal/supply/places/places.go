// Package places knows Hokkaido's 179 municipalities and Sapporo's wards, by JIS X 0402 code.
package places

import (
	_ "embed" // the list of municipalities
	"slices"
	"strings"
	"sync"

	"mypage/internal/app/usecase"
	"mypage/internal/text/jptext"
)

//go:embed municipalities.txt
var list string

// Sapporo is the code of the whole city. Its wards have their own.
const Sapporo = "01100"

// Municipality is a city, ward, town or village.
type Municipality struct {
	Code, Name string
	// keys are the ways in which an address there can begin.
	keys []string
}

// All lists the municipalities in order of code.
var All = sync.OnceValue(func() (all []Municipality) {
	for line := range strings.Lines(list) {
		fields := strings.Fields(line)
		m := Municipality{Code: fields[0], Name: fields[1], keys: []string{jptext.SearchKey(fields[1])}}
		if len(fields) > 2 {
			m.keys = append(m.keys, jptext.SearchKey(fields[2]+fields[1]))
		}
		all = append(all, m)
	}
	return all
})

// Name returns a municipality's name, or "" for an unknown code.
func Name(code string) string {
	if i, found := slices.BinarySearchFunc(All(), code, func(m Municipality, code string) int { return strings.Compare(m.Code, code) }); found {
		return All()[i].Name
	}
	return ""
}

// IsWard reports whether the code is one of Sapporo's wards.
func IsWard(code string) bool { return code > Sapporo && code < "01200" }

// Of returns the code of the municipality that an address starts with, or "".
func Of(address string) (code string) {
	key := strings.TrimPrefix(strings.TrimLeft(jptext.SearchKey(address), "〒0123456789"), "北海道")
	// Wards come after their city, so the last match is the longest.
	for _, m := range All() {
		if slices.ContainsFunc(m.keys, func(start string) bool { return strings.HasPrefix(key, start) }) {
			code = m.Code
		}
	}
	return code
}

// Locate tells a site's municipality from its address, or else from a postal code that lies in only one.
func Locate(op *usecase.Op, address, postalCode string) (string, error) {
	code := Of(address)
	if code != "" && code != Sapporo {
		return code, nil
	}
	areas, err := op.Q.PostalAreas(op, postalCode)
	if len(areas) == 0 || areas[0].Municipality != areas[len(areas)-1].Municipality {
		return code, err
	}
	if found := areas[0].Municipality; Name(found) != "" && (code == "" || IsWard(found)) {
		return found, nil
	}
	return code, nil
}
