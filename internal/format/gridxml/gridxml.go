// Package gridxml streams the grid operator's usage messages, zipped or bare. The
// outline comes from public parsers, not from the standard.
package gridxml

import (
	"archive/zip"
	"bytes"
	"cmp"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"

	"mypage/billing"
	"mypage/internal/format/readingfile"
	"mypage/internal/format/table"
)

// Monthly is what a monthly message says of a supply point besides its readings.
type Monthly struct {
	SupplyPoint string
	Month       billing.Month
	// LastDay is the last day that it has readings for.
	LastDay     billing.Date
	PowerFactor int64
	NextReading billing.Date
	// Revision is its message's, as [RevisionOf] gives it.
	Revision int64
	// Mismatch is zero unless a stated total differs from the half hours by more than rounding.
	Mismatch Mismatch
}

// Mismatch is a month's total, and what its half hours add up to.
type Mismatch struct{ Stated, Summed billing.Wh }

// Sink takes what is read.
type Sink struct {
	Day     func(*readingfile.Day) error
	Monthly func(Monthly) error
	// NoData, if set, hears of each supply point that a message lists without its values.
	NoData func(supplyPoint string)
}

// marksAndSpace is what can stand before the first tag, in UTF-8 or UTF-16.
const marksAndSpace = "\uFEFF\xff\xfe\x00 \t\r\n"

// Is reports whether a file is XML, or a ZIP archive that is neither a workbook nor a table's.
func Is(source table.Source) bool {
	if !source.IsZip() {
		start := bytes.TrimLeft(source.Head(64), marksAndSpace)
		return bytes.HasPrefix(start, []byte("<"))
	}
	entries, err := source.Entries()
	if err != nil || source.IsWorkbook() {
		return false
	}
	return !slices.ContainsFunc(entries, func(entry *zip.File) bool { return tableName.MatchString(entry.Name) })
}

var (
	tableName = regexp.MustCompile(`(?i)\.(csv|tsv|xlsx)$`)
	// monthlyName is the message's code, a date, the revision and the part.
	monthlyName = regexp.MustCompile(`(?i)W512[12]0\d{8}(\d{2})\d{5}(\D|$)`)
)

// RevisionOf reads the name of a monthly message's file. The first, 00, gives 1, and any other name 0.
func RevisionOf(name string) int64 {
	parts := monthlyName.FindStringSubmatch(filepath.Base(name))
	if parts == nil {
		return 0
	}
	revision, _ := strconv.ParseInt(parts[1], 10, 64) // matched as digits
	return revision + 1
}

// Read reads every message in the file. Faults come back as a [*table.Faults].
func Read(source table.Source, sink Sink) error {
	revision := RevisionOf(source.Name)
	if source.IsZip() {
		return (&archives{sink: sink}).read(source, revision, 1)
	}
	err := newMessage(source.Name, revision, sink).read(source.Stream())
	return cmp.Or(source.Err(), err)
}
