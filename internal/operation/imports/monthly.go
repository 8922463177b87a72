package imports

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/supply/prices"
	"mypage/lang"
	"mypage/store/db"
)

var (
	monthColumn = table.Column{Name: "month", Aliases: []string{"bill_month", "料金月", "請求月", "請求年月", "対象年月", "年月", "月"}, Required: true}
	pointColumn = table.Column{Name: "supply_point", Aliases: []string{"供給地点特定番号", "供給地点番号", "供給地点"}, Required: true}

	priceColumns = []table.Column{
		monthColumn,
		{Name: "class", Aliases: []string{"電圧区分", "区分", "電圧"}, Required: true},
		{Name: "adjustment", Aliases: []string{"燃料費等調整単価", "燃料費調整単価", "調整単価"}, Required: true},
		{Name: "subsidy", Aliases: []string{"支援単価", "補助単価", "値引き単価"}},
		{Name: "surcharge", Aliases: []string{"再エネ賦課金単価", "再エネ賦課金", "賦課金単価"}, Required: true},
		{Name: "sample", Aliases: []string{"架空"}},
	}
	powerFactorColumns = []table.Column{pointColumn, monthColumn, {Name: "power_factor", Aliases: []string{"力率"}, Required: true}}

	classWords = words[billing.Class]{billing.Low: {"低圧"}, billing.High: {"高圧"}, billing.ExtraHigh: {"特別高圧", "特高"}}
)

// seen refuses a second, different value for one key within a file.
type seen map[string]seenValue

type seenValue struct {
	value string
	line  int
}

// first reports whether the row is the first for its key.
func (s seen) first(row *table.Row, column, key, value string) bool {
	earlier, again := s[key]
	if !again {
		s[key] = seenValue{value, row.Line()}
	} else if earlier.value != value {
		row.Fail(column, lang.F("%d行目に、同じものの別の値があります。どちらかにそろえてください。", earlier.line))
	}
	return !again
}

func importPrices(op *usecase.Op, j *job) error {
	inFile := seen{}
	return table.Read(j.source, priceColumns, func(row *table.Row) error {
		if !row.Has("subsidy") {
			row.Fail("subsidy", lang.T("この列がありません。支援のない月は0か空欄にして、列を加えてください。"))
		}
		p := db.MonthlyPrice{
			Month: row.Month("month"), Class: classWords.read(row, "class"), AdjustmentPrice: row.Decimal("adjustment"),
			SubsidyPrice: row.Decimal("subsidy"), SurchargePrice: row.Decimal("surcharge"), Sample: row.Bool("sample"),
		}
		if bad, ok := errors.AsType[*billing.PriceError](prices.Of(p).Validate()); ok {
			// The engine explains itself in English alone.
			why := lang.Given("単価として使えません。100円以内、小数2桁までで書いてください。マイナスにできるのは調整単価だけです。", bad.Problem)
			row.Fail(bad.Field, lang.F("「%s」は%s", row.Text(bad.Field), why))
		}
		if !row.OK() || !inFile.first(row, "month", p.Month.String()+string(p.Class), db.JSON(prices.Of(p))) {
			return nil
		}
		existed, same, err := prices.Set(op, p)
		j.report.count(existed, same)
		return err
	})
}

func importPowerFactors(op *usecase.Op, j *job) error {
	inFile, unknown := seen{}, unknownPoints{}
	err := table.Read(j.source, powerFactorColumns, func(row *table.Row) error {
		point, month, percent := row.SupplyPoint("supply_point"), row.Month("month"), percentage(row, "power_factor", 1)
		if !row.OK() || !inFile.first(row, "power_factor", point+month.String(), db.JSON(percent)) {
			return nil
		}
		before, err := prices.SetPowerFactor(op, point, month, percent)
		if err != nil {
			return err
		}
		j.report.count(before != 0, before == percent)
		return unknown.check(op, point)
	})
	unknown.note(&j.report)
	return err
}

// unknownPoints gathers the supply points in a file that have no contract.
type unknownPoints map[string]bool

func (u unknownPoints) check(op *usecase.Op, point string) error {
	held, err := op.Q.SupplyPointContracts(op, point)
	if len(held) == 0 {
		u[point] = true
	}
	return err
}

func (u unknownPoints) note(r *Report) {
	if len(u) > 0 {
		r.Notes = append(r.Notes, lang.F("契約のない供給地点が%d件あります。値は保存し、契約ができれば使います：%s", len(u), someOf(u)))
	}
}

func someOf(set map[string]bool) string {
	const shown = 10
	all := slices.Sorted(maps.Keys(set))
	if len(all) > shown {
		all = append(all[:shown], "…")
	}
	return strings.Join(all, ", ")
}
