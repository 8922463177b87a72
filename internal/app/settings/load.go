package settings

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"mypage/internal/text/charset"
	"mypage/internal/text/jptext"
	"mypage/store"

	"github.com/pelletier/go-toml/v2"
)

// Load reads the file, then the environment, and validates the result. With no
// path it reads mypage.toml in the data folder, if that is there.
func Load(where store.Location, path string, getenv func(string) string) (Settings, error) {
	read := readSmall
	if path == "" {
		path = filepath.Join(where.Dir, "mypage.toml")
		read = readIfThere
	}
	source, err := read(path)
	if err != nil {
		return Settings{}, fmt.Errorf("settings: %w", err)
	}
	s := Default()
	if err := s.decode(source); err != nil {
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

func readSmall(path string) ([]byte, error) {
	content, fits, err := charset.ReadSmall(path)
	if err == nil && !fits {
		return nil, fmt.Errorf("%s is larger than 1 MB", path)
	}
	return content, err
}

func readIfThere(path string) ([]byte, error) {
	source, err := readSmall(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return source, err
}

func (s *Settings) decode(content []byte) error {
	source, garbledLine := charset.Decode(content)
	if garbledLine > 0 {
		return fmt.Errorf("line %d has bytes that cannot be read; save the file as UTF-8", garbledLine)
	}
	decoder := toml.NewDecoder(strings.NewReader(source))
	if err := decoder.DisallowUnknownFields().Decode(s); err != nil {
		return errors.New(jptext.Brief(explain(err).Error()))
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
