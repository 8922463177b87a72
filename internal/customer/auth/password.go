// Package auth keeps sign-ins: passwords, sessions and the limits on guessing.
package auth

import (
	"crypto/rand"
	"crypto/subtle"
	"encoding/base64"
	"fmt"
	"runtime"
	"strings"
	"sync"

	"golang.org/x/crypto/argon2"
	"golang.org/x/text/unicode/norm"
)

// OWASP's argon2id settings. A hash records its own, so they can rise later.
const (
	argonMemoryKiB = 19 * 1024
	argonPasses    = 2
	argonKeyBytes  = 32
)

// hashing bounds the memory that a flood of sign-ins can take.
var hashing = make(chan struct{}, runtime.GOMAXPROCS(0))

func derive(password string, salt []byte, passes, memory uint32) []byte {
	hashing <- struct{}{}
	defer func() { <-hashing }()
	// NFKC, so that full-width and half-width typing of one password agree.
	return argon2.IDKey([]byte(norm.NFKC.String(password)), salt, passes, memory, 1, argonKeyBytes)
}

// Hash returns a password's argon2id hash, in the PHC string format.
func Hash(password string) string {
	salt := []byte(rand.Text())
	key := derive(password, salt, argonPasses, argonMemoryKiB)
	encode := base64.RawStdEncoding.EncodeToString
	return fmt.Sprintf("$argon2id$v=19$m=%d,t=%d,p=1$%s$%s", argonMemoryKiB, argonPasses, encode(salt), encode(key))
}

// decoy is checked when there is no account, so that the answer takes as long.
var decoy = sync.OnceValue(func() string { return Hash(rand.Text()) })

func verify(hash, password string) bool {
	parts := strings.Split(hash, "$")
	if len(parts) != 6 {
		verify(decoy(), password)
		return false
	}
	var memory, passes uint32
	if _, err := fmt.Sscanf(parts[3], "m=%d,t=%d,p=1", &memory, &passes); err != nil {
		return false
	}
	salt, err := base64.RawStdEncoding.DecodeString(parts[4])
	if err != nil {
		return false
	}
	want, err := base64.RawStdEncoding.DecodeString(parts[5])
	if err != nil {
		return false
	}
	return subtle.ConstantTimeCompare(want, derive(password, salt, passes, memory)) == 1
}
