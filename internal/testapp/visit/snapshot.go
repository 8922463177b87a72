package visit

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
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

// Keep stores a page, unless a test in any process has already stored one of its kind.
func Keep(s Snapshot) error {
	dir := os.Getenv(PagesVariable)
	if dir == "" {
		return nil
	}
	name := fmt.Sprintf("%x.json", sha256.Sum256([]byte(s.Kind())))
	file, err := os.OpenFile(filepath.Join(dir, name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if errors.Is(err, fs.ErrExist) {
		return nil
	}
	if err != nil {
		return err
	}
	if err := json.NewEncoder(file).Encode(s); err != nil {
		_ = file.Close() // the first failure says more
		return err
	}
	return file.Close()
}

// Kept returns the pages stored so far.
func Kept() ([]Snapshot, error) {
	dir := os.Getenv(PagesVariable)
	files, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	pages := make([]Snapshot, len(files))
	for i, file := range files {
		content, err := os.ReadFile(filepath.Join(dir, file.Name()))
		if err != nil {
			return nil, err
		}
		if err := json.Unmarshal(content, &pages[i]); err != nil {
			return nil, fmt.Errorf("%s: %w", file.Name(), err)
		}
	}
	return pages, nil
}
