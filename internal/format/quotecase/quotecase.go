// Package quotecase reads the JSON cases that `mypage quote` prices. Its errors are meant for the operator.
package quotecase

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"mypage/billing"
	"mypage/internal/format/readingfile"
	"mypage/internal/format/table"
	"mypage/internal/text/charset"
	"mypage/internal/text/jptext"
)

// Load reads a case, and the readings file that it names.
func Load(ctx context.Context, path string) (billing.Input, error) {
	written, err := decode(path)
	if err != nil {
		return billing.Input{}, err
	}
	in, err := written.input()
	if err != nil {
		return billing.Input{}, fmt.Errorf("%s: %w", path, err)
	}
	if written.Readings == "" {
		return in, nil
	}
	in.Readings, err = readReadings(ctx, filepath.Dir(path), written.Readings)
	if err != nil {
		return billing.Input{}, fmt.Errorf("%s: %w", path, err)
	}
	return in, nil
}

func decode(path string) (*file, error) {
	content, fits, err := charset.ReadSmall(path)
	if err != nil {
		return nil, err
	}
	if !fits {
		return nil, fmt.Errorf("%s: a case is at most 1 MB", path)
	}
	content = bytes.TrimPrefix(content, []byte("\uFEFF"))
	decoder := json.NewDecoder(bytes.NewReader(content))
	decoder.DisallowUnknownFields()
	var written file
	if err := decoder.Decode(&written); err != nil {
		return nil, explain(path, content, err)
	}
	if decoder.More() {
		return nil, fmt.Errorf("%s: there is more after the case; give one case a file", path)
	}
	return &written, nil
}

// explain words a decoding error, with its line where the decoder gives one.
func explain(path string, content []byte, err error) error {
	const seeHelp = "`mypage quote --help` lists the fields"
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("%s:%d: not valid JSON in UTF-8: %w", path, lineAt(content, syntax.Offset), err)
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		line := lineAt(content, wrong.Offset)
		return fmt.Errorf("%s:%d: %s cannot be %s; %s", path, line, wrong.Field, wrong.Value, seeHelp)
	}
	if cause, ok := strings.CutPrefix(err.Error(), "json: "); ok {
		return fmt.Errorf("%s: %s; %s", path, jptext.Brief(cause), seeHelp)
	}
	return fmt.Errorf("%s: not a whole case in JSON: %w", path, err)
}

func lineAt(content []byte, offset int64) int {
	before := content[:min(int(offset), len(content))]
	return 1 + bytes.Count(before, []byte("\n"))
}

func readReadings(ctx context.Context, dir, name string) (readings billing.Readings, err error) {
	if !filepath.IsAbs(name) {
		name = filepath.Join(dir, name)
	}
	err = table.WithFile(ctx, name, func(source table.Source) (err error) {
		readings, err = readingfile.ReadOne(source)
		return err
	})
	return readings, err
}
