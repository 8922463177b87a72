// Package demo fills a database with fictional customers, through the real imports, bill runs and use cases,
// and plays the grid, the bank and the payers as its clock moves on.
package demo

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/customer/auth"
	"mypage/lang"
)

// Persona is someone whom the demo's visitor can be.
type Persona struct {
	Key, Name, Kana string
	// Role is empty for a customer.
	Role         access.Role
	Title, Story lang.Text
}

// Email returns the persona's sign-in.
func (p Persona) Email() string { return p.Key + "@example.com" }

// Realm says which door the persona comes in by.
func (p Persona) Realm() auth.Realm {
	if p.Role == "" {
		return auth.Customers
	}
	return auth.Staff
}

// Personas lists everyone in the demo.
func Personas() []Persona {
	return []Persona{
		{"home", "見本 花子", "ミホン ハナコ", "", lang.T("札幌のご家庭"), lang.T("2年分の請求と30分値。もっと安いプランがあります。")},
		{"paper", "架空 一郎", "カクウ イチロウ", "", lang.T("紙と払込票"), lang.T("毎月530円の手数料を払っています。未払いも1件。")},
		{"electric", "試作 みどり", "シサク ミドリ", "", lang.T("オール電化"), lang.T("夜に暖房をためる時間帯別プラン。最近の変更で、1年の制限中です。")},
		{"cooling", "例示 健太", "レイジ ケンタ", "", lang.T("訪問販売で契約"), lang.T("クーリング・オフの8日間の途中です。")},
		{"flooded", "模擬 さくら", "モギ サクラ", "", lang.T("被災したご家庭"), lang.T("架空の水害から電気を使えず、特別措置はまだ申し込んでいません。")},
		{"relieved", "仮名 大輔", "カメイ ダイスケ", "", lang.T("特別措置を適用済み"), lang.T("請求が訂正され、支払期日も延びています。")},
		{"factory", "架空食品株式会社", "カクウショクヒン", "", lang.T("複数の拠点を持つ会社"), lang.T("工場、本社、融雪、自家発補給、予備線、臨時電力。")},
		{"hotel", "見本ホテル株式会社", "ミホンホテル", "", lang.T("高圧のホテル"), lang.T("時間帯別プランをやめたばかりで、1年は戻れません。")},
		{"mill", "例示製紙株式会社", "レイジセイシ", "", lang.T("特別高圧の工場"), lang.T("最大需要電力が、契約電力に迫っています。")},
		{"support", "見本 サポート", "", access.Support, access.Support.Label(), lang.T("対応待ちを処理し、電話のお客さまの代理をします。")},
		{"billing", "見本 料金", "", access.Billing, access.Billing.Label(), lang.T("取り込み、請求、口座振替、災害の承認。")},
		{"admin", "見本 管理", "", access.Admin, access.Admin.Label(), lang.T("すべての操作と、スタッフの管理、監査ログ。")},
	}
}

// background holds customers who have not started using My Page.
var background = []Persona{{Key: "shop", Name: "髙橋架空商店", Kana: "タカハシカクウショウテン"}, {Key: "card", Name: "𠮷田 見本", Kana: "ヨシダ ミホン"}}

// site is one of the demo's contracts.
type site struct {
	customer, name, postalCode, address, plan string
	// size is 0 for a measured one.
	size    int64
	payment billing.Payment
	load    shape
	// kw is the load's scale, in hundredths of a kW.
	kw billing.Wh
	// months is how long it has been supplied.
	months billing.Month
}

const history = 25

var sites = []site{
	{"home", "", "060-0000", "札幌市中央区架空町1-2-3", "lv-standard-b", 40, billing.Debit, household, 62, history},
	{"paper", "", "070-0000", "旭川市架空町4-5", "lv-standard-b", 30, billing.Slip, household, 45, history},
	{"electric", "", "080-0000", "帯広市架空町6-7", "lv-time3", 10, billing.Debit, storageHeating, 420, history},
	{"flooded", "", "076-0000", "富良野市架空町8-9", "lv-standard-b", 30, billing.Debit, household, 55, 14},
	{"relieved", "", "076-0000", "富良野市架空町10-1", "lv-standard-b", 40, billing.Debit, household, 65, 14},
	{"factory", "石狩工場", "061-3200", "石狩市架空町2-1", "hv-power-tou", 0, billing.Debit, plant, 32000, history},
	{"factory", "本社", "060-0000", "札幌市北区架空町3-3", "hv-business", 120, billing.Debit, office, 7800, history},
	{"factory", "駐車場の融雪", "061-3200", "石狩市架空町2-2", "hv-snow-a", 80, billing.Debit, snowMelting, 6200, history},
	{"factory", "自家発補給", "061-3200", "石狩市架空町2-3", "hv-standby-b-small", 150, billing.Debit, standby, 9000, 8},
	{"factory", "本社の予備線", "060-0000", "札幌市北区架空町3-3", "hv-reserve-line", 120, billing.Debit, idle, 0, 8},
	{"factory", "新倉庫の工事", "061-3200", "石狩市架空町2-4", "hv-temp-power-small", 60, billing.Debit, office, 3000, 3},
	{"hotel", "", "040-0000", "函館市架空町5-5", "hv-business", 0, billing.Debit, household, 14000, 14},
	{"mill", "", "053-0000", "苫小牧市架空町7-7", "ehv30-power-b", 3000, billing.Debit, plant, 270000, 14},
	{"shop", "店舗", "047-0000", "小樽市架空町9-1", "lv-standard-c", 12, billing.Debit, office, 330, 6},
	{"shop", "冷蔵庫", "047-0000", "小樽市架空町9-1", "lv-power", 8, billing.Debit, plant, 300, 6},
	{"card", "", "085-0000", "釧路市架空町1-8", "lv-web", 30, billing.Debit, household, 40, 6},
}

// SupplyPoint returns the nth made-up supply point.
func SupplyPoint(n int) string { return fmt.Sprintf("019999%016d", n+1) }
