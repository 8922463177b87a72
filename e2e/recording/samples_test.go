package recording

import (
	"fmt"
	"strings"

	"mypage/billing"
	"mypage/internal/demo"
	"mypage/internal/testapp"
)

// sampleFiles are what is uploaded, by name.
var sampleFiles = map[string]string{
	"empty.csv":    "",
	"junk.txt":     "not,what\nwas,asked for\n",
	"evidence.pdf": "%PDF-1.7 証明書",

	"contracts.csv": "customer_number,name,postal_code,address,supply_point,plan,size,start_on,reading_day,payment\n" +
		"C0001,見本 太郎,060-0001,札幌市中央区架空町1-1," + demo.SupplyPoint(600) + ",lv-standard-b,30,2026-12-01,1,slip\n",
	"readings.csv":      "supply_point,start,kwh\n" + demo.SupplyPoint(0) + ",2026-11-02 00:00,9.5\n",
	"prices.csv":        "month,class,adjustment,subsidy,surcharge\n2027-01,low,-2.73,0,3.98\n",
	"power-factors.csv": "supply_point,month,power_factor\n" + demo.SupplyPoint(5) + ",2026-12,98\n",
	"payments.csv":      "paid_on,amount,customer_number,payer,id\n2026-12-18,3000,D0002,カクウ イチロウ,T0001\n",
	"postal.csv":        "01108,004,0040000,ﾎ,ｻ,ｲ,北海道,札幌市厚別区,以下に掲載がない場合\n",
	"jepx.csv":          spotPrices(),
}

// spotPrices covers the months behind the adjustment for February 2027.
func spotPrices() string {
	var file strings.Builder
	file.WriteString("受渡日,時刻コード,エリアプライス北海道(円/kWh)\n")
	for day := testapp.Date("2026-09-01"); day <= testapp.Date("2026-11-30"); day++ {
		for slot := range billing.SlotsPerDay {
			fmt.Fprintf(&file, "%s,%d,10.00\n", day, slot+1)
		}
	}
	return file.String()
}
