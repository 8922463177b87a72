package readingfile_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/format/formattest"
	"mypage/internal/format/readingfile"
	"mypage/internal/format/table"
	"mypage/internal/testapp/expect"
)

// values lists what a file gives, each as "02-01 09:00 500", with a ? after one that is provisional.
// In the file, P stands for the supply point.
func values(content string) (all []string, err error) {
	content = strings.ReplaceAll(content, "\nP,", "\n"+point+",")
	err = readingfile.Read(source(content), func(day *readingfile.Day) error {
		for slot, wh := range day.Values {
			value := fmt.Sprint(day.Date.String()[5:], " ", billing.SlotTime(slot), " ", int64(wh))
			if day.Provisional {
				value += "?"
			}
			if wh != billing.Missing {
				all = append(all, value)
			}
		}
		return nil
	})
	return all, err
}

// titled is a file of one value, 5, at 09:00 on 1 February.
func titled(title string) string {
	return title + "\nsupply_point,日時,使用量\nP,2026-02-01 09:00,5\n"
}

// headed is the same with other headings, and no title.
func headed(time, value string) string {
	return "supply_point," + time + "," + value + "\nP,2026-02-01 09:00,5\n"
}

// remarked is the same with one more column.
func remarked(heading, cell string) string {
	return "supply_point,日時,使用量," + heading + "\nP,2026-02-01 09:00,5," + cell + "\n"
}

func TestWhatAFileSaysOfItsValuesIsObeyed(t *testing.T) {
	for want, files := range map[string][]string{
		"02-01 09:00 5": {
			titled("単位：Wh"), titled("30分値（Ｗｈ）"), titled("単位,Wh"), titled("Energy in Wh"),
			titled(`単位は "Wh" です`), titled("契約電力 50kW,単位:ワット時"),
			headed("日時", "使用量(Wh)"), headed("日時", "使用量［Wh/30分］"), headed("start", "wh"), headed("start", "kwh (Wh)"),
			remarked("単位", "Wh"), remarked("備考", "Wh"),
		},
		"02-01 09:00 5000000": {titled("[MWh]"), headed("日時", "電力量(MWh)"), remarked("unit", "MWh")},
		"02-01 18:00 5000": {
			titled("Times are UTC"), titled("時刻は協定世界時"), headed("timestamp (UTC)", "kwh"), headed("日時(GMT)", "kwh"),
			headed("start (+00:00)", "kwh"), remarked("timezone", "UTC"), remarked("tz", "Z"), remarked("x", "UTC"),
		},
		"02-01 10:00 5000": {headed("start (UTC+8)", "kwh"), remarked("tz", "+08:00")},
		"02-01 08:30 5000": {
			titled("時刻は30分の終了時刻です"), titled("Interval ending"), headed("日時（終了）", "kwh"),
			"supply_point,日付,終了時刻,kwh\nP,2026-02-01,09:00,5\n",
		},
		"02-01 09:00 5000?": {
			titled("30分値（速報値）"), titled("未確定"), headed("日時", "使用量(速報)"), remarked("quality", "速報"),
			remarked("品質", "暫定値"), remarked("quality", "Preliminary"), remarked("区分", "速報値"), remarked("速報フラグ", "1"),
		},
	} {
		for _, file := range files {
			got, err := values(file)

			expect.Allowed(t, file, err)
			expect.List(t, file, got, want)
		}
	}
}

