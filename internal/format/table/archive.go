package table

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"mypage/internal/text/jptext"
	"mypage/lang"
)

// MaxUnzippedBytes is the limit of a table, or another archive, that comes inside a ZIP. It is unpacked into memory.
const MaxUnzippedBytes = 256 << 20

// ZipMark is how a ZIP archive starts.
const ZipMark = "PK\x03\x04"

// IsZip reports whether the file is a ZIP archive, as a workbook is.
func (s Source) IsZip() bool { return string(s.Head(len(ZipMark))) == ZipMark }

// IsWorkbook reports whether the file is an archive that a spreadsheet wrote.
func (s Source) IsWorkbook() bool {
	if !s.IsZip() {
		return false
	}
	entries, _ := s.Entries() // a damaged archive is refused when it is read
	return slices.ContainsFunc(entries, func(entry *zip.File) bool {
		return entry.Name == "[Content_Types].xml" || entry.Name == "mimetype"
	})
}

// Entries lists an archive's files.
func (s Source) Entries() ([]*zip.File, error) {
	archive, err := zip.NewReader(s.Data, s.Size)
	if err != nil {
		return nil, s.RefuseUnlessStopped(0, lang.T("ZIPが壊れています。もう一度ダウンロードしてください。"))
	}
	return slices.DeleteFunc(archive.File, isClutter), nil
}

// isClutter reports whether an entry is a folder, or something that an archiver adds by itself.
func isClutter(file *zip.File) bool {
	hidden := strings.HasPrefix(path.Base(file.Name), ".")
	return file.FileInfo().IsDir() || hidden || strings.HasPrefix(file.Name, "__MACOSX/")
}

// NameOf names one of an archive's files in a message.
func (s Source) NameOf(entry *zip.File) string {
	const longest = 100
	return s.Name + "/" + jptext.Shorten(jptext.Clean(strings.ToValidUTF8(entry.Name, "?")), longest)
}

// CannotUnzip refuses one of an archive's files.
func (s Source) CannotUnzip(entry *zip.File) error {
	s.Name = s.NameOf(entry)
	return s.RefuseUnlessStopped(0, lang.T("展開できません。壊れていない、パスワードのないZIPにしてください。"))
}

// Unpack returns one of an archive's files as a source of its own.
func (s Source) Unpack(entry *zip.File) (Source, error) {
	if entry.UncompressedSize64 > MaxUnzippedBytes {
		return Source{}, s.Refuse(0, lang.T("ZIPの中の表やZIPは、256 MBまでです。展開してから取り込んでください。"))
	}
	packed, err := entry.Open()
	if err != nil {
		return Source{}, s.CannotUnzip(entry)
	}
	content, err := io.ReadAll(packed) // the reader refuses an entry that outgrows its stated size
	if errors.Join(err, packed.Close()) != nil {
		return Source{}, s.CannotUnzip(entry)
	}
	inner := Source{Name: s.NameOf(entry), Data: bytes.NewReader(content), Size: int64(len(content)), Remark: s.Remark}
	if outer, ok := s.Data.(stoppable); ok {
		inner = inner.Until(outer.ctx)
	}
	return inner, nil
}

// Unzipped returns the one file that an archive holds. Any other source, a workbook too, is returned as it is.
func (s Source) Unzipped() (Source, error) {
	if !s.IsZip() {
		return s, nil
	}
	entries, err := s.Entries()
	if err != nil || s.IsWorkbook() {
		return s, err
	}
	if len(entries) != 1 {
		return Source{}, s.Refuse(0,
			lang.F("ZIPの中にファイルが%d個あります。1つだけにするか、展開してから取り込んでください。", len(entries)))
	}
	inner, err := s.Unpack(entries[0])
	if err != nil {
		return Source{}, err
	}
	return inner, inner.CheckSize()
}
