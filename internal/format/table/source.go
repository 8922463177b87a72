// Package table reads and writes tabular files. One reader serves every import,
// so that each way of saving a file is handled once.
package table

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"mypage/internal/text/charset"
	"mypage/lang"
)

// The limits, set above a month of half-hourly rows for 100,000 contracts.
const (
	MaxBytes     = 16 << 30
	MaxRows      = 200_000_000
	MaxLineBytes = 1 << 20
)

// Source is a file to read.
type Source struct {
	Name string
	Data io.ReaderAt
	Size int64
	// Progress, if set, hears how many bytes have been read so far.
	Progress func(done int64)
	// Remark, if set, hears what was left unread of a table that went in, and what was assumed.
	Remark func(lang.Text)
}

// Bytes makes a source of content in memory.
func Bytes(name string, content []byte) Source {
	return Source{Name: name, Data: bytes.NewReader(content), Size: int64(len(content))}
}

// Open makes a source of a file. Its errors name the path, and are meant for the operator.
func Open(path string) (Source, io.Closer, error) {
	file, err := os.Open(path)
	if err != nil {
		return Source{}, nil, err
	}
	size, err := regularSize(file)
	if err != nil {
		return Source{}, nil, errors.Join(err, file.Close())
	}
	return Source{Name: path, Data: file, Size: size}, file, nil
}

func regularSize(file *os.File) (int64, error) {
	info, err := file.Stat()
	if err != nil {
		return 0, err
	}
	if !info.Mode().IsRegular() {
		return 0, fmt.Errorf("%s is a folder or a pipe; name a file", file.Name())
	}
	return info.Size(), nil
}

// WithFile opens a file for the length of use. It cannot be read once the context has ended.
func WithFile(ctx context.Context, path string, use func(Source) error) error {
	source, closer, err := Open(path)
	if err != nil {
		return err
	}
	err = use(source.Until(ctx))
	if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		err = fmt.Errorf("%s: stopped", path)
	}
	return errors.Join(err, closer.Close())
}

// Until returns a source that fails once the context has ended, so that whatever reads it stops when told.
func (s Source) Until(ctx context.Context) Source {
	s.Data = stoppable{ctx: ctx, from: s.Data}
	return s
}

type stoppable struct {
	ctx  context.Context
	from io.ReaderAt
}

func (s stoppable) ReadAt(into []byte, at int64) (int, error) {
	if err := s.ctx.Err(); err != nil {
		return 0, err
	}
	return s.from.ReadAt(into, at)
}

// Err says why the source may no longer be read, if it has been told to stop.
func (s Source) Err() error {
	if data, ok := s.Data.(stoppable); ok {
		return data.ctx.Err()
	}
	return nil
}

// RefuseUnlessStopped is Refuse after a failed read, for which the file is not to blame if we were told to stop.
func (s Source) RefuseUnlessStopped(line int, cause lang.Text) error {
	if err := s.Err(); err != nil {
		return err
	}
	return s.Refuse(line, cause)
}

// Quiet returns a source for looking ahead in, which reports nothing.
func (s Source) Quiet() Source {
	s.Progress = nil
	s.Remark = nil
	return s
}

// CheckSize refuses a file that is larger than any that we read, without reading it.
func (s Source) CheckSize() error {
	if s.Size > MaxBytes {
		return s.Refuse(0, lang.T("ファイルは16 GBまでです。分けて取り込んでください。"))
	}
	if s.Size > MaxSheetBytes && s.IsWorkbook() {
		return s.Refuse(0, lang.T("Excelブックは64 MBまでです。CSVで保存してください。"))
	}
	return nil
}

// MaxTextBytes is the limit of a file that is read whole, as a list of banks is.
const MaxTextBytes = 16 << 20

// CheckTextSize refuses a file that is too large to be read whole.
func (s Source) CheckTextSize() error {
	if s.Size > MaxTextBytes {
		return s.Refuse(0, lang.T("この種類のファイルは、16 MBまでです。"))
	}
	return nil
}

// Text returns a small file as UTF-8, however it was saved.
func (s Source) Text() (string, error) {
	if err := s.CheckTextSize(); err != nil {
		return "", err
	}
	content, err := io.ReadAll(s.Stream())
	if err != nil {
		return "", err
	}
	text, garbledLine := charset.Decode(content)
	if garbledLine > 0 {
		return "", s.Refuse(garbledLine, lang.T("読み取れない文字があります。UTF-8かShift_JISで保存し直してください。"))
	}
	return text, nil
}

// Head returns up to n bytes from the start.
func (s Source) Head(n int) []byte {
	head := make([]byte, n)
	n, _ = s.Data.ReadAt(head, 0) // a failure shows again when the file is read
	return head[:n]
}

// isCompoundFile reports whether the file is in the container of an .xls, or of a workbook with a password.
func (s Source) isCompoundFile() bool { return bytes.Equal(s.Head(4), []byte{0xD0, 0xCF, 0x11, 0xE0}) }

// Stream reads the whole source, reporting progress.
func (s Source) Stream() io.Reader {
	return &progressReader{from: io.NewSectionReader(s.Data, 0, s.Size), report: s.Progress}
}

// Refuse returns one fault of the file as an error.
func (s Source) Refuse(line int, cause lang.Text) error {
	return &Faults{File: s.Name, List: []Fault{{Line: line, Cause: cause}}}
}

type progressReader struct {
	from   io.Reader
	done   int64
	report func(int64)
}

func (p *progressReader) Read(into []byte) (int, error) {
	n, err := p.from.Read(into)
	p.done += int64(n)
	if p.report != nil {
		p.report(p.done)
	}
	return n, err
}
