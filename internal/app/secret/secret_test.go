package secret_test

import (
	"os"
	"path/filepath"
	"testing"

	"mypage/internal/app/secret"
	"mypage/internal/testapp/expect"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// boxAt loads the key file at a path, which it makes if there is none.
func boxAt(t *testing.T, path string) *secret.Box {
	t.Helper()
	must(t, secret.Create(path))
	box, err := secret.Load(path)
	must(t, err)
	return box
}

func newPath(t *testing.T) string { return filepath.Join(t.TempDir(), "secret.key") }

func TestSealedTextOpensOnlyWithItsKeyAndForItsPurpose(t *testing.T) {
	t.Parallel()
	box := boxAt(t, newPath(t))

	sealed := box.Seal("mandate", "7654321")

	text, err := box.Open("mandate", sealed)
	must(t, err)
	expect.Equal(t, "the text", text, "7654321")
	if box.Seal("mandate", "7654321") == sealed {
		t.Error("equal texts are sealed alike")
	}
	if _, err := box.Open("mail", sealed); err == nil {
		t.Error("it opened for another purpose")
	}
	if _, err := boxAt(t, newPath(t)).Open("mandate", sealed); err == nil {
		t.Error("it opened with another key")
	}
	if _, err := box.Open("mandate", sealed[:len(sealed)-4]); err == nil {
		t.Error("it opened when cut short")
	}
}

func TestASignatureHoldsOnlyForItsKeyAndItsParts(t *testing.T) {
	t.Parallel()
	box := boxAt(t, newPath(t))

	signature := box.Sign("ab", "c")

	expect.Equal(t, "the same parts", box.Verify(signature, "ab", "c"), true)
	expect.Equal(t, "the same letters, parted otherwise", box.Verify(signature, "a", "bc"), false)
	expect.Equal(t, "another key", boxAt(t, newPath(t)).Verify(signature, "ab", "c"), false)
}

func TestAKeyFileIsPrivateAndNeverReplaced(t *testing.T) {
	t.Parallel()
	path := newPath(t)
	signature := boxAt(t, path).Sign("proof")

	again := boxAt(t, path)

	expect.Equal(t, "the key is the same", again.Verify(signature, "proof"), true)
	info, err := os.Stat(path)
	must(t, err)
	expect.Equal(t, "permissions", info.Mode().Perm(), 0o600)
	files, err := os.ReadDir(filepath.Dir(path))
	must(t, err)
	expect.Equal(t, "files in the folder", len(files), 1)
}

func TestAKeyFileMustHoldAWholeKey(t *testing.T) {
	t.Parallel()
	for _, content := range []string{"", "abcd", "not hexadecimal"} {
		path := newPath(t)
		must(t, os.WriteFile(path, []byte(content), 0o600))

		_, err := secret.Load(path)

		if err == nil {
			t.Fatalf("%q passed for a key", content)
		}
		expect.Contains(t, "the refusal", err.Error(), path, "64 hexadecimal digits")
	}
}

func TestADigestIsSHA256(t *testing.T) {
	t.Parallel()
	const fromFIPS180 = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"
	expect.Equal(t, "the digest of abc", secret.Digest("abc"), fromFIPS180)
}
