package table

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
)

// textEncoding is how a file's bytes become text.
type textEncoding struct {
	// decoder is nil for UTF-8.
	decoder encoding.Encoding
	// sound is set when the whole file is known to decode, so that rows need no check.
	sound bool
}

func detectEncoding(s Source) (textEncoding, error) {
	head := s.Head(512)
	var evenZeros, oddZeros int
	for i, b := range head {
		if b == 0 && i%2 == 0 {
			evenZeros++
		} else if b == 0 {
			oddZeros++
		}
	}
	switch {
	case bytes.HasPrefix(head, []byte{0xFF, 0xFE}), oddZeros > len(head)/8 && oddZeros > 4*evenZeros:
		return textEncoding{decoder: unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)}, nil
	case bytes.HasPrefix(head, []byte{0xFE, 0xFF}), evenZeros > len(head)/8 && evenZeros > 4*oddZeros:
		return textEncoding{decoder: unicode.UTF16(unicode.BigEndian, unicode.UseBOM)}, nil
	}
	wide, bad, lost, err := surveyUTF8(io.NewSectionReader(s.Data, 0, s.Size))
	// UTF-8 with a few bad bytes is damaged UTF-8: as CP932 it would read as nonsense, without a complaint.
	if bad == 0 || wide > bad || bytes.HasPrefix(head, []byte("\uFEFF")) {
		return textEncoding{sound: bad == 0 && !lost}, err
	}
	return textEncoding{decoder: japanese.ShiftJIS}, err
}

// surveyUTF8 counts Japanese-sized characters and bytes that are not UTF-8, and looks for signs of text already lost.
func surveyUTF8(from io.Reader) (wide, bad int, lost bool, err error) {
	const chunk = 1 << 16
	reader := bufio.NewReaderSize(from, chunk)
	for {
		block, err := reader.Peek(chunk)
		if len(block) == 0 {
			if errors.Is(err, io.EOF) {
				err = nil
			}
			return wide, bad, lost, err
		}
		for back := 1; len(block) == chunk && back <= utf8.UTFMax; back++ {
			if utf8.RuneStart(block[chunk-back]) {
				block = block[:chunk-back]
			}
		}
		lost = lost || bytes.IndexByte(block, 0) >= 0 || bytes.Contains(block, []byte("\uFFFD"))
		if wide < 1000 || !utf8.Valid(block) {
			blockWide, blockBad := countRunes(block)
			wide, bad = wide+blockWide, bad+blockBad
		}
		_, _ = reader.Discard(len(block)) // just peeked
	}
}

func countRunes(block []byte) (wide, bad int) {
	for i := 0; i < len(block); {
		if block[i] < utf8.RuneSelf {
			i++
			continue
		}
		_, size := utf8.DecodeRune(block[i:])
		if i += size; size == 1 {
			bad++
		} else if size >= 3 {
			wide++
		}
	}
	return wide, bad
}

// text returns the source as UTF-8 without a byte order mark.
func (e textEncoding) text(s Source) *bufio.Reader {
	stream := s.Stream()
	if e.decoder != nil {
		stream = e.decoder.NewDecoder().Reader(stream)
	}
	reader := bufio.NewReaderSize(stream, sampleBytes)
	if mark, _ := reader.Peek(3); string(mark) == "\uFEFF" {
		_, _ = reader.Discard(3) // just peeked
	}
	return reader
}

// Text returns up to limit bytes of the source as UTF-8, however it was saved.
func (s Source) Text(limit int64) ([]byte, error) {
	encoding, err := detectEncoding(s)
	if err != nil {
		return nil, err
	}
	return io.ReadAll(io.LimitReader(encoding.text(s), limit))
}
