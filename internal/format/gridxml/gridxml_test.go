package gridxml_test

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"

	"mypage/billing"
	"mypage/internal/format/formattest"
	"mypage/internal/format/gridxml"
	"mypage/internal/format/readingfile"
	"mypage/internal/format/table"
	"mypage/internal/testapp/expect"
)

var november30 = billing.NewDate(2026, 11, 30)

// sent is what reached the sink.
type sent struct {
	days    []readingfile.Day
	monthly []gridxml.Monthly
	noData  []string
}

func source(content string) table.Source { return table.Bytes("grid", []byte(content)) }

func read(content string) (sent, error) {
	var got sent
	err := gridxml.Read(source(content), gridxml.Sink{
		Day: func(day *readingfile.Day) error {
			got.days = append(got.days, *day)
			return nil
		},
		Monthly: func(info gridxml.Monthly) error {
			got.monthly = append(got.monthly, info)
			return nil
		},
		NoData: func(point string) { got.noData = append(got.noData, point) },
	})
	return got, err
}

// onlyDay wants a file to be read as one day.
func onlyDay(t *testing.T, content string) readingfile.Day {
	t.Helper()
	got, err := read(content)
	if err != nil || len(got.days) != 1 {
		t.Fatalf("got %d days, %v", len(got.days), err)
	}
	return got.days[0]
}

func TestAMonthlyMessageGivesConfirmedDaysAndWhatComesWithThem(t *testing.T) {
	message := formattest.Monthly("0.4", `<JP06406>97</JP06406><JP06446>20261229</JP06446>`)

	day := onlyDay(t, message)
	got, _ := read(message)

	expect.Equal(t, "date", day.Date, november30)
	expect.Equal(t, "provisional", day.Provisional, false)
	expect.List(t, "the first two half hours", day.Values[:2], 400, billing.Missing)
	expect.List(t, "facts, of the supply point with data alone", got.monthly, gridxml.Monthly{
		SupplyPoint: formattest.Point,
		Month:       billing.NewMonth(2026, 12),
		LastDay:     november30,
		PowerFactor: 97,
		NextReading: billing.NewDate(2026, 12, 29),
	})
}

func TestADailyMessageAddsUpASupplyPointsMeters(t *testing.T) {
	for _, second := range []string{`<JP06123>0.2</JP06123>`, `<JP06122>0</JP06122><JP06125>0.2</JP06125>`} {
		day := onlyDay(t, formattest.Daily(second))

		expect.Equal(t, "date", day.Date, november30)
		expect.Equal(t, "provisional", day.Provisional, true)
		expect.Equal(t, second, day.Values[0], 300)
	}
}

func TestAHalfHourThatOneMeterMissedIsNotSent(t *testing.T) {
	got, err := read(formattest.Daily(`<JP06122>1</JP06122><JP06123>0.2</JP06123>`))

	expect.Allowed(t, "reading", err)
	expect.List(t, "days", got.days)
}

func TestAFaultNamesItsTagAndNoFactsAreSent(t *testing.T) {
	sound := formattest.Monthly("0.4", "")
	for place, message := range map[string]string{
		"1:JP06424": formattest.Monthly("-1", ""),
		"1:JP06406": formattest.Monthly("0.4", `<JP06406>101</JP06406>`),
		"1:JP06446": formattest.Monthly("0.4", `<JP06446>20260230</JP06446>`),
		"1:JP06219": strings.Replace(sound, ">01<", ">49<", 1),
		"1:JP06400": strings.Replace(sound, formattest.Point, "0399990000000000000001", 1),
		"0:JP06401": strings.Replace(sound, "202612", "202613", 1),
		"0:":        formattest.Message(""),
	} {
		got, err := read(message)

		expect.List(t, "faults", formattest.Places(err), place)
		expect.List(t, "facts after "+place, got.monthly)
	}
}

func TestMessagesAreReadInTheirDeclaredEncoding(t *testing.T) {
	for name, charset := range map[string]encoding.Encoding{
		"UTF-16":    unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"Shift_JIS": japanese.ShiftJIS,
		"UTF-8":     unicode.UTF8BOM,
	} {
		message := formattest.Monthly("0.4", "<JP06120>見本</JP06120>")
		file, err := charset.NewEncoder().String(strings.Replace(message, "?>", ` encoding="`+name+`"?>`, 1))
		expect.Allowed(t, "encoding", err)

		expect.Equal(t, name+" is known for XML", gridxml.Is(source(file)), true)
		expect.Equal(t, name, onlyDay(t, file).Values[0], 400)
	}
}

func TestAnArchiveGivesEveryMessageAndMayNotBeEmpty(t *testing.T) {
	got, err := read(formattest.Zipped(t, formattest.Monthly("0.4", ""), formattest.Monthly("0.5", "")))
	expect.Allowed(t, "two messages", err)
	expect.Equal(t, "days", len(got.days), 2)

	_, err = read(formattest.Zipped(t, formattest.Monthly("0.4", ""), "<html/>"))
	expect.Contains(t, "a stray file", fmt.Sprint(err), "grid/1.xml: ")

	_, err = read(formattest.Zipped(t))
	expect.List(t, "no message", formattest.Places(err), "1:")
}

