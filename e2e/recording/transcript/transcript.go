// Package transcript writes HTTP exchanges as plain text that is the same on every run.
package transcript

import (
	"context"
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Folder returns where the recording goes, or "" if none is wanted.
func Folder() string { return os.Getenv("MYPAGE_TEST_RECORDING") }

// Exchange is one request and its answer.
type Exchange struct {
	Method  string
	Address string
	Sent    url.Values

	Status int
	Header http.Header
	Body   []byte
}

// IsPage reports whether the answer is HTML.
func (e Exchange) IsPage() bool { return strings.HasPrefix(e.Header.Get("Content-Type"), "text/html") }

// IsUnfinished reports whether the page waits for a job, and so depends on how fast the machine is.
func (e Exchange) IsUnfinished() bool {
	return e.IsPage() && strings.Contains(string(e.Body), " data-refresh")
}

// Transcript is one file of a recording. Its zero value is ready to use.
type Transcript struct {
	text strings.Builder
	// frames numbers the headers and footers written so far, so that a walk spells each out only once.
	frames map[string]int
}

// Heading starts a part of the transcript.
func (t *Transcript) Heading(words string) { t.Line("\n==== " + words) }

// Line adds a line.
func (t *Transcript) Line(words string) {
	t.text.WriteString(words)
	t.text.WriteByte('\n')
}

var headersThatMatter = []string{
	"Location",
	"Content-Type",
	"Content-Disposition",
	"Cache-Control",
	"Content-Security-Policy",
	"Retry-After",
}

// Add writes an exchange down.
func (t *Transcript) Add(ctx context.Context, e Exchange) error {
	t.Line("\n> " + e.Method + " " + e.Address)
	for _, name := range slices.Sorted(maps.Keys(e.Sent)) {
		t.Line(fmt.Sprintf("> %s = %q", name, e.Sent[name]))
	}
	t.Line(fmt.Sprint("< ", e.Status))
	for _, name := range headersThatMatter {
		if value := e.Header.Get(name); value != "" {
			t.Line("< " + name + ": " + value)
		}
	}
	if e.IsPage() {
		return t.addPage(e.Body)
	}
	return t.AddFile(ctx, e.Body)
}

// Save writes the transcript to a new file in the recording's folder. The parts of its path are made safe.
func (t *Transcript) Save(parts ...string) error {
	path := Folder()
	for _, part := range parts {
		path = filepath.Join(path, fileName(part))
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o750); err != nil {
		return err
	}
	file, err := os.OpenFile(path+".txt", os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	if _, err := file.WriteString(Mask(t.text.String())); err != nil {
		_ = file.Close() // the first failure says more
		return err
	}
	return file.Close()
}

var unsafeInNames = strings.NewReplacer("/", "_", "?", "@", "&", ",", " ", "-", "%2F", "_", "‹", "", "›", "")

func fileName(part string) string {
	if part == "/" {
		return "index"
	}
	return unsafeInNames.Replace(Mask(strings.TrimPrefix(part, "/")))
}
