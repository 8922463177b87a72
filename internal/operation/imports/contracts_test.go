package imports_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/demo"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

const secondPoint = "0199990000000000000002"

// cells are a contract's, by column. Those left out are a home's.
type cells map[string]string

func (c cells) with(more cells) cells {
	all := maps.Clone(c)
	maps.Copy(all, more)
	return all
}

func contractsFile(rows ...cells) string {
	home := cells{
		"customer_number": "C1", "name": "見本 一郎", "address": "富良野市架空町1", "supply_point": point,
		"plan": "lv-standard-b", "size": "30", "start_on": "2026-04-01",
	}
	all := home
	for _, row := range rows {
		all = all.with(row)
	}
	columns := slices.Sorted(maps.Keys(all))
	file := strings.Join(columns, ",") + "\n"
	for _, row := range rows {
		var values []string
		for _, column := range columns {
			values = append(values, home.with(row)[column])
		}
		file += strings.Join(values, ",") + "\n"
	}
	return file
}

var (
	bankAccount = cells{
		"bank_code": "9999", "branch_code": "001", "account_type": "1", "account_number": "7654321",
		"account_holder": "ミホン",
	}
	office  = cells{"plan": "hv-business", "size": "200"}
	reserve = cells{"plan": "hv-reserve-line", "size": "", "supply_point": secondPoint, "main_supply_point": point}
)

func TestAnImportedContractObeysTheRulesOfItsPlan(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	snow, measured := cells{"plan": "hv-snow-b", "size": "100"}, office.with(cells{"size": ""})
	for name, c := range map[string]struct {
		row  cells
		want string
	}{
		"a closed plan":          {row: snow},
		"no such plan":           {row: cells{"plan": "lv-nothing"}, want: "plan"},
		"35 A":                   {row: cells{"size": "35"}, want: "size"},
		"35 A, with a reason":    {row: cells{"size": "35", "size_exception": "旧契約"}},
		"no size, with a reason": {row: cells{"size": "", "size_exception": "旧契約"}, want: "size"},
		"a measured home":        {row: cells{"measured": "yes"}, want: "measured"},
		"no size and no demands": {row: measured, want: "size"},
		"11 demands":             {row: measured.with(cells{"earlier_demands": "0 1999 3 4 5 6 7 8 9 10 11"})},
		"12 demands": {
			row: measured.with(cells{"earlier_demands": strings.Repeat("1 ", 12)}), want: "earlier_demands",
		},
		"a demand of 2,000 kW":    {row: measured.with(cells{"earlier_demands": "2000"}), want: "earlier_demands"},
		"a negative demand":       {row: measured.with(cells{"earlier_demands": "-1"}), want: "earlier_demands"},
		"a demand in words":       {row: measured.with(cells{"earlier_demands": "many"}), want: "earlier_demands"},
		"high voltage by card":    {row: office.with(cells{"payment": "card"}), want: "payment"},
		"one day of supply":       {row: cells{"end_on": "2026-04-02"}},
		"no day of supply":        {row: cells{"end_on": "2026-04-01"}, want: "end_on"},
		"read on the 31st":        {row: cells{"reading_day": "31"}},
		"read on the 32nd":        {row: cells{"reading_day": "32"}, want: "reading_day"},
		"snow from April":         {row: snow.with(cells{"snow_minimum_from": "4"}), want: "snow_minimum_from"},
		"shorter hours":           {row: snow.with(cells{"off_hours": "17:00-18:00"}), want: "off_hours"},
		"hours on a plan without": {row: cells{"off_hours": "evening"}, want: "off_hours"},
		"an inspection on no day": {row: office.with(cells{"inspection_days": "soon"}), want: "inspection_days"},
		"part of an account":      {row: bankAccount.with(cells{"account_number": ""}), want: "account_number"},
		"a holder in kanji":       {row: bankAccount.with(cells{"account_holder": "見本"}), want: "account_holder"},
		"outside Hokkaido":        {row: cells{"supply_point": "0399990000000000000001"}, want: "supply_point"},
	} {
		expect.Equal(t, name, columnsAtFault(dryRun(app, "contracts", contractsFile(c.row))), c.want)
	}
}