func TestATableIsNotTakenForAMessage(t *testing.T) {
	var workbook bytes.Buffer
	expect.Allowed(t, "writing", table.WriteWorkbook(&workbook, func(func(...table.Cell) error) error { return nil }))

	expect.Equal(t, "a workbook", gridxml.Is(source(workbook.String())), false)
	expect.Equal(t, "CSV", gridxml.Is(source("supply_point,start,kwh\n")), false)
	expect.Equal(t, "an archive", gridxml.Is(source(formattest.Zipped(t, formattest.Message("")))), true)
}

func TestASinksFailureStopsTheReading(t *testing.T) {
	full := errors.New("the disk is full")
	sink := gridxml.Sink{Day: func(*readingfile.Day) error { return full }}

	err := gridxml.Read(source(formattest.Monthly("0.4", "")), sink)

	expect.Equal(t, "the error", err, full)
}

func TestOurShareIsBilledAndEachTotalIsHeldAgainstItsHalfHours(t *testing.T) {
	const shared = `100</JP06424><JP06425>40.5</JP06425><JP06424>100`
	for totals, want := range map[string]gridxml.Mismatch{
		``: {},
		`<JP06426>101</JP06426><JP06427>40</JP06427>`:  {},
		`<JP06426>102</JP06426><JP06427>41</JP06427>`:  {Stated: 102_000, Summed: 100_000},
		`<JP06426>100</JP06426><JP06427>100</JP06427>`: {Stated: 100_000, Summed: 40_500},
	} {
		got, err := read(formattest.Monthly(shared, totals))

		expect.Allowed(t, totals, err)
		expect.Equal(t, "the half hour", got.days[0].Values[0], 40_500)
		expect.Equal(t, totals, got.monthly[0].Mismatch, want)
	}
}

func TestASameDayMessageGivesOneHalfHourAndReportsAPointWithNone(t *testing.T) {
	const other, third = "0199990000000000000002", "0199990000000000000003"
	const ours = `<JP06400>` + formattest.Point + `</JP06400><JP06122>0</JP06122>`

	got, err := read(formattest.SameDay(
		ours+`<JP06123>12</JP06123>`,
		`<JPM00011><JPMR00011>`+ours+`<JP06125>0.5</JP06125></JPMR00011></JPM00011>`,
		`<JP06400>`+other+`</JP06400><JP06122>1</JP06122>`,
		`<JP06400>`+third+`</JP06400>`,
	))

	if err != nil || len(got.days) != 1 {
		t.Fatalf("got %d days, %v", len(got.days), err)
	}
	day := got.days[0]
	expect.Equal(t, "date", day.Date, november30)
	expect.Equal(t, "provisional", day.Provisional, true)
	expect.List(t, "from 08:30", day.Values[17:20], billing.Missing, 12_500, billing.Missing)
	expect.List(t, "points with no data", got.noData, third, other)
}

func TestArchivesNestAndAMessageTakesTheRevisionOfTheNearestName(t *testing.T) {
	type file = formattest.File
	message := formattest.Monthly("0.4", "")
	inner := formattest.Archive(t,
		file{Name: "data.xml", Content: message},
		file{Name: "folder/W51220202612010500001.xml", Content: message},
	)
	nested := formattest.Archive(t, file{Name: "W51210202612010200000.zip", Content: inner})

	got, err := read(nested)

	if err != nil || len(got.days) != 2 {
		t.Fatalf("got %d days, %v", len(got.days), err)
	}
	expect.List(t, "revisions, from 1", []int64{got.days[0].Revision, got.days[1].Revision}, 3, 6)
	for range 3 {
		nested = formattest.Zipped(t, nested)
	}
	_, err = read(nested)
	expect.Contains(t, "five deep", fmt.Sprint(err), "at most 4")
}

func FuzzGridXML(f *testing.F) {
	f.Add([]byte(formattest.SameDay(`<JP06400>` + formattest.Point + `</JP06400><JP06125>0.5</JP06125>`)))
	f.Add([]byte(formattest.Monthly("1</JP06424><JP06425>1</JP06425><JP06424>1", `<JP06426>9</JP06426>`)))
	f.Add([]byte(formattest.Zipped(f, formattest.Zipped(f, formattest.Monthly("1", "")))))
	f.Add([]byte(formattest.Monthly("0.4", `<JP06406>97</JP06406>`)))
	f.Add([]byte(formattest.Daily(`<JP06125>0.8</JP06125>`)))
	f.Add([]byte(formattest.Zipped(f, formattest.Monthly("1", ""))))
	f.Fuzz(func(t *testing.T, content []byte) {
		sink := gridxml.Sink{Day: formattest.SoundDay(t), Monthly: func(gridxml.Monthly) error { return nil }}
		formattest.ExpectExplained(t, gridxml.Read(table.Bytes("f", content), sink))
	})
}
