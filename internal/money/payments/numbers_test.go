package payments_test

import (
	"fmt"
	"regexp"
	"testing"

	"mypage/internal/demo"
	"mypage/internal/money/payments"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestACustomersNumberIsFoundInAPayersNameButNotByChance(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	file := "customer_number,name,address,supply_point,plan,size,start_on\n"
	numbers := []string{"7000000001", "AB-1234", "1", "2026", "00001", "0000001", "70000"}
	for n, number := range numbers {
		file += fmt.Sprint(number, ",見本,札幌市,", demo.SupplyPoint(n), ",lv-standard-b,30,2026-02-01\n")
	}
	app.Import("contracts", file)

	for payer, want := range map[string]string{
		"７００００００００１ホツカイ":       "7000000001",
		"ﾎﾂｶｲ 70000ｰ00001":     "7000000001",
		"7000000001TARO":       "7000000001",
		"ab 1234 ﾎﾂｶｲ":         "AB-1234",
		"振込AB1234":             "AB-1234",
		"2026ﾎﾂｶｲ":             "2026",
		"振込１ ﾎﾂｶｲ":             "",
		"ﾃﾞﾝｷ 2026ﾈﾝ":          "",
		"170000000019":         "",
		"202602 0000001":       "",
		"7000000001 ﾄ AB-1234": "",
	} {
		paid := app.Receive(payments.Incoming{Amount: 1, PaidOn: app.Today(), Payer: payer})

		var got string
		if paid.CustomerID != 0 {
			got = numbers[paid.CustomerID-1]
		}
		expect.Equal(t, payer, got, want)
	}
}

func FuzzNamedBill(f *testing.F) {
	f.Add("202602ｰ0000001ﾎﾂｶｲ")
	shape := regexp.MustCompile(`^(20\d{4}-\d{7})?$`)
	f.Fuzz(func(t *testing.T, payer string) {
		if number := payments.NamedBill("", payer); !shape.MatchString(number) {
			t.Errorf("%q gives %q", payer, number)
		}
	})
}
