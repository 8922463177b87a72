package imports_test

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"

	"mypage/billing"
	"mypage/internal/demo"
	"mypage/internal/format/gridxml"
	"mypage/internal/format/readingfile"
	"mypage/internal/format/table"
	"mypage/internal/supply/metering"
	"mypage/internal/testapp"
)

func zipped(t testing.TB, messages ...string) string {
	t.Helper()
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for i, message := range messages {
		file, err := archive.Create(fmt.Sprint(i, ".xml"))
		testapp.Must(t, err)
		_, err = io.WriteString(file, message)
		testapp.Must(t, err)
	}
	testapp.Must(t, archive.Close())
	return out.String()
}

func message(body string) string {
	return `<?xml version="1.0"?><SBD-MSG><JPMGRP><JPTRM>` + body + `</JPTRM></JPMGRP></SBD-MSG>`
}

func monthly(kwh, more string) string {
	return message(`<JPM00010><JPMR00010><JP06400>0199990000000000000099</JP06400><JP06405>1</JP06405></JPMR00010><JPMR00010><JPM00013><JPMR00013><JPM00014><JPMR00014><JP06424>` + kwh +
		`</JP06424><JP06219>01</JP06219><X/></JPMR00014></JPM00014><JP06423>20261130</JP06423></JPMR00013></JPM00013><JP06400>` + point + `</JP06400>` + more + `</JPMR00010></JPM00010><JP06401>202612</JP06401>`)
}

func daily(secondMeter string) string {
	meter := func(fields string) string {
		return `<JPMR00011><JP06400>` + point + `</JP06400>` + fields + `</JPMR00011>`
	}
	return message(`<JP06116>20261130</JP06116><JPM00010><JPMR00010><JP06219>01</JP06219><JPM00011>` + meter(`<JP06122>0</JP06122><JP06125>0.1</JP06125>`) + meter(secondMeter) + `</JPM00011></JPMR00010></JPM00010>`)
}

func TestConfirmedValuesOutrankProvisionalOnes(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.Import("readings", daily(`<JP06122>1</JP06122>`))
	if got := day(t, app, "2026-11-30")[0]; got != billing.Missing {
		t.Errorf("one meter of two gave %d", got)
	}
	for i, step := range []struct {
		file            string
		shown, billable billing.Wh
	}{{daily(`<JP06122>0</JP06122><JP06123>0.2</JP06123>`), 300, -1}, {monthly("0.4", ""), 400, 400}, {daily(`<JP06125>0.8</JP06125>`), 400, 400}, {monthly("0.5", ""), 500, 500}} {
		report, d := app.Import("readings", zipped(t, step.file)), testapp.Date("2026-11-30")
		known, err := metering.Billable(app.Op(), point, billing.Span{From: d, To: d}, metering.Latest)
		if billable := cmp.Or(known.Readings[d], billing.BlankDay())[0]; err != nil || day(t, app, "2026-11-30")[0] != step.shown || billable != step.billable || len(report.Notes) != 1 {
			t.Errorf("step %d: billable %d, %+v, %v", i, billable, report, err)
		}
	}
}

func TestTheGridSetsPowerFactorsAndReadingDays(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.AddHome(0, "2026-11-01")
	app.Import("readings", zipped(t, monthly("1", `<JP06406>97</JP06406><JP06446>20261229</JP06446>`)))
	factor, err := app.Op().Q.PowerFactor(t.Context(), point, billing.NewMonth(2026, 11))
	if period := app.At(point).Cycle().Period(billing.NewMonth(2026, 12)); err != nil || factor != 97 || period.To != testapp.Date("2026-12-28") {
		t.Errorf("%d%%, %s, %v", factor, period, err)
	}
}

func TestDamagedMessagesAreRefusedWhole(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for want, bad := range map[string]string{
		"1.xml:1: column JP06424": monthly("-1", ""), "cannot be read as XML": monthly("1", "")[:300], "too large or too deeply": strings.Repeat("<a>", 100),
		"too large or": message(strings.Repeat("x", 2<<20)), "not one of the grid's": "<html/>",
	} {
		if _, err := app.TryImport("readings", zipped(t, monthly("1", ""), bad)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
	if day(t, app, "2026-11-30")[0] != billing.Missing {
		t.Error("the sound message was kept")
	}
}

func FuzzGridXML(f *testing.F) {
	f.Add([]byte(monthly("0.4", `<JP06406>97</JP06406>`)))
	f.Add([]byte(daily(`<JP06125>0.8</JP06125>`)))
	f.Add([]byte(zipped(f, monthly("1", ""))))
	f.Fuzz(func(t *testing.T, content []byte) {
		err := gridxml.Read(table.Bytes("f", content), gridxml.Sink{Day: soundDay(t), Monthly: func(gridxml.Monthly) error { return nil }})
		refusedClearly(t, err)
	})
}

func FuzzReadings(f *testing.F) {
	f.Add([]byte("supply_point,start,kwh\n" + point + ",2026-01-31T15:00Z,0.5\n"))
	f.Add([]byte("供給地点特定番号\t年月日\t時刻\t使用量\n" + point + "\t令和8年2月1日\t24:00\t1,000.5\n"))
	f.Add([]byte(string(demo.ReadingsHeader()) + point + ",2026-02-01," + strings.Repeat(",0.01", 48)))
	f.Fuzz(func(t *testing.T, content []byte) {
		refusedClearly(t, readingfile.Read(table.Bytes("f", content), soundDay(t)))
	})
}

func soundDay(t *testing.T) func(*readingfile.Day) error {
	return func(d *readingfile.Day) error {
		if year := d.Date.Month().Year(); !billing.IsSupplyPoint(d.SupplyPoint) || year < billing.FirstYear-1 || year > billing.LastYear+1 || slices.Min(d.Values[:]) < billing.Missing {
			t.Errorf("it let through %+v", d)
		}
		return nil
	}
}

func refusedClearly(t *testing.T, err error) {
	if faults, ok := errors.AsType[*table.Faults](err); err != nil && (!ok || len(faults.List) == 0 || faults.List[0].Cause.JA == "") {
		t.Errorf("an unexplained failure: %v", err)
	}
}

func FuzzTable(f *testing.F) {
	f.Add([]byte("題\n\nname;date;amount\r\n\"a\"\"b\";2026/2/1;▲1,000\n合計;;1"))
	f.Add([]byte("\xff\xfen\x00a\x00m\x00e\x00\n\x00x\x00"))
	f.Fuzz(func(t *testing.T, content []byte) {
		refusedClearly(t, table.Read(table.Bytes("f", content), []table.Column{{Name: "name", Required: true}, {Name: "date"}, {Name: "amount"}}, func(row *table.Row) error {
			_, _ = row.Date("date"), row.Decimal("amount")
			if name := row.Text("name"); row.OK() && (!utf8.ValidString(name) || strings.ContainsRune(name, utf8.RuneError)) {
				t.Errorf("it let through %q", name)
			}
			return nil
		}))
	})
}

func TestMessagesAreReadInTheirDeclaredEncoding(t *testing.T) {
	t.Parallel()
	for name, charset := range map[string]encoding.Encoding{"UTF-16": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "Shift_JIS": japanese.ShiftJIS, "UTF-8": unicode.UTF8BOM} {
		file, err := charset.NewEncoder().String(strings.Replace(monthly("0.4", "<JP06120>見本</JP06120>"), "?>", ` encoding="`+name+`"?>`, 1))
		testapp.Must(t, err)
		app := testapp.New(t)
		if app.Import("readings", file); day(t, app, "2026-11-30")[0] != 400 {
			t.Errorf("%s was misread", name)
		}
	}
}
