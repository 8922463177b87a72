// Package secret encrypts and signs with a key that is kept outside the database.
package secret

import (
	"crypto/aes"
	"crypto/cipher"
	"crypto/hkdf"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

const keyBytes = 32

// Box holds the keys derived from the key file.
type Box struct {
	cipher  cipher.AEAD
	signing []byte
}

// Create writes a new key file, unless there is one.
func Create(path string) error {
	key := make([]byte, keyBytes)
	_, _ = rand.Read(key) // never fails
	file, err := os.CreateTemp(filepath.Dir(path), ".key-*")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(file.Name()) }()
	_, err = fmt.Fprintln(file, hex.EncodeToString(key))
	if err := errors.Join(err, file.Sync(), file.Close()); err != nil {
		return err
	}
	// A link appears whole or not at all, and never replaces another process's key.
	if err := os.Link(file.Name(), path); !errors.Is(err, fs.ErrExist) {
		return err
	}
	return nil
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
	derived, err := hkdf.Key(sha256.New, key, nil, "mypage", 2*keyBytes)
	if err != nil {
		return nil, err
	}
	block, err := aes.NewCipher(derived[:keyBytes])
	if err != nil {
		return nil, err
	}
	aead, err := cipher.NewGCMWithRandomNonce(block)
	return &Box{aead, derived[keyBytes:]}, err
}

// Seal encrypts text. The purpose ties it to one use, so that it cannot be moved to another.
func (b *Box) Seal(purpose, text string) string {
	return base64.RawURLEncoding.EncodeToString(b.cipher.Seal(nil, nil, []byte(text), []byte(purpose)))
}

// Open decrypts what Seal made for the same purpose.
func (b *Box) Open(purpose, sealed string) (string, error) {
	raw, err := base64.RawURLEncoding.DecodeString(sealed)
	if err == nil {
		raw, err = b.cipher.Open(nil, nil, raw, []byte(purpose))
	}
	if err != nil {
		return "", fmt.Errorf("decrypting %s: %w", purpose, err)
	}
	return string(raw), nil
}

// Sign returns a keyed digest of the parts.
func (b *Box) Sign(parts ...string) string {
	mac := hmac.New(sha256.New, b.signing)
	for _, part := range parts {
		_, _ = fmt.Fprintf(mac, "%d:%s", len(part), part) // a hash never fails to write
	}
	return base64.RawURLEncoding.EncodeToString(mac.Sum(nil))
}

// Verify reports whether signature is Sign's for the parts.
func (b *Box) Verify(signature string, parts ...string) bool {
	return hmac.Equal([]byte(signature), []byte(b.Sign(parts...)))
}

// Digest returns the SHA-256 of text, in hexadecimal.
func Digest(text string) string {
	sum := sha256.Sum256([]byte(text))
	return hex.EncodeToString(sum[:])
}
