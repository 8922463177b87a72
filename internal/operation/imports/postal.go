package imports

import (
	"fmt"
	"slices"
	"strings"

	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/places"
	"mypage/lang"
	"mypage/store/db"
)

var postalSchema = table.Schema{
	Headless: true,
	Columns: []table.Column{
		table.Required("municipality"),
		table.Optional("old_code"),
		table.Required("postal_code"),
		table.Optional("prefecture_kana"),
		table.Optional("city_kana"),
		table.Optional("town_kana"),
		table.Required("prefecture"),
		table.Required("city"),
		table.Required("town"),
	},
}

// hokkaido begins the code of each of its municipalities.
const hokkaido = "01"

// postalFile gathers Hokkaido's areas from Japan Post's list.
type postalFile struct {
	byCode map[string][]db.PostalArea
	// unclosed is the start of a long town, which runs over several rows until its bracket closes.
	unclosed string
}

func importPostal(op *usecase.Op, j *job) error {
	file := &postalFile{byCode: map[string][]db.PostalArea{}}
	if err := postalSchema.Read(j.source, file.take); err != nil {
		return err
	}
	if file.unclosed != "" || len(file.byCode) == 0 {
		return j.source.Refuse(0,
			lang.T("途中で切れているか、北海道の郵便番号がありません。日本郵便のファイルをそのまま使ってください。"))
	}
	for postalCode, areas := range file.byCode {
		if err := replaceAreas(op, &j.report, postalCode, areas); err != nil {
			return fmt.Errorf("store postal code %s: %w", postalCode, err)
		}
	}
	return placeContracts(op)
}

func (f *postalFile) take(row *table.Row) error {
	digits := code(row, "postal_code", 7)
	municipality := code(row, "municipality", 5)
	city := text(row, "city", 100)
	town := f.unclosed + text(row, "town", 1000)
	if strings.Count(town, "（") > strings.Count(town, "）") {
		f.unclosed = town
		return nil
	}
	f.unclosed = ""
	if !row.OK() || !strings.HasPrefix(municipality, hokkaido) {
		return nil
	}

	town, detail, _ := strings.Cut(strings.TrimSuffix(town, "）"), "（")
	// The list has words such as 以下に掲載がない場合 where a code is for no one town.
	isRemark := strings.HasSuffix(town, "場合") || town == city+"一円"
	if isRemark {
		town = ""
	}
	area := db.PostalArea{
		Code:         digits[:3] + "-" + digits[3:],
		Municipality: municipality,
		City:         city,
		Town:         town,
		Detail:       detail,
	}
	f.byCode[area.Code] = append(f.byCode[area.Code], area)
	return nil
}

func replaceAreas(op *usecase.Op, report *Report, postalCode string, areas []db.PostalArea) error {
	stored, err := op.Q.PostalAreas(op, postalCode)
	if err != nil {
		return err
	}
	anyNew := slices.ContainsFunc(areas, func(area db.PostalArea) bool { return !slices.Contains(stored, area) })
	report.count(len(stored) > 0, !anyNew)
	if err := op.Q.ClearPostalCode(op, postalCode); err != nil {
		return err
	}
	for _, area := range areas {
		if err := op.Q.AddPostalArea(op, db.AddPostalAreaParams(area)); err != nil {
			return err
		}
	}
	return nil
}

// placeContracts gives a municipality to the contracts whose address alone did not tell it.
func placeContracts(op *usecase.Op) error {
	var after int64
	for {
		rows, err := op.Q.UnplacedContracts(op, after)
		if err != nil {
			return fmt.Errorf("list the contracts with no municipality: %w", err)
		}
		if len(rows) == 0 {
			return nil
		}
		for _, row := range rows {
			if err := placeContract(op, row); err != nil {
				return err
			}
			after = row.ID
		}
	}
}

func placeContract(op *usecase.Op, row db.Contract) error {
	municipality, err := places.Locate(op, row.Address, row.PostalCode)
	if err != nil {
		return err
	}
	if municipality == "" || municipality == row.Municipality {
		return nil
	}
	c := &contracts.Contract{Contract: row}
	c.Municipality = municipality
	return c.Save(op)
}
