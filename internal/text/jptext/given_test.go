package jptext_test

import (
	"fmt"
	"testing"

	"mypage/internal/testapp/expect"
)

// refused stands in a table for text that must not be read.
const refused = "(refused)"

// expectReads checks what a reader makes of each text that is typed.
func expectReads[T any](t *testing.T, read func(string) (T, bool), wanted map[string]string) {
	t.Helper()
	for typed, want := range wanted {
		got := refused
		if value, ok := read(typed); ok {
			got = fmt.Sprint(value)
		}
		expect.Equal(t, fmt.Sprintf("%q", typed), got, want)
	}
}

// expectGives is expectReads for a function that takes any text.
func expectGives(t *testing.T, convert func(string) string, wanted map[string]string) {
	t.Helper()
	expectReads(t, func(typed string) (string, bool) { return convert(typed), true }, wanted)
}
