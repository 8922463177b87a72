package transcript

import (
	"archive/zip"
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os/exec"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/japanese"
)

// AddFile writes down what a file holds, whatever its format.
func (t *Transcript) AddFile(ctx context.Context, content []byte) error {
	switch {
	case len(content) == 0:
		return nil
	case bytes.HasPrefix(content, []byte("%PDF")) && bytes.Contains(content, []byte("%%EOF")):
		return t.addPDF(ctx, content)
	case bytes.HasPrefix(content, []byte("PK\x03\x04")):
		return t.addArchive(ctx, content)
	case bytes.HasPrefix(content, []byte("<?xml")):
		t.addLines(strings.ReplaceAll(string(content), "><", ">\n<"))
		return nil
	case bytes.ContainsRune(content, 0):
		t.Line(fmt.Sprintf("(%d bytes, SHA-256 %x)", len(content), sha256.Sum256(content)))
		return nil
	case !utf8.Valid(content):
		return t.addShiftJIS(content)
	}
	t.addLines(string(content))
	return nil
}

func (t *Transcript) addPDF(ctx context.Context, content []byte) error {
	command := exec.CommandContext(ctx, "pdftotext", "-layout", "-", "-")
	command.Stdin = bytes.NewReader(content)
	text, err := command.Output()
	if err != nil {
		return fmt.Errorf("pdftotext: %w", err)
	}
	t.Line("(PDF)")
	t.Line(string(text))
	return nil
}

func (t *Transcript) addArchive(ctx context.Context, content []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return err
	}
	if _, err := fs.Stat(archive, "xl/workbook.xml"); err == nil {
		return t.addWorkbook(content)
	}
	for _, member := range archive.File {
		held, err := fs.ReadFile(archive, member.Name)
		if err != nil {
			return err
		}
		t.Line("(member " + member.Name + ")")
		if err := t.AddFile(ctx, held); err != nil {
			return err
		}
	}
	return nil
}

func (t *Transcript) addWorkbook(content []byte) (err error) {
	workbook, err := excelize.OpenReader(bytes.NewReader(content))
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, workbook.Close()) }()
	for _, sheet := range workbook.GetSheetList() {
		rows, err := workbook.GetRows(sheet)
		if err != nil {
			return err
		}
		t.Line("(sheet " + sheet + ")")
		for _, cells := range rows {
			t.Line(fmt.Sprintf("%q", cells))
		}
	}
	return nil
}

func (t *Transcript) addShiftJIS(content []byte) error {
	text, err := japanese.ShiftJIS.NewDecoder().Bytes(content)
	if err != nil {
		return err
	}
	t.Line("(Shift JIS)")
	t.addLines(string(text))
	return nil
}

// longestFile is the most bytes that are spelt out. Years of half hours would swamp a recording.
const longestFile = 200_000

func (t *Transcript) addLines(text string) {
	text = Mask(text) // first, so that where it is cut owes nothing to chance
	if len(text) <= longestFile {
		t.Line(text)
		return
	}
	end := strings.LastIndexByte(text[:longestFile], '\n') + 1
	rest := text[end:]
	t.Line(text[:end])
	t.Line(fmt.Sprintf("(and %d more bytes, SHA-256 %x)", len(rest), sha256.Sum256([]byte(rest))))
}
