package settings

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"mypage/store"

	"github.com/pelletier/go-toml/v2"
)

// Load reads the file, then the environment, and validates the result. With no
// path it reads mypage.toml in the data folder, if that is there.
func Load(where store.Location, path string, getenv func(string) string) (Settings, error) {
	read := os.ReadFile
	if path == "" {
		path = filepath.Join(where.Dir, "mypage.toml")
		read = readIfThere
	}
	source, err := read(path)
	if err != nil {
		return Settings{}, fmt.Errorf("settings: %w", err)
	}
	s := Default()
	if err := s.decode(string(source)); err != nil {
		return Settings{}, fmt.Errorf("%s: %w", path, err)
	}
	if err := override(&s, getenv); err != nil {
		return Settings{}, err
	}
	s.Location = where
	s.Server.URL = strings.TrimRight(s.Server.URL, "/")
	if err := s.validate(); err != nil {
		return Settings{}, fmt.Errorf("%s: %w", path, err)
	}
	return s, nil
}

func readIfThere(path string) ([]byte, error) {
	source, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return source, err
}

func (s *Settings) decode(source string) error {
	const byteOrderMark = "\uFEFF"
	decoder := toml.NewDecoder(strings.NewReader(strings.TrimPrefix(source, byteOrderMark)))
	if err := decoder.DisallowUnknownFields().Decode(s); err != nil {
		return explain(err)
	}
	return nil
}

// explain swaps the decoder's summary for its excerpt, which shows the line.
func explain(err error) error {
	if excerpt, ok := err.(fmt.Stringer); ok {
		return fmt.Errorf("%w\n%s", err, excerpt.String())
	}
	return err
}