func TestWordsAboutSomethingElseChangeNothing(t *testing.T) {
	for _, file := range []string{
		titled("契約電力：50kW"), titled("契約電力(kW),50"), titled("最大需要電力,12 kW"), titled("合計(Wh),5000"),
		titled("小売電気事業者 北の発電株式会社"), titled("販売電力量"), titled("Half-hourly usage export"),
		titled("Exported 2026-03-01 10:00 UTC"), titled("日本時間 (UTC+9)"), titled("単位：kWh"), titled("確定値"),
		titled("終了時刻,2026/2/28 24:00"), titled("W51220"), titled("累計,1234"), titled("30分単位 2026年2月"),
		titled("使用電力量とデマンド"), "最大需要電力(kW)の計算用\n" + headed("日時", "使用量(kWh)"),
		headed("日時(JST)", "使用量(kWh/30分)"), remarked("区分", "低圧"), remarked("契約単位", "kW"),
		remarked("備考", "逆潮流の設備あり"), remarked("速報フラグ", "0"), remarked("quality", "確定"),
		remarked("潮流", "順潮流"), remarked("duration", "1800"), remarked("デマンド(kW)", "10"),
		remarked("end", "2026-02-01 09:30"), remarked("終了時刻", "09:29:59"),
		"速報値と確定値\n" + remarked("quality", "確定値"),
		"supply_point,start (UTC),kwh\nP,2026-02-01T09:00+09:00,5\n",
	} {
		got, err := values(file)

		expect.Allowed(t, file, err)
		expect.List(t, file, got, "02-01 09:00 5000")
	}
}

func TestWhatCannotBeObeyedIsRefusedByName(t *testing.T) {
	for cause, files := range map[string][]string{
		"demand": {
			titled("30分デマンド値"), titled("平均電力[kW]"), headed("日時", "使用量(kW)"), headed("日時", "使用量(W)"),
			headed("日時", "デマンド"), remarked("単位", "kW"), remarked("種別", "デマンド"),
		},
		"register": {titled("積算電力量"), headed("日時", "電力量(累計)"), headed("日時", "指示数"), remarked("種別", "指示値")},
		"unit": {
			titled("単位[MW平均]"), titled("単位：千kWh"), titled("単位:0.1kWh"), headed("日時", "使用量(×10)"),
			headed("日時", "電力量(kvarh)"), remarked("単位", "円"),
		},
		"contradicts": {
			"単位：Wh\n" + headed("start", "kwh"), "UTC\n" + headed("日時(JST)", "kwh"), "単位：kWh\n" + remarked("単位", "Wh"),
		},
		"time zone": {titled("Times in PST"), headed("start (Europe/London)", "kwh"), remarked("tz", "local")},
		"generation": {
			titled("逆潮流"), titled("売電電力量"), headed("日時", "電力量(発電)"), remarked("潮流", "逆"), remarked("区分", "逆潮流"),
		},
		"half-hourly": {titled("1時間値"), titled("Hourly usage"), headed("日時", "使用量(60分値)"), remarked("間隔", "60")},
		"60 minutes":  {remarked("end", "2026-02-01 10:00"), remarked("終了時刻", "10:00")},
		"estimated":   {titled("推定値"), remarked("quality", "推定"), remarked("状態", "estimated"), remarked("推定", "true")},
		"quality":     {remarked("quality", "B"), titled("速報値と確定値"), remarked("quality", "欠測")},
	} {
		for _, file := range files {
			got, err := values(file)

			formattest.ExpectExplained(t, err)
			expect.Contains(t, file, fmt.Sprint(err), cause)
			expect.List(t, file, got)
		}
	}
}

func TestAZeroThatIsMarkedMissingIsNoReading(t *testing.T) {
	got, err := values("supply_point,start,kwh,quality\nP,2026-02-01 09:00,0,欠測\nP,2026-02-01 09:30,0,\n")

	expect.Allowed(t, "reading", err)
	expect.List(t, "values", got, "02-01 09:30 0")
}

// rows gives a row for each of some half hours after midnight on 1 February, whose value is its place from 1.
func rows(from, to, step int, write func(halfHours int) string) (all string) {
	for n, at := 1, from; at <= to; n, at = n+1, at+step {
		all += fmt.Sprint("P,", write(at), ",", n, "\n")
	}
	return all
}

func moment(halfHours int) string {
	return fmt.Sprint(february1.AddDays(halfHours/48), " ", clock(halfHours%48))
}