func TestAnImportedContractBringsItsPastAndItsSettings(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)

	app.Import("contracts", contractsFile(
		cells{
			"name": "見本株式会社", "kana": "みほん", "plan": "hv-business", "size": "", "earlier_demands": "110 120",
			"last_plan_change": "2026-06-01", "previous_plan": "hv-business-tou", "reading_day": "15",
			"end_on": "2028-01-01",
		},
		cells{
			"customer_number": "C2", "supply_point": secondPoint, "plan": "hv-snow-b", "size": "100",
			"earlier_demands":   "90",
			"snow_minimum_from": "11", "off_hours": "18:00-20:00", "inspection_days": "2027-03-01",
		}))

	c, snow := app.At(point), app.At(secondPoint)
	changed := date("2026-06-01")
	expect.Equal(t, "service", c.On(app.Today()).Service, billing.Service{Plan: "hv-business", Measured: true})
	expect.Equal(t, "locks", c.PlanHistory(app.Today()), billing.PlanHistory{LastChange: changed, LeftLocked: changed})
	expect.Equal(t, "demands", c.EarlierDemands, "110 120")
	expect.List(t, "reading days", []int64{c.ReadingDay, snow.ReadingDay}, 15, 1)
	expect.List(t, "reasons to end", []string{c.EndReason, snow.EndReason}, contracts.EndRequested, "")
	expect.List(t, "companies", []bool{app.CustomerOf(c).Company, app.CustomerOf(snow).Company}, true, false)
	expect.Equal(t, "kana", app.CustomerOf(c).Kana, "ミホン")
	expect.Date(t, "formed", c.FormedOn, "2026-04-01")
	expect.Equal(t, "the snow contract", snow.On(app.Today()), contracts.State{
		Service: billing.Service{Plan: "hv-snow-b", Size: 100}, Payment: billing.Debit, SnowFrom: time.November,
	})
	expect.Equal(t, "its hours", snow.OffHours, "18:00-20:00")
	inspections, err := app.Op().Q.InspectionDays(t.Context(), snow.ID)
	testapp.Must(t, err)
	expect.List(t, "inspections", inspections, date("2027-03-01"))
}

func TestImportedTemporarySupplyEndsWithItsPeriod(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	temporary := cells{"plan": "hv-temp-business", "size": "100"}

	app.Import("contracts", contractsFile(
		temporary.with(cells{"end_on": "2027-03-01"}), temporary.with(cells{"supply_point": secondPoint})))

	expect.Equal(t, "with an end", app.At(point).EndReason, contracts.EndTemporary)
	expect.Equal(t, "with none", app.At(secondPoint).EndReason, "")
	expect.Equal(t, "one number is one customer", app.At(point).CustomerID, app.At(secondPoint).CustomerID)
}

func TestAnImportedAccountIsCollectedAtOnceAndAMissingOneIsPointedOut(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for _, row := range []cells{bankAccount, {"payment": "slip"}, {"assigned_to": "提携先"}} {
		report, err := dryRun(app, "contracts", contractsFile(row))
		testapp.Must(t, err)
		expect.Equal(t, "notes", len(report.Notes), 1)
		expect.Contains(t, "the one note", notesOf(report), "Assumed")
	}

	report := app.Import("contracts", contractsFile(bankAccount, cells{"supply_point": secondPoint}))

	mandate, err := app.At(point).Mandate(app.Op(), contracts.MandateActive)
	testapp.Must(t, err)
	expect.Equal(t, "known to the bank", mandate.CollectedOnce, true)
	expect.Contains(t, "notes", notesOf(report), "1 contract(s)", secondPoint)
}

func TestAFileCannotPutTwoContractsOnOneDayOrOneNumberOnTwoNames(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.Import("contracts", contractsFile(cells{"end_on": "2026-10-01"}))
	next := cells{"customer_number": "C2", "name": "次の方", "start_on": "2026-10-01"}
	for name, c := range map[string]struct {
		rows []cells
		want string
	}{
		"the next occupant, twice": {rows: []cells{next, next}},
		"the next, a day early":    {rows: []cells{next.with(cells{"start_on": "2026-09-30"})}, want: "supply_point"},
		"the next, in two sizes":   {rows: []cells{next, next.with(cells{"size": "40"})}, want: "supply_point"},
		"another holder of it":     {rows: []cells{next.with(cells{"start_on": "2026-04-01"})}, want: "supply_point"},
		"a stored number, renamed": {rows: []cells{next.with(cells{"customer_number": "C1"})}, want: "customer_number"},
		"a new number on two names": {
			rows: []cells{next, next.with(cells{"supply_point": secondPoint, "name": "別人"})}, want: "name",
		},
	} {
		report, err := dryRun(app, "contracts", contractsFile(c.rows...))
		expect.Equal(t, name, columnsAtFault(report, err), c.want)
		if err == nil {
			expect.Equal(t, name+": counts", countsOf(report), counts{added: 1})
		}
	}
}

