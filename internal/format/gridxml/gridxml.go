// Package gridxml streams the grid operator's usage messages, zipped or bare. The
// outline comes from public parsers, not from the standard.
package gridxml

import (
	"archive/zip"
	"bytes"
	"errors"
	"path"
	"slices"
	"strings"

	"mypage/billing"
	"mypage/internal/format/readingfile"
	"mypage/internal/format/table"
	"mypage/internal/text/jptext"
	"mypage/lang"
)

// The limits of an archive, set above a month's messages for 100,000 contracts.
const (
	MaxUnzippedBytes = 64 << 30
	MaxMessages      = 100_000
)

// Monthly is what a monthly message says of a supply point besides its readings.
type Monthly struct {
	SupplyPoint string
	Month       billing.Month
	// LastDay is the last day that it has readings for.
	LastDay     billing.Date
	PowerFactor int64
	NextReading billing.Date
}

// Sink takes what is read.
type Sink struct {
	Day     func(*readingfile.Day) error
	Monthly func(Monthly) error
}

// marksAndSpace is what can stand before the first tag, in UTF-8 or UTF-16.
const marksAndSpace = "\uFEFF\xff\xfe\x00 \t\r\n"

// Is reports whether a file is XML, or a ZIP archive other than a workbook.
func Is(source table.Source) bool {
	if !source.IsZip() {
		start := bytes.TrimLeft(source.Head(64), marksAndSpace)
		return bytes.HasPrefix(start, []byte("<"))
	}
	archive, err := zip.NewReader(source.Data, source.Size)
	if err != nil {
		return false
	}
	isWorkbook := slices.ContainsFunc(archive.File, func(f *zip.File) bool { return f.Name == "[Content_Types].xml" })
	return !isWorkbook
}

// Read reads every message in the file. Faults come back as a [*table.Faults].
func Read(source table.Source, sink Sink) error {
	if !source.IsZip() {
		return readMessage(source.Name, source.Stream(), sink)
	}
	messages, err := listMessages(source)
	if err != nil {
		return err
	}
	var done int64
	for _, file := range messages {
		if err := readZipped(source.Name, file, sink); err != nil {
			return err
		}
		done += int64(file.CompressedSize64)
		if source.Progress != nil {
			source.Progress(done)
		}
	}
	return nil
}

func listMessages(source table.Source) ([]*zip.File, error) {
	archive, err := zip.NewReader(source.Data, source.Size)
	if err != nil {
		return nil, source.Refuse(0, lang.T("ZIPが壊れています。もう一度ダウンロードしてください。"))
	}
	messages := slices.DeleteFunc(archive.File, isClutter)
	// The stated sizes can be trusted, as the archive's reader refuses an entry that outgrows its own.
	var total uint64
	for _, file := range messages {
		total += min(file.UncompressedSize64, MaxUnzippedBytes+1)
	}
	switch {
	case total > MaxUnzippedBytes || len(messages) > MaxMessages:
		return nil, source.Refuse(0, lang.T("展開後64 GB、10万ファイルまでです。分けて取り込んでください。"))
	case len(messages) == 0:
		return nil, source.Refuse(0, lang.T("ZIPが空です。"))
	}
	return messages, nil
}

// isClutter reports whether an entry is a folder, or something that an archiver adds by itself.
func isClutter(file *zip.File) bool {
	hidden := strings.HasPrefix(path.Base(file.Name), ".")
	return file.FileInfo().IsDir() || hidden || strings.HasPrefix(file.Name, "__MACOSX/")
}

func readZipped(archiveName string, file *zip.File, sink Sink) error {
	name := archiveName + "/" + jptext.Clean(strings.ToValidUTF8(file.Name, "?"))
	content, err := file.Open()
	if err != nil {
		return table.Source{Name: name}.Refuse(0, lang.T("展開できません。パスワードのないZIPにしてください。"))
	}
	return errors.Join(readMessage(name, content, sink), content.Close())
}
