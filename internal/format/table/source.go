// Package table reads and writes tabular files. One reader serves every import,
// so that each way of saving a file is handled once.
package table

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"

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

// WithFile opens a file for the length of use.
func WithFile(path string, use func(Source) error) error {
	source, closer, err := Open(path)
	if err != nil {
		return err
	}
	return errors.Join(use(source), closer.Close())
}

// Head returns up to n bytes from the start.
func (s Source) Head(n int) []byte {
	head := make([]byte, n)
	n, _ = s.Data.ReadAt(head, 0) // a failure shows again when the file is read
	return head[:n]
}

// IsZip reports whether the file is a ZIP archive, as a workbook is.
func (s Source) IsZip() bool { return bytes.Equal(s.Head(4), []byte("PK\x03\x04")) }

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