func TestARowCorrectsAnImportedContractOnlyWhileNothingRestsOnIt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.Import("contracts", contractsFile(bankAccount.with(cells{"inspection_days": "2027-03-01"})))
	before := app.At(point)
	mended := cells{"size": "40", "name": "見本 市郎"}

	report := app.Import("contracts", contractsFile(mended))

	c := app.At(point)
	mandate, err := c.Mandate(app.Op(), contracts.MandateActive)
	testapp.Must(t, err)
	inspections, err := app.Op().Q.InspectionDays(t.Context(), c.ID)
	testapp.Must(t, err)
	expect.Equal(t, "counts", countsOf(report), counts{corrected: 1})
	expect.List(t, "id, size and mandate", []int64{c.ID, c.On(app.Today()).Size, mandate.ID}, before.ID, 40, 0)
	expect.List(t, "inspections", inspections)
	expect.Equal(t, "name", app.CustomerOf(c).Name, "見本 市郎")

	app.Do(c.CustomerID, func(op *usecase.Op) error { return customers.AddNote(op, "使用中") })

	expect.Equal(t, "the same row in use", countsOf(app.Import("contracts", contractsFile(mended)+"\n")),
		counts{unchanged: 1})
	expect.Equal(t, "another", columnsAtFault(app.TryImport("contracts", contractsFile(cells{"size": "50"}))),
		"supply_point")
}

func TestAFileNeverOverwritesAContractThatWasFormedHere(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Start: "2026-04-01", Contract: db.Contract{SupplyPoint: point}})

	file := contractsFile(cells{"customer_number": app.CustomerOf(c).Number})
	refused := columnsAtFault(app.TryImport("contracts", file))

	expect.Equal(t, "column", refused, "supply_point")
}

func TestAReserveTakesItsMainContractsSizeWhereverThatStandsInTheFile(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)

	app.Import("contracts", contractsFile(reserve, office))

	c := app.At(secondPoint)
	expect.Equal(t, "main contract", c.MainContractID.ID(), app.At(point).ID)
	expect.Equal(t, "main plan", c.MainPlan, "hv-business")
	expect.Equal(t, "size", c.On(app.Today()).Size, 200)
}

func TestAReserveWhoseMainSupplyIsElsewhereKeepsThatPlan(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)

	app.Import("contracts", contractsFile(cells{"plan": "hv-reserve-line", "size": "200", "main_plan": "hv-power-tou"}))

	expect.Equal(t, "main plan", app.At(point).MainPlan, "hv-power-tou")
}

func TestAnImportedReserveNeedsAMainSupplyOfItsClass(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	alone := reserve.with(cells{"main_supply_point": "", "size": "200"})
	const wrongMain = "main_supply_point"
	for name, c := range map[string]struct {
		rows []cells
		want string
	}{
		"a main plan elsewhere": {rows: []cells{alone.with(cells{"main_plan": "hv-power"})}},
		"no main supply":        {rows: []cells{alone}, want: "main_plan"},
		"no size of its own": {
			rows: []cells{alone.with(cells{"main_plan": "hv-power", "size": ""})},
			want: "size",
		},
		"a low-voltage main plan": {
			rows: []cells{reserve.with(cells{"main_plan": "lv-power"}), office},
			want: "main_plan",
		},
		"a reserve as main plan": {
			rows: []cells{alone.with(cells{"main_plan": "hv-reserve-source"})},
			want: "main_plan",
		},
		"a size not on offer": {rows: []cells{reserve.with(cells{"size": "2000"}), office}, want: "size"},
		"a home as main":      {rows: []cells{reserve, {}}, want: wrongMain},
		"a reserve as main": {
			rows: []cells{reserve, alone.with(cells{"supply_point": point, "main_plan": "hv-power"})}, want: wrongMain,
		},
		"someone else's main": {rows: []cells{reserve, office.with(cells{"customer_number": "C2"})}, want: wrongMain},
		"a main at another point": {
			rows: []cells{reserve, office.with(cells{"supply_point": "0199990000000000000003"})}, want: wrongMain,
		},
		"a main that has ended": {
			rows: []cells{reserve, office.with(cells{"start_on": "2025-04-01", "end_on": "2026-04-01"})},
			want: wrongMain,
		},
		"a measured main": {rows: []cells{reserve, office.with(cells{"measured": "yes"})}, want: "size"},
	} {
		expect.Equal(t, name, columnsAtFault(dryRun(app, "contracts", contractsFile(c.rows...))), c.want)
	}
}

func TestAContractsFileSaysWhoGetsPostAndIsToldOfSitesOutsideHokkaido(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	const header = "customer_number,name,address,supply_point,plan,size,start_on,payment,書面の郵送\n"
	report := app.Import("contracts", header+
		"A1,見本 一,東京都千代田区1,"+demo.SupplyPoint(1)+",lv-standard-b,30,2026-04-01,slip,yes\n"+
		"A2,見本 二,富良野市架空町2,"+demo.SupplyPoint(2)+",lv-standard-b,30,2026-04-01,slip,\n")

	expect.Equal(t, "by post", app.CustomerOf(app.At(demo.SupplyPoint(1))).ByPost, true)
	expect.Equal(t, "left blank", app.CustomerOf(app.At(demo.SupplyPoint(2))).ByPost, false)
	expect.Contains(t, "notes", fmt.Sprint(report.Notes),
		"1 contract(s) have an address or postal code outside Hokkaido", demo.SupplyPoint(1))
}
