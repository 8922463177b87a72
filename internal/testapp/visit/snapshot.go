package visit

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
)

// PagesVariable names the folder in which one page of each kind is kept, for the browser tests to audit.
// While it is not set, nothing is kept.
const PagesVariable = "MYPAGE_TEST_PAGES"

// Snapshot is a page as it was served.
type Snapshot struct {
	Path, Title, HTML string
}

var particulars = regexp.MustCompile(`[\w-]{20,}|\d+`)

// Kind is the page's address and title, without their numbers and tokens.
func (s Snapshot) Kind() string { return particulars.ReplaceAllString(s.Path+" "+s.Title, "") }

// Keep stores the fullest page of each kind that a test in any process has seen, as an empty list shows no faults.
func Keep(s Snapshot) error {
	dir := os.Getenv(PagesVariable)
	if dir == "" {
		return nil
	}
	content, err := json.Marshal(s)
	if err != nil {
		return err
	}
	path := filepath.Join(dir, fmt.Sprintf("%x.json", sha256.Sum256([]byte(s.Kind()))))
	if kept, err := os.Stat(path); err == nil && kept.Size() >= int64(len(content)) {
		return nil
	}
	// Renaming keeps a reader from seeing half a page.
	draft := path + "." + rand.Text()
	if err := os.WriteFile(draft, content, 0o600); err != nil {
		return err
	}
	return os.Rename(draft, path)
}

// Kept returns the pages stored so far.
func Kept() ([]Snapshot, error) {
	files, err := filepath.Glob(filepath.Join(os.Getenv(PagesVariable), "*.json"))
	if err != nil {
		return nil, err
	}
	pages := make([]Snapshot, len(files))
	for i, file := range files {
		content, err := os.ReadFile(file)
		if err != nil {
			return nil, err
		}
		if err := json.Unmarshal(content, &pages[i]); err != nil {
			return nil, fmt.Errorf("%s: %w", file, err)
		}
	}
	return pages, nil
}
