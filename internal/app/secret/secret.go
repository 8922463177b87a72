// Package secret encrypts and signs with a key that is kept outside the database.
package secret

import (
	"crypto/aes"
	"crypto/cipher"
	"crypto/hkdf"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"encoding/hex"
	"fmt"
)

// Box holds the keys derived from the key file.
type Box struct {
	cipher  cipher.AEAD
	signing []byte
}

// newBox derives one key to encrypt with and another to sign with.
func newBox(key []byte) (*Box, error) {
	derived, err := hkdf.Key(sha256.New, key, nil, "mypage", 2*keyBytes)
	if err != nil {
		return nil, fmt.Errorf("derive the keys: %w", err)
	}
	block, err := aes.NewCipher(derived[:keyBytes])
	if err != nil {
		return nil, fmt.Errorf("set up the cipher: %w", err)
	}
	aead, err := cipher.NewGCMWithRandomNonce(block)
	if err != nil {
		return nil, fmt.Errorf("set up the cipher's mode: %w", err)
	}
	return &Box{cipher: aead, signing: derived[keyBytes:]}, nil
}

// Seal encrypts text. The purpose ties it to one use, so that it cannot be moved to another.
func (b *Box) Seal(purpose, text string) string {
	encrypted := b.cipher.Seal(nil, nil, []byte(text), []byte(purpose))
	return base64.RawURLEncoding.EncodeToString(encrypted)
}

// Open decrypts what Seal made for the same purpose.
func (b *Box) Open(purpose, sealed string) (string, error) {
	encrypted, err := base64.RawURLEncoding.DecodeString(sealed)
	if err != nil {
		return "", fmt.Errorf("decrypting %s: %w", purpose, err)
	}
	text, err := b.cipher.Open(nil, nil, encrypted, []byte(purpose))
	if err != nil {
		return "", fmt.Errorf("decrypting %s: %w", purpose, err)
	}
	return string(text), nil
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
