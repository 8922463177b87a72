// Package formattest makes outside files for tests, and holds what must be true of reading any file.
package formattest

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/format/readingfile"
	"mypage/internal/format/table"
)

// Point is the supply point that the made-up files are about.
const Point = "0199990000000000000001"

// Zipped puts messages in an archive, as 0.xml, 1.xml and so on.
func Zipped(t testing.TB, messages ...string) string {
	t.Helper()
	var files []File
	for i, message := range messages {
		files = append(files, File{Name: fmt.Sprint(i, ".xml"), Content: message})
	}
	return Archive(t, files...)
}

// File is one to put in an archive.
type File struct{ Name, Content string }

// Archive zips files.
func Archive(t testing.TB, files ...File) string {
	t.Helper()
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, given := range files {
		file, err := archive.Create(given.Name)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := io.WriteString(file, given.Content); err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// Message wraps a body as one of the grid's messages.
func Message(body string) string {
	return `<?xml version="1.0"?><SBD-MSG><JPMGRP><JPTRM>` + body + `</JPTRM></JPMGRP></SBD-MSG>`
}

// Monthly is December 2026's message, with Point's value for the first half hour of 30 November and any more tags.
// Its tags are out of order, one is unknown, and another supply point has no data.
func Monthly(kwh, more string) string {
	const noData = `<JPMR00010><JP06400>0199990000000000000099</JP06400><JP06405>1</JP06405></JPMR00010>`
	halfHour := `<JPMR00014><JP06424>` + kwh + `</JP06424><JP06219>01</JP06219><X/></JPMR00014>`
	day := `<JPMR00013><JPM00014>` + halfHour + `</JPM00014><JP06423>20261130</JP06423></JPMR00013>`
	record := `<JPMR00010><JPM00013>` + day + `</JPM00013><JP06400>` + Point + `</JP06400>` + more + `</JPMR00010>`
	return Message(`<JPM00010>` + noData + record + `</JPM00010><JP06401>202612</JP06401>`)
}

// Daily is a message of the first half hour of 30 November 2026. Point has a meter with 0.1 kWh, and a second.
func Daily(secondMeter string) string {
	meter := func(tags string) string { return `<JPMR00011><JP06400>` + Point + `</JP06400>` + tags + `</JPMR00011>` }
	meters := meter(`<JP06122>0</JP06122><JP06125>0.1</JP06125>`) + meter(secondMeter)
	record := `<JPMR00010><JP06219>01</JP06219><JPM00011>` + meters + `</JPM00011></JPMR00010>`
	return Message(`<JP06116>20261130</JP06116><JPM00010>` + record + `</JPM00010>`)
}

// SameDay is a message of the half hour from 09:00 on 30 November 2026, with a record for each meter's tags.
func SameDay(meters ...string) string {
	records := `<JPMR00010>` + strings.Join(meters, `</JPMR00010><JPMR00010>`) + `</JPMR00010>`
	return Message(`<JP06116>20261130</JP06116><JPM00010>` + records + `</JPM00010><JP06219>19</JP06219>`)
}

// SoundDay returns a sink that fails the test on a day which no reader should let through.
func SoundDay(t testing.TB) func(*readingfile.Day) error {
	return func(d *readingfile.Day) error {
		year := d.Date.Month().Year()
		inRange := year >= billing.FirstYear-1 && year <= billing.LastYear+1
		if !billing.IsSupplyPoint(d.SupplyPoint) || !inRange || slices.Min(d.Values[:]) < billing.Missing {
			t.Errorf("it let through %+v", d)
		}
		return nil
	}
}

// ExpectExplained wants no error, or a refusal of the file that gives its reason.
func ExpectExplained(t testing.TB, err error) {
	t.Helper()
	if err == nil {
		return
	}
	faults, refused := errors.AsType[*table.Faults](err)
	if !refused || len(faults.List) == 0 || faults.List[0].Cause.JA == "" {
		t.Errorf("an unexplained failure: %v", err)
	}
}

// Places lists a refused file's faults, each as "line:column", or gives the text of any other error.
func Places(err error) (places []string) {
	if err == nil {
		return nil
	}
	faults, refused := errors.AsType[*table.Faults](err)
	if !refused {
		return []string{err.Error()}
	}
	for _, f := range faults.List {
		places = append(places, fmt.Sprint(f.Line, ":", f.Column))
	}
	return places
}
