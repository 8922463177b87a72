package imports_test

import (
	"fmt"
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/banks"
	"mypage/internal/procedure/decisions"
	"mypage/internal/testapp"
)

func TestANewHolidayNeedsNoRelease(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.Import("holidays", "国民の祝日・休日月日,国民の祝日・休日名称\n1955/1/1,元日\n2027/6/8,架空の日\n")
	app.Do(0, func(op *usecase.Op) error {
		for date, want := range map[string][3]bool{"2027-06-08": {true, true, true}, "2027-01-11": {true, true, true}, "2026-05-06": {true, true, true}, "2026-09-22": {true, true, true}, "2026-01-02": {false, true, true}} {
			d := testapp.Date(date)
			if got := [3]bool{op.Calendar.IsNationalHoliday(d), op.Calendar.IsTariffHoliday(d), op.Calendar.IsBankHoliday(d)}; got != want {
				t.Errorf("%s: national, tariff and bank are %v", date, got)
			}
		}
		return nil
	})
}

func TestPostalRowsAreJoinedAndBanksFoundByName(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.Import("contracts", "customer_number,name,postal_code,address,supply_point,plan,size,start_on\nX,見本,066-0005,協和1,"+point+",lv-standard-b,30,2026-11-01\n")
	row := strings.ReplaceAll("01224,066,0660005,ﾎ,ﾁ,ｷ,北海道,千歳市,%s\n", ",", "\t")
	app.Import("postal", fmt.Sprintf(row+row+row, "協和（１、２－", "３、４－", "５番地）"))
	areas, err := app.Op().Q.PostalAreas(t.Context(), "066-0005")
	if err != nil || len(areas) != 1 || app.At(point).Municipality != "01224" || areas[0].Town != "協和" || areas[0].Detail != "１、２－３、４－５番地" {
		t.Errorf("%+v, %v", areas, err)
	}
	app.Import("banks", `{"9998":{"code":"9998","name":"架空","kana":"カクウ"}}`)
	for _, typed := range []string{"架空銀行", "かくう", "９９９８"} {
		if code, err := banks.FindBank(app.Op(), typed); code != "9998" {
			t.Errorf("%s: %q, %v", typed, code, err)
		}
	}
	if _, err := app.TryImport("banks", `{"101":{"code":"101","name":"本店"}}`); err == nil {
		t.Error("branches of no bank were accepted")
	}
}

func TestAPriceVersionEnteredLateCorrectsAndNeverDoubles(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddHome(0, "2026-11-01")
	app.Meter(c, "2026-11-01", "2026-11-30", 200)
	source := billing.DefaultCatalog().Source()
	app.Import("plans", strings.ReplaceAll(source, "from = 2026-11-01", "from = 2027-11-01"))
	app.Run("2026-11")
	before := app.Bill(c, "2026-11")
	app.Import("plans", source)
	queued := app.Queue(requests.Correction)
	if len(queued) != 1 || app.Run("2026-11").Issued != 0 {
		t.Fatalf("%d corrections queued", len(queued))
	}
	app.Do(0, func(op *usecase.Op) error {
		_, err := decisions.Decide(op, queued[0].Reference, queued[0].Version, decisions.Approve, "")
		return err
	})
	after := app.Bill(c, "2026-11")
	if app.Check(); len(after.Priced.Segments) != 1 || after.Priced.Segments[0].Version != testapp.Date("2026-11-01") || after.Total == before.Total || app.Balance(c) != after.Total {
		t.Errorf("%+v, balance %d", after.Priced.Segments, app.Balance(c))
	}
}

func TestPaymentFilesThatOverlapDoubleNothing(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddHome(0, "2026-11-01")
	header, row := "paid_on,amount,customer_number,reversed\n", "2026-12-01,1000,T0,"
	app.Import("payments", header+row+"\n"+row+"\n")
	app.Import("payments", header+row+"\n"+row+"\n2026-12-02,50,T0,\n2026-12-02,7,nobody,\n")
	app.Import("payments", header+row+"yes\n")
	if app.Check(); app.Balance(c) != -1050 {
		t.Errorf("balance %d", app.Balance(c))
	}
}
