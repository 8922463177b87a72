package demo

import (
	"fmt"

	"mypage/billing"
)

// site is one of the demo's contracts.
type site struct {
	// customer is a persona's key.
	customer                  string
	name, postalCode, address string
	plan                      string
	// size is 0 for a measured one.
	size    int64
	payment billing.Payment
	load    shape
	// kw is the load's scale, in hundredths of a kW.
	kw billing.Wh
	// months is how long it has been supplied.
	months billing.Month
}

// history is how many months the demo has, with the present one.
const history = 25

// SupplyPoint returns the nth made-up supply point.
func SupplyPoint(n int) string { return fmt.Sprintf("019999%016d", n+1) }

// siteAt returns the index in sites of a supply point that the demo began with.
func siteAt(supplyPoint string) (n int, found bool) {
	for n := range sites {
		if SupplyPoint(n) == supplyPoint {
			return n, true
		}
	}
	return 0, false
}

// pricedFrom returns the first day on which the site's plan has prices.
func (s site) pricedFrom() billing.Date {
	return billing.DefaultCatalog().Plan(s.plan).Versions[0].From
}

// sites are in the order of their supply points.
var sites = []site{
	{
		customer:   "home",
		postalCode: "060-0000",
		address:    "札幌市中央区架空町1-2-3",
		plan:       "lv-standard-b",
		size:       40,
		payment:    billing.Debit,
		load:       household,
		kw:         62,
		months:     history,
	},
	{
		customer:   "paper",
		postalCode: "070-0000",
		address:    "旭川市架空町4-5",
		plan:       "lv-standard-b",
		size:       30,
		payment:    billing.Slip,
		load:       household,
		kw:         45,
		months:     history,
	},
	{
		customer:   "electric",
		postalCode: "080-0000",
		address:    "帯広市架空町6-7",
		plan:       "lv-time3",
		size:       10,
		payment:    billing.Debit,
		load:       storageHeating,
		kw:         420,
		months:     history,
	},
	{
		customer:   "flooded",
		postalCode: "076-0000",
		address:    "富良野市架空町8-9",
		plan:       "lv-standard-b",
		size:       30,
		payment:    billing.Debit,
		load:       household,
		kw:         55,
		months:     14,
	},
	{
		customer:   "relieved",
		postalCode: "076-0000",
		address:    "富良野市架空町10-1",
		plan:       "lv-standard-b",
		size:       40,
		payment:    billing.Debit,
		load:       household,
		kw:         65,
		months:     14,
	},
	{
		customer:   "factory",
		name:       "石狩工場",
		postalCode: "061-3200",
		address:    "石狩市架空町2-1",
		plan:       "hv-power-tou",
		payment:    billing.Debit,
		load:       plant,
		kw:         32000,
		months:     history,
	},
	{
		customer:   "factory",
		name:       "本社",
		postalCode: "060-0000",
		address:    "札幌市北区架空町3-3",
		plan:       "hv-business",
		size:       120,
		payment:    billing.Debit,
		load:       office,
		kw:         7800,
		months:     history,
	},
	{
		customer:   "factory",
		name:       "駐車場の融雪",
		postalCode: "061-3200",
		address:    "石狩市架空町2-2",
		plan:       "hv-snow-a",
		size:       80,
		payment:    billing.Debit,
		load:       snowMelting,
		kw:         6200,
		months:     history,
	},
	{
		customer:   "factory",
		name:       "自家発補給",
		postalCode: "061-3200",
		address:    "石狩市架空町2-3",
		plan:       "hv-standby-b-small",
		size:       150,
		payment:    billing.Debit,
		load:       standby,
		kw:         9000,
		months:     8,
	},
	{
		customer:   "factory",
		name:       "本社の予備線",
		postalCode: "060-0000",
		address:    "札幌市北区架空町3-3",
		plan:       "hv-reserve-line",
		size:       120,
		payment:    billing.Debit,
		load:       idle,
		months:     8,
	},
	{
		customer:   "factory",
		name:       "新倉庫の工事",
		postalCode: "061-3200",
		address:    "石狩市架空町2-4",
		plan:       "hv-temp-power-small",
		size:       60,
		payment:    billing.Debit,
		load:       office,
		kw:         3000,
		months:     3,
	},
	{
		customer:   "hotel",
		postalCode: "040-0000",
		address:    "函館市架空町5-5",
		plan:       "hv-business",
		payment:    billing.Debit,
		load:       household,
		kw:         14000,
		months:     14,
	},
	{
		customer:   "mill",
		postalCode: "053-0000",
		address:    "苫小牧市架空町7-7",
		plan:       "ehv30-power-b",
		size:       3000,
		payment:    billing.Debit,
		load:       plant,
		kw:         270000,
		months:     14,
	},
	{
		customer:   "shop",
		name:       "店舗",
		postalCode: "047-0000",
		address:    "小樽市架空町9-1",
		plan:       "lv-standard-c",
		size:       12,
		payment:    billing.Debit,
		load:       office,
		kw:         330,
		months:     6,
	},
	{
		customer:   "shop",
		name:       "冷蔵庫",
		postalCode: "047-0000",
		address:    "小樽市架空町9-1",
		plan:       "lv-power",
		size:       8,
		payment:    billing.Debit,
		load:       plant,
		kw:         300,
		months:     6,
	},
	{
		customer:   "card",
		postalCode: "085-0000",
		address:    "釧路市架空町1-8",
		plan:       "lv-web",
		size:       30,
		payment:    billing.Debit,
		load:       household,
		kw:         40,
		months:     6,
	},
}
