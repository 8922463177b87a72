package gridxml

import (
	"archive/zip"
	"bufio"
	"cmp"
	"errors"

	"mypage/internal/format/table"
	"mypage/lang"
)

// The limits of an archive and all those in it, set above a month's messages for 100,000 contracts.
const (
	MaxUnzippedBytes = 64 << 30
	MaxMessages      = 100_000
	MaxNesting       = 4
)

// archives walks a ZIP, and those inside it.
type archives struct {
	sink Sink
	// unzipped and files count all that has been listed so far.
	unzipped uint64
	files    int
}

// read gives the archive's own revision to the files in it whose names have none.
func (a *archives) read(source table.Source, revision int64, depth int) error {
	if depth > MaxNesting {
		return source.Refuse(0, lang.F("ZIPの入れ子は%d段までです。展開してから取り込んでください。", MaxNesting))
	}
	entries, err := a.list(source)
	if err != nil {
		return err
	}
	var done int64
	for _, entry := range entries {
		err := a.readEntry(source, entry, cmp.Or(RevisionOf(entry.Name), revision), depth)
		if err := cmp.Or(source.Err(), err); err != nil {
			return err
		}
		done += int64(entry.CompressedSize64)
		if source.Progress != nil {
			source.Progress(done)
		}
	}
	return nil
}

func (a *archives) list(source table.Source) ([]*zip.File, error) {
	entries, err := source.Entries()
	if err != nil {
		return nil, err
	}
	// The stated sizes can be trusted, as the archive's reader refuses an entry that outgrows its own.
	for _, entry := range entries {
		a.unzipped += min(entry.UncompressedSize64, MaxUnzippedBytes+1)
	}
	a.files += len(entries)
	switch {
	case a.unzipped > MaxUnzippedBytes || a.files > MaxMessages:
		return nil, source.Refuse(0, lang.T("展開後64 GB、10万ファイルまでです。分けて取り込んでください。"))
	case len(entries) == 0:
		return nil, source.Refuse(0, lang.T("ZIPが空です。"))
	}
	return entries, nil
}

func (a *archives) readEntry(source table.Source, entry *zip.File, revision int64, depth int) (err error) {
	packed, err := entry.Open()
	if err != nil {
		return source.CannotUnzip(entry)
	}
	defer func() { err = errors.Join(err, packed.Close()) }()

	content := bufio.NewReader(packed)
	start, _ := content.Peek(len(table.ZipMark)) // a failure shows again when the message is read
	if string(start) != table.ZipMark {
		return newMessage(source.NameOf(entry), revision, a.sink).read(content)
	}
	inner, err := source.Unpack(entry)
	if err != nil {
		return err
	}
	return a.read(inner, revision, depth+1)
}