func TestRowsAnHourOrADayApartAreRefused(t *testing.T) {
	const header = "supply_point,start,kwh\n"
	for file, cause := range map[string]string{
		header + rows(0, 4, 2, moment):                            "60 minutes",
		header + rows(0, 47, 1, moment) + rows(48, 95, 2, moment): "60 minutes",
		header + rows(0, 6*48, 48, moment):                        "1440 minutes",
		"supply_point,date" + strings.Join(strings.SplitAfter(headings(func(n int) string {
			return clock(2 * n)
		}), ":00")[:24], "") + "\nP,2026-02-01" + strings.Repeat(",1", 24): "24 columns",
	} {
		_, err := values(file)
		expect.Contains(t, file, fmt.Sprint(err), cause)
	}

	corrections, err := values(header + rows(0, 2, 2, moment))
	expect.Allowed(t, "two corrections on the hour", err)
	expect.List(t, "those", corrections, "02-01 00:00 1000", "02-01 01:00 2000")
}

func TestTimesFromHalfPastMidnightToMidnightAreEndsUnlessHeadedAsStarts(t *testing.T) {
	sameDate := func(halfHours int) string { return "2026-02-01 " + clock(halfHours%48) }
	for name, test := range map[string]struct{ file, first string }{
		"closing on the same date": {"supply_point,日時,kwh\n" + rows(1, 48, 1, sameDate), "02-01 00:00 1000"},
		"closing on the next":      {"supply_point,日時,kwh\n" + rows(1, 48, 1, moment), "02-01 00:00 1000"},
		"running on":               {"supply_point,日時,kwh\n" + rows(1, 95, 1, moment), "02-01 00:30 1000"},
		"headed as starts":         {"supply_point,start,kwh\n" + rows(1, 48, 1, moment), "02-01 00:30 1000"},
	} {
		got, err := values(test.file)

		expect.Allowed(t, name, err)
		expect.Contains(t, name, strings.Join(got, "\n"), test.first)
	}
}

func TestARowPerDayObeysItsUnitZoneAndEdge(t *testing.T) {
	row := "\nP,2026-02-01" + headings(func(slot int) string { return strconv.Itoa(slot + 1) }) + "\n"
	inWh := headings(func(slot int) string { return clock(slot) + "(Wh)" })
	closing := headings(func(slot int) string { return clock((slot + 1) % 48) })
	for file, want := range map[string][]string{
		"supply_point,date" + inWh + row:                     {"02-01 00:00 1\n", "02-01 23:30 48\n"},
		"supply_point,date" + closing + row:                  {"02-01 00:00 1000", "02-01 23:30 48000"},
		"supply_point,date (UTC)" + headings(clock) + row:    {"02-01 09:00 1000", "02-02 08:30 48000"},
		"時刻は終了時刻\nsupply_point,date" + headings(clock) + row: {"01-31 23:30 1000", "02-01 23:00 48000"},
	} {
		got, err := values(file)

		expect.Allowed(t, file, err)
		expect.Equal(t, "values", len(got), 48)
		expect.Contains(t, file, strings.Join(got, "\n")+"\n", want...)
	}
}

func FuzzStatements(f *testing.F) {
	f.Add("単位：Wh（速報値）UTC+9", "日時(終了)", "使用量(Wh)", "quality", "確定")
	f.Add("契約電力 50kW", "start (UTC-05:30)", "kwh", "end", "2026-02-01 09:30")
	f.Fuzz(func(t *testing.T, title, time, value, heading, cell string) {
		file := fmt.Sprintf("%s\nsupply_point,%s,%s,%s\n%s,2026-02-01 09:00,5,%s\n",
			title, time, value, heading, point, cell)
		formattest.ExpectExplained(t, readingfile.Read(table.Bytes("f", []byte(file)), formattest.SoundDay(t)))
	})
}

func TestTimesThatRunFromAnyOtherHourToMidnightAreStarts(t *testing.T) {
	file := "supply_point,日時,使用量\n"
	for slot := 2; slot <= billing.SlotsPerDay+billing.SlotsPerDay; slot++ {
		day := 1 + slot/billing.SlotsPerDay
		file += fmt.Sprintf("P,2026-02-%02d %s,5\n", day, billing.SlotTime(slot%billing.SlotsPerDay))
	}

	got, err := values(file)

	expect.Allowed(t, "reading", err)
	expect.Equal(t, "the first", slices.Min(got), "02-01 01:00 5000")
	expect.Equal(t, "the last", slices.Max(got), "02-03 00:00 5000")
}
