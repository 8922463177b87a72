package imports

import (
	"bytes"
	"encoding/json"
	"errors"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/format/jepx"
	"mypage/internal/format/table"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/places"
	"mypage/internal/supply/prices"
	"mypage/internal/text/jptext"
	"mypage/lang"
	"mypage/store/db"
)

func importJEPX(op *usecase.Op, j *job) error {
	spot := billing.SpotPrices{}
	if err := jepx.ReadInto(spot, j.source); err != nil {
		return err
	}
	stored, err := prices.Spot(op, billing.Span{To: billing.NewDate(billing.LastYear, 12, 31)})
	for at, price := range spot {
		before, existed := stored[at]
		same := existed && before.Valid == price.Valid && before.Decimal.Equal(price.Decimal)
		if j.report.count(existed, same); !same && err == nil {
			text := ""
			if price.Valid {
				text = price.Decimal.String()
			}
			err = op.Q.SetSpotPrice(op, int64(at.Day), int64(at.Slot), text)
		}
	}
	return err
}

// importHolidays keeps how the published list differs from the law as this release knows it, for the years that it covers.
func importHolidays(op *usecase.Op, j *job) error {
	listed, years := map[billing.Date]bool{}, map[int]int{}
	if err := table.Read(j.source, []table.Column{required("date", "国民の祝日・休日月日", "日付", "年月日")}, func(row *table.Row) error {
		d, ok := jptext.Date(row.Text("date"))
		if !ok {
			row.Date("date") // names the fault
		} else if year := d.Month().Year(); year >= billing.FirstYear && year <= billing.LastYear && !listed[d] {
			listed[d] = true
			years[year]++
		}
		return nil
	}); err != nil {
		return err
	}
	// A year with fewer is a list of additions, which takes no holiday away.
	const wholeYear = 14
	var next, law billing.Calendar
	for d := billing.NewDate(billing.FirstYear, 1, 1); d.Month().Year() <= billing.LastYear; d++ {
		was := op.Calendar.IsNationalHoliday(d)
		is := listed[d] || was && years[d.Month().Year()] < wholeYear
		switch {
		case listed[d]:
			j.report.count(was, true)
		case was && !is:
			j.report.Corrected++
		}
		if is && !law.IsNationalHoliday(d) {
			next.Added = append(next.Added, d)
		} else if !is && law.IsNationalHoliday(d) {
			next.Removed = append(next.Removed, d)
		}
	}
	return op.Q.SetFlag(op, usecase.CalendarFlag, db.JSON(next))
}

var postalSchema = table.Schema{Headless: true, Columns: []table.Column{
	required("municipality"), column("old_code"), required("postal_code"), column("prefecture_kana"), column("city_kana"), column("town_kana"),
	required("prefecture"), required("city"), required("town"),
}}

func importPostal(op *usecase.Op, j *job) error {
	byCode := map[string][]db.PostalArea{}
	unclosed := ""
	if err := postalSchema.Read(j.source, func(row *table.Row) error {
		digits := code(row, "postal_code", 7)
		area := db.PostalArea{Municipality: code(row, "municipality", 5), City: text(row, "city", 100), Town: unclosed + text(row, "town", 1000)}
		// A long town runs over several rows, until its bracket closes.
		if unclosed = ""; strings.Count(area.Town, "（") > strings.Count(area.Town, "）") {
			unclosed = area.Town
		} else if row.OK() && strings.HasPrefix(area.Municipality, "01") {
			area.Code = digits[:3] + "-" + digits[3:]
			area.Town, area.Detail, _ = strings.Cut(strings.TrimSuffix(area.Town, "）"), "（")
			if strings.HasSuffix(area.Town, "場合") || area.Town == area.City+"一円" {
				area.Town = ""
			}
			byCode[area.Code] = append(byCode[area.Code], area)
		}
		return nil
	}); err != nil {
		return err
	}
	if unclosed != "" || len(byCode) == 0 {
		return j.source.Refuse(0, lang.T("途中で切れているか、北海道の郵便番号がありません。日本郵便のファイルをそのまま使ってください。"))
	}
	for postalCode, areas := range byCode {
		stored, err := op.Q.PostalAreas(op, postalCode)
		j.report.count(len(stored) > 0, !slices.ContainsFunc(areas, func(a db.PostalArea) bool { return !slices.Contains(stored, a) }))
		err = errors.Join(err, op.Q.ClearPostalCode(op, postalCode))
		for _, area := range areas {
			err = errors.Join(err, op.Q.AddPostalArea(op, db.AddPostalAreaParams(area)))
		}
		if err != nil {
			return err
		}
	}
	return placeContracts(op)
}

// placeContracts gives a municipality to the contracts whose address alone did not tell it.
func placeContracts(op *usecase.Op) error {
	for after := int64(0); ; {
		rows, err := op.Q.UnplacedContracts(op, after)
		if err != nil || len(rows) == 0 {
			return err
		}
		for _, row := range rows {
			c := &contracts.Contract{Contract: row}
			if c.Municipality, err = places.Locate(op, row.Address, row.PostalCode); err == nil && c.Municipality != "" && c.Municipality != row.Municipality {
				err = c.Save(op)
			}
			if after = row.ID; err != nil {
				return err
			}
		}
	}
}

var bankInFileName = regexp.MustCompile(`(?:^|\D)(\d{4})\D*\.json$`)

// importBanks reads zengin-code's list of banks, or one bank's branches, whose file is named after the bank's code.
func importBanks(op *usecase.Op, j *job) error {
	var entries map[string]struct{ Code, Name, Kana string }
	content, err := j.source.Text(16 << 20)
	if err != nil {
		return err
	}
	if bytes.ContainsRune(content, utf8.RuneError) || json.Unmarshal(content, &entries) != nil || len(entries) == 0 {
		return j.source.Refuse(0, lang.T("zengin-code の banks.json か支店のJSON（16 MBまで）を選んでください。"))
	}
	named := bankInFileName.FindStringSubmatch(strings.ToLower(filepath.Base(j.source.Name)))
	for _, key := range slices.Sorted(maps.Keys(entries)) {
		entry := entries[key]
		bank := db.Bank{BankCode: entry.Code, Name: jptext.Clean(entry.Name), Kana: jptext.Clean(entry.Kana)}
		if len(entry.Code) == 3 && named != nil {
			bank.BankCode, bank.BranchCode = named[1], entry.Code
		}
		if digits, ok := jptext.Digits(entry.Code); !ok || digits != entry.Code || len(bank.BankCode) != 4 || bank.Name == "" {
			return j.source.Refuse(0, lang.F("「%s」を読めません。支店のファイルは、branches_0116.json のように金融機関コードを名前に入れてください。", table.Excerpt(key)))
		}
		before, existed, err := db.Optional(op.Q.Bank(op, bank.BankCode, bank.BranchCode))
		j.report.count(existed, before == bank)
		if err := errors.Join(err, op.Q.SetBank(op, db.SetBankParams(bank))); err != nil {
			return err
		}
	}
	return nil
}
