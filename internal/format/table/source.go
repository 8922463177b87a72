// Package table reads and writes tabular files. One reader serves every import,
// so that each way of saving a file is handled once.
package table

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"mypage/lang"
)

// The limits, set above a month of half-hourly rows for 100,000 contracts.
const (
	MaxBytes     = 16 << 30
	MaxRows      = 200_000_000
	MaxLineBytes = 1 << 20
	// MaxFaults is how many faults one refusal lists.
	MaxFaults = 50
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

// Open makes a source of a file.
func Open(path string) (Source, io.Closer, error) {
	file, err := os.Open(path)
	if err != nil {
		return Source{}, nil, err
	}
	info, err := file.Stat()
	if err == nil && !info.Mode().IsRegular() {
		err = fmt.Errorf("%s is a folder or a pipe; name a file", path)
	}
	if err != nil {
		return Source{}, nil, errors.Join(err, file.Close())
	}
	return Source{Name: path, Data: file, Size: info.Size()}, file, nil
}

// Head returns up to n bytes from the start.
func (s Source) Head(n int) []byte {
	head := make([]byte, n)
	n, _ = s.Data.ReadAt(head, 0) // a failure shows again when the file is read
	return head[:n]
}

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
	if p.done += int64(n); p.report != nil {
		p.report(p.done)
	}
	return n, err
}

// Fault is one thing wrong with a file. Line and Column are set where they are known.
type Fault struct {
	Line   int       `json:"line,omitempty"`
	Column string    `json:"column,omitempty"`
	Cause  lang.Text `json:"cause"`
}

func (f Fault) Error() string {
	if f.Column == "" {
		return f.Cause.EN
	}
	return "column " + f.Column + ": " + f.Cause.EN
}

// Faults refuses a file. More is set when reading stopped at MaxFaults.
type Faults struct {
	File string  `json:"file"`
	List []Fault `json:"list"`
	More bool    `json:"more,omitempty"`
}

func (f *Faults) Error() string {
	var lines []string
	for _, fault := range f.List {
		place := f.File
		if fault.Line > 0 {
			place = fmt.Sprintf("%s:%d", f.File, fault.Line)
		}
		lines = append(lines, place+": "+fault.Error())
	}
	if f.More {
		lines = append(lines, fmt.Sprintf("%s: stopped after %d faults; there may be more", f.File, len(f.List)))
	}
	return strings.Join(lines, "\n")
}

// Add records faults, and reports whether there is room for more.
func (f *Faults) Add(faults ...Fault) bool {
	if f.List = append(f.List, faults...); len(f.List) > MaxFaults {
		f.List, f.More = f.List[:MaxFaults], true
	}
	return !f.More
}

// Err returns the faults as an error, or nil if there are none.
func (f *Faults) Err() error {
	if len(f.List) == 0 {
		return nil
	}
	return f
}
