package journeys

import (
	"bytes"
	"os/exec"
	"strings"
	"testing"

	"mypage/e2e/portal"
	"mypage/internal/testapp"
)

// open serves a journey its own copy of the demo, and lets it run beside the others.
func open(t *testing.T) *portal.Portal {
	t.Helper()
	t.Parallel()
	return portal.Demo(t)
}

func equal[T comparable](t testing.TB, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Fatalf("%s: got %v, want %v", what, got, want)
	}
}

func pdfSays(t testing.TB, content []byte, phrases ...string) {
	t.Helper()
	text := pdfText(t, content)
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Fatalf("no %q in\n%s", phrase, text)
		}
	}
}

func pdfText(t testing.TB, content []byte) string {
	t.Helper()
	command := exec.CommandContext(t.Context(), "pdftotext", "-layout", "-", "-")
	command.Stdin = bytes.NewReader(content)
	text, err := command.Output()
	testapp.Must(t, err)
	return string(text)
}
