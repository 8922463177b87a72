package secret

import (
	"crypto/rand"
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

const keyBytes = 32

// Create writes a new key file, unless there is one.
func Create(path string) error {
	draft, err := os.CreateTemp(filepath.Dir(path), ".key-*")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(draft.Name()) }()
	if err := writeNewKey(draft); err != nil {
		return errors.Join(err, draft.Close())
	}
	if err := draft.Close(); err != nil {
		return err
	}
	// A link appears whole or not at all, and never replaces another process's key.
	err = os.Link(draft.Name(), path)
	if errors.Is(err, fs.ErrExist) {
		return nil
	}
	return err
}

func writeNewKey(file *os.File) error {
	key := make([]byte, keyBytes)
	_, _ = rand.Read(key) // never fails
	if _, err := fmt.Fprintln(file, hex.EncodeToString(key)); err != nil {
		return err
	}
	return file.Sync()
}

// Load reads a key file: 64 hexadecimal digits.
func Load(path string) (*Box, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	key, err := hex.DecodeString(strings.TrimSpace(string(text)))
	if err != nil || len(key) != keyBytes {
		return nil, fmt.Errorf("%s: a key file holds 64 hexadecimal digits", path)
	}
	return newBox(key)
}
