// Package charset reads a text file however it was saved: as UTF-8, CP932 or UTF-16.
package charset

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"os"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
)

const byteOrderMark = "\uFEFF"

// Encoding is how a file's bytes become text.
type Encoding struct {
	// decoder is nil for UTF-8.
	decoder encoding.Encoding
	// Sound is set when the whole file is known to decode, so that its text needs no check.
	Sound bool
}

// Detect looks through a whole file. One that is neither UTF-8 nor UTF-16 is taken to be CP932.
func Detect(file io.ReaderAt, size int64) (Encoding, error) {
	head := make([]byte, 512)
	n, _ := file.ReadAt(head, 0) // a failure shows again in the survey
	head = head[:n]
	if order, found := detectUTF16(head); found {
		return Encoding{decoder: unicode.UTF16(order, unicode.UseBOM)}, nil
	}
	survey, err := surveyUTF8(io.NewSectionReader(file, 0, size))
	if err != nil {
		return Encoding{}, err
	}
	// UTF-8 with a few bad bytes is damaged UTF-8: as CP932 it would read as nonsense, without a complaint.
	isUTF8 := survey.bad == 0 || survey.wide > survey.bad || bytes.HasPrefix(head, []byte(byteOrderMark))
	if !isUTF8 {
		return Encoding{decoder: japanese.ShiftJIS}, nil
	}
	return Encoding{Sound: survey.bad == 0 && !survey.lost}, nil
}

// detectUTF16 goes by a byte order mark, or by the zero that stands beside each ASCII character.
func detectUTF16(head []byte) (order unicode.Endianness, found bool) {
	var evenZeros, oddZeros int
	for i, b := range head {
		switch {
		case b == 0 && i%2 == 0:
			evenZeros++
		case b == 0:
			oddZeros++
		}
	}
	prevail := func(zeros, others int) bool { return zeros > len(head)/8 && zeros > 4*others }
	switch {
	case bytes.HasPrefix(head, []byte{0xFF, 0xFE}), prevail(oddZeros, evenZeros):
		return unicode.LittleEndian, true
	case bytes.HasPrefix(head, []byte{0xFE, 0xFF}), prevail(evenZeros, oddZeros):
		return unicode.BigEndian, true
	}
	return order, false
}

// utf8Survey is what a file looks like when it is read as UTF-8.
type utf8Survey struct {
	// wide counts Japanese-sized characters, and bad the bytes that are not UTF-8.
	wide, bad int
	// lost is set by signs of text that an earlier conversion lost.
	lost bool
}

const (
	surveyBytes = 1 << 16
	// enoughWide is where counting stops, but for blocks that are damaged.
	enoughWide = 1000
)

func surveyUTF8(from io.Reader) (utf8Survey, error) {
	var survey utf8Survey
	reader := bufio.NewReaderSize(from, surveyBytes)
	for {
		block, err := reader.Peek(surveyBytes)
		if len(block) == 0 && errors.Is(err, io.EOF) {
			return survey, nil
		}
		if err != nil && !errors.Is(err, io.EOF) {
			return survey, err
		}
		if len(block) == surveyBytes {
			block = withoutLastRune(block)
		}
		survey.add(block)
		_, _ = reader.Discard(len(block)) // just peeked
	}
}

// withoutLastRune leaves a character that may be cut in two to the next block.
func withoutLastRune(block []byte) []byte {
	for back := 1; back <= utf8.UTFMax; back++ {
		if utf8.RuneStart(block[len(block)-back]) {
			return block[:len(block)-back]
		}
	}
	return block
}

func (s *utf8Survey) add(block []byte) {
	s.lost = s.lost || bytes.IndexByte(block, 0) >= 0 || bytes.Contains(block, []byte("\uFFFD"))
	if s.wide >= enoughWide && utf8.Valid(block) {
		return
	}
	for i := 0; i < len(block); {
		if block[i] < utf8.RuneSelf {
			i++
			continue
		}
		_, size := utf8.DecodeRune(block[i:])
		i += size
		switch {
		case size == 1:
			s.bad++
		case size >= 3:
			s.wide++
		}
	}
}

// Buffered is how much of a text can be peeked at.
const Buffered = 1 << 16

// Text returns a stream as UTF-8 without a byte order mark. What cannot be decoded becomes U+FFFD.
func (e Encoding) Text(stream io.Reader) *bufio.Reader {
	if e.decoder != nil {
		stream = e.decoder.NewDecoder().Reader(stream)
	}
	reader := bufio.NewReaderSize(stream, Buffered)
	start, _ := reader.Peek(len(byteOrderMark)) // a failure shows again when the text is read
	if string(start) == byteOrderMark {
		_, _ = reader.Discard(len(byteOrderMark)) // just peeked
	}
	return reader
}

// Decode returns a small file as UTF-8. It gives the line of the first bytes that are in no encoding, or 0.
func Decode(content []byte) (text string, garbledLine int) {
	detected, _ := Detect(bytes.NewReader(content), int64(len(content))) // memory does not fail
	decoded, _ := io.ReadAll(detected.Text(bytes.NewReader(content)))
	wasUTF8 := detected.decoder == nil && utf8.Valid(decoded)
	if at := bytes.IndexRune(decoded, utf8.RuneError); at >= 0 && !wasUTF8 {
		return "", 1 + bytes.Count(decoded[:at], []byte("\n"))
	}
	return string(decoded), 0
}

// ReadSmall reads a file or a pipe of up to 1 MB, and reports whether that was all of it.
func ReadSmall(path string) (content []byte, fits bool, err error) {
	const limit = 1 << 20
	file, err := os.Open(path)
	if err != nil {
		return nil, false, err
	}
	content, err = io.ReadAll(io.LimitReader(file, limit+1))
	return content, len(content) <= limit, errors.Join(err, file.Close())
}
