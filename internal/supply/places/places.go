// Package places knows Hokkaido's 179 municipalities and Sapporo's wards, by JIS X 0402 code.
package places

import (
	_ "embed" // the list of municipalities
	"fmt"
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
var All = sync.OnceValue(func() []Municipality {
	var all []Municipality
	for line := range strings.Lines(list) {
		all = append(all, readMunicipality(line))
	}
	return all
})

// readMunicipality reads a code, a name and, for a town or village, its district.
func readMunicipality(line string) Municipality {
	fields := strings.Fields(line)
	m := Municipality{Code: fields[0], Name: fields[1]}
	m.keys = []string{jptext.SearchKey(m.Name)}
	if len(fields) > 2 {
		district := fields[2]
		m.keys = append(m.keys, jptext.SearchKey(district+m.Name))
	}
	return m
}

// Name returns a municipality's name, or "" for an unknown code.
func Name(code string) string {
	byCode := func(m Municipality, code string) int { return strings.Compare(m.Code, code) }
	i, found := slices.BinarySearchFunc(All(), code, byCode)
	if !found {
		return ""
	}
	return All()[i].Name
}

// IsWard reports whether the code is one of Sapporo's wards.
func IsWard(code string) bool { return code > Sapporo && code < "01200" }

// Of returns the code of the municipality that an address starts with, or "".
func Of(address string) (code string) {
	key := localKey(address)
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
	byAddress := Of(address)
	if byAddress != "" && byAddress != Sapporo {
		return byAddress, nil
	}
	byPostalCode, err := ofPostalCode(op, postalCode)
	if err != nil {
		return "", err
	}
	// An address in Sapporo leaves only the ward open.
	if byPostalCode != "" && (byAddress == "" || IsWard(byPostalCode)) {
		return byPostalCode, nil
	}
	return byAddress, nil
}

// ofPostalCode returns the one municipality of Hokkaido that a postal code lies in, or "".
func ofPostalCode(op *usecase.Op, postalCode string) (string, error) {
	areas, err := op.Q.PostalAreas(op, postalCode)
	if err != nil {
		return "", fmt.Errorf("load the postal code's areas: %w", err)
	}
	if len(areas) == 0 {
		return "", nil
	}
	// They are in order of municipality.
	first, last := areas[0].Municipality, areas[len(areas)-1].Municipality
	if first != last || Name(first) == "" {
		return "", nil
	}
	return first, nil
}
