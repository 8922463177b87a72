// Package scanner reads barcodes with zbar, as a till would from paper or a phone from a screen.
package scanner

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"
)

var gs1Symbol = regexp.MustCompile(`(?s)<symbol type='CODE-128'[^>]*modifiers='GS1'.*?CDATA\[(\d+)\]`)

// Picture returns the digits of the one GS1-128 symbol in a PNG.
func Picture(t testing.TB, png []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "picture.png")
	if err := os.WriteFile(path, png, 0o600); err != nil {
		t.Fatal(err)
	}
	read, err := exec.CommandContext(t.Context(), "zbarimg", "--quiet", "--nodbus", "--xml", path).Output()
	symbols := gs1Symbol.FindAllSubmatch(read, -1)
	if err != nil || len(symbols) != 1 {
		t.Fatalf("zbarimg found no single GS1-128 symbol: %v\n%s", err, read)
	}
	return string(symbols[0][1])
}

// Print returns a PDF's first page as a PNG, at so many dots to the inch.
func Print(t testing.TB, pdf []byte, dpi int) []byte {
	t.Helper()
	command := exec.CommandContext(t.Context(), "pdftoppm",
		"-png", "-gray", "-singlefile", "-r", strconv.Itoa(dpi), "-")
	command.Stdin = bytes.NewReader(pdf)
	png, err := command.Output()
	if err != nil {
		t.Fatalf("pdftoppm: %v", err)
	}
	return png
}
