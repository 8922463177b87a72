package readingfile_test

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/format/formattest"
	"mypage/internal/format/readingfile"
	"mypage/internal/format/table"
	"mypage/internal/testapp/expect"
)

const point = formattest.Point

var february1 = billing.NewDate(2026, 2, 1)

func source(content string) table.Source { return table.Bytes("readings.csv", []byte(content)) }

func readOne(t *testing.T, content string) billing.Readings {
	t.Helper()
	readings, err := readingfile.ReadOne(source(content))
	if err != nil {
		t.Fatal(err)
	}
	return readings
}

// first returns 1 February, which may be missing.
func first(readings billing.Readings) *billing.DayReadings {
	return cmp.Or(readings[february1], billing.BlankDay())
}

// headings returns 48 of them, each after a comma.
func headings(of func(slot int) string) (all string) {
	for slot := range billing.SlotsPerDay {
		all += "," + of(slot)
	}
	return all
}

func clock(halfHours int) string { return fmt.Sprintf("%d:%02d", halfHours/2, halfHours%2*30) }

func TestAHalfHourLandsOnItsOwnDay(t *testing.T) {
	for _, test := range []struct {
		columns, row string
		slot         int
	}{
		{columns: "start", row: "2026-02-01 23:30", slot: 47},
		{columns: "年月日,時刻", row: "2026/2/1,24:00", slot: 47},
		{columns: "日付,時刻コード", row: "令和8年2月1日,48", slot: 47},
		{columns: "start", row: "2026-01-31T15:00Z", slot: 0},
		{columns: "start", row: "2026-01-31T10:30-05:00", slot: 1},
		{columns: "日時", row: "2026-02-01T09:30:00+09:00", slot: 19},
		{columns: "date,時刻", row: "20260201,0:00", slot: 0},
		{columns: "date,時間帯", row: "20260201,23:30-0:00", slot: 47},
		{columns: "start", row: "2026/2/1 12:30 AM", slot: 1},
		{columns: "start", row: "2026/2/1 1:00 PM", slot: 26},
		{columns: "end", row: "2026-02-01 00:30", slot: 0},
		{columns: "end", row: "2026-02-02 00:00", slot: 47},
	} {
		readings := readOne(t, "供給地点特定番号,"+test.columns+",使用量\n"+point+","+test.row+",0.5\n")

		expect.Equal(t, test.row, first(readings)[test.slot], 500)
	}
}

func TestAFileThatWritesMidnightAs24GivesEnds(t *testing.T) {
	day := first(readOne(t, "date,time,kwh\n2026-02-01,0:30,0.1\n2026-02-01,24:00,0.2\n"))

	expect.List(t, "the first, second and last", []billing.Wh{day[0], day[1], day[47]}, 100, billing.Missing, 200)
}

func TestARowPerDayMayBeHeadedByStartsEndsOrNumbers(t *testing.T) {
	values := headings(func(slot int) string { return strconv.Itoa(slot) })
	for name, heading := range map[string]func(slot int) string{
		"starts":  clock,
		"ends":    func(slot int) string { return clock(slot + 1) },
		"ranges":  func(slot int) string { return clock(slot) + "-" + clock(slot+1) },
		"numbers": func(slot int) string { return strconv.Itoa(slot + 1) },
	} {
		day := first(readOne(t, "date"+headings(heading)+"\n2026-02-01"+values+"\n"))

		expect.List(t, name, []billing.Wh{day[0], day[1], day[47]}, 0, 1000, 47_000)
	}
}

func TestNothingIsRoundedPerHalfHour(t *testing.T) {
	readings := readOne(t, "date"+headings(clock)+"\n2026-02-01"+strings.Repeat(",0.01", 48)+"\n")

	total, missing := first(readings).Total()
	expect.Equal(t, "total", total, 480)
	expect.Equal(t, "missing", missing, 0)
}

func TestEnergyIsReadToTheWh(t *testing.T) {
	for cell, want := range map[string]billing.Wh{
		"":        billing.Missing,
		"2":       2000,
		"0.25":    250,
		"0.001":   1,
		"0.0005":  1,
		"0.0004":  0,
		"1,000.5": 1_000_500,
		"０．５":     500,
		"2000000": 2_000_000_000,
	} {
		wh, problem := readingfile.ParseKWh(cell)
		expect.Equal(t, cell, wh, want)
		expect.Equal(t, cell+": problem", problem.EN, "")
	}
	for _, cell := range []string{"-0.1", "many", "2000000.001", "1.2.3"} {
		_, problem := readingfile.ParseKWh(cell)
		expect.Equal(t, cell+" is accepted", problem.IsZero(), false)
	}
}

func TestAFaultNamesItsLineAndColumn(t *testing.T) {
	for file, place := range map[string]string{
		"start,kwh\n2026-02-01 00:15,1\n":                        "2:start",
		"start,kwh\n2026-02-01 0:00 PM,1\n":                      "2:start",
		"start,kwh\n2026-02-01T00:00+05:45,1\n":                  "2:start",
		"date,slot,kwh\n2026-02-01,49,1\n":                       "2:slot",
		"start,kwh\n2026-02-01 00:00,1\n2026-02-01 00:00,2\n":    "3:kwh",
		"date,time,kwh\n2026-02-01,0:00,1\n2026-02-01,24:00,1\n": "3:time",
		"start,使用量(kW)\n2026-02-01 00:00,1\n":                    "1:",
		"date,kwh\n2026-02-01,1\n":                               "1:",
	} {
		_, err := readingfile.ReadOne(source(file))
		expect.List(t, file, formattest.Places(err), place)
	}
}

func TestOnlyAFileOfOneSupplyPointMayLeaveItOut(t *testing.T) {
	const unnamed = "start,kwh\n2026-02-01 00:00,1\n"
	const two = "supply_point,start,kwh\n" +
		point + ",2026-02-01 00:00,1\n" +
		"0199990000000000000002,2026-02-01 00:00,1\n"

	expect.Equal(t, "unnamed, as one", first(readOne(t, unnamed))[0], 1000)
	err := readingfile.Read(source(unnamed), formattest.SoundDay(t))
	expect.Contains(t, "unnamed, as any", fmt.Sprint(err), "supply_point")

	expect.Allowed(t, "two, as any", readingfile.Read(source(two), formattest.SoundDay(t)))
	_, err = readingfile.ReadOne(source(two))
	expect.List(t, "two, as one", formattest.Places(err), "0:")
}

func TestProvisionalValuesAreLeftOutOfOneSupplyPointsReadings(t *testing.T) {
	day := first(readOne(t, "start,kwh,quality\n2026-02-01 00:00,1,速報値\n2026-02-01 00:30,2,\n"))

	expect.List(t, "the first two half hours", day[:2], billing.Missing, 2000)
}

func FuzzReadings(f *testing.F) {
	f.Add([]byte("supply_point,start,kwh\n" + point + ",2026-01-31T15:00Z,0.5\n"))
	f.Add([]byte("供給地点特定番号\t年月日\t時刻\t使用量\n" + point + "\t令和8年2月1日\t24:00\t1,000.5\n"))
	f.Add([]byte("supply_point,date,quality" + headings(clock) + "\n" +
		point + ",2026-02-01," + strings.Repeat(",0.01", 48)))
	f.Fuzz(func(t *testing.T, content []byte) {
		formattest.ExpectExplained(t, readingfile.Read(table.Bytes("f", content), formattest.SoundDay(t)))
	})
}
