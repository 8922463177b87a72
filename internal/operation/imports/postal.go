package imports

import (
	"fmt"
	"slices"
	"strings"

	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/places"
	"mypage/internal/text/jptext"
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

// officeSchema is the list of the codes that large businesses have to themselves (事業所の個別郵便番号).
var officeSchema = table.Schema{
	Headless: true,
	Columns: []table.Column{
		table.Required("municipality"),
		table.Optional("office_kana"),
		table.Optional("office"),
		table.Required("prefecture"),
		table.Required("city"),
		table.Optional("town"),
		table.Optional("lot"),
		table.Required("postal_code"),
		table.Optional("old_code"),
		table.Optional("post_office"),
		table.Optional("post_box"),
		table.Optional("one_of_several"),
		table.Optional("change"),
	},
}

// withdrawnOffice is the change of a code that is no longer in use.
const withdrawnOffice = "5"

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
	if err := file.read(j.source); err != nil {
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

func (f *postalFile) read(source table.Source) error {
	source, err := source.Unzipped()
	if err != nil {
		return err
	}
	if listsOffices(source) {
		source.Remark(table.UnreadColumns(lang.T("事業所名、旧郵便番号、取扱局、種別")))
		return officeSchema.Read(source, f.takeOffice)
	}
	source.Remark(table.UnreadColumns(lang.T("旧郵便番号、読み仮名、町域の注記のフラグ")))
	return postalSchema.Read(source, f.take)
}

// listsOffices tells the two lists apart by where the first row has its code. Faults show in the real reading.
func listsOffices(source table.Source) (offices bool) {
	_ = officeSchema.Read(source.Quiet(), func(row *table.Row) error {
		digits, isNumber := jptext.Digits(row.Text("postal_code"))
		offices = isNumber && digits != ""
		return table.ErrSeenEnough
	})
	return offices
}

func (f *postalFile) takeOffice(row *table.Row) error {
	digits := code(row, "postal_code", 7)
	area := db.PostalArea{
		Municipality: code(row, "municipality", 5),
		City:         row.Words("city", 100),
		Town:         row.Words("town", 1000),
		Detail:       row.Words("lot", 1000),
	}
	if row.OK() && strings.HasPrefix(area.Municipality, hokkaido) && row.Text("change") != withdrawnOffice {
		f.add(digits, area)
	}
	return nil
}

func (f *postalFile) add(digits string, area db.PostalArea) {
	area.Code = digits[:3] + "-" + digits[3:]
	f.byCode[area.Code] = append(f.byCode[area.Code], area)
}

func (f *postalFile) take(row *table.Row) error {
	digits := code(row, "postal_code", 7)
	municipality := code(row, "municipality", 5)
	city := row.Words("city", 100)
	town := f.unclosed + row.Words("town", 1000)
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
	f.add(digits, db.PostalArea{Municipality: municipality, City: city, Town: town, Detail: detail})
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
