// Package demo fills a database with fictional customers, through the real imports, bill runs and use cases,
// and plays the grid, the bank and the payers as its clock moves on.
package demo

import (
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
		{
			Key:   "home",
			Name:  "見本 花子",
			Kana:  "ミホン ハナコ",
			Title: lang.T("札幌のご家庭"),
			Story: lang.T("2年分の請求と30分値。もっと安いプランがあります。"),
		},
		{
			Key:   "paper",
			Name:  "架空 一郎",
			Kana:  "カクウ イチロウ",
			Title: lang.T("紙と払込票"),
			Story: lang.T("毎月530円の手数料を払っています。未払いも1件。"),
		},
		{
			Key:   "electric",
			Name:  "試作 みどり",
			Kana:  "シサク ミドリ",
			Title: lang.T("オール電化"),
			Story: lang.T("夜に暖房をためる時間帯別プラン。最近の変更で、1年の制限中です。"),
		},
		{
			Key:   "cooling",
			Name:  "例示 健太",
			Kana:  "レイジ ケンタ",
			Title: lang.T("訪問販売で契約"),
			Story: lang.T("クーリング・オフの8日間の途中です。"),
		},
		{
			Key:   "flooded",
			Name:  "模擬 さくら",
			Kana:  "モギ サクラ",
			Title: lang.T("被災したご家庭"),
			Story: lang.T("架空の水害から電気を使えず、特別措置はまだ申し込んでいません。"),
		},
		{
			Key:   "relieved",
			Name:  "仮名 大輔",
			Kana:  "カメイ ダイスケ",
			Title: lang.T("特別措置を適用済み"),
			Story: lang.T("請求が訂正され、支払期日も延びています。"),
		},
		{
			Key:   "factory",
			Name:  "架空食品株式会社",
			Kana:  "カクウショクヒン",
			Title: lang.T("複数の拠点を持つ会社"),
			Story: lang.T("工場、本社、融雪、自家発補給、予備線、臨時電力。"),
		},
		{
			Key:   "hotel",
			Name:  "見本ホテル株式会社",
			Kana:  "ミホンホテル",
			Title: lang.T("高圧のホテル"),
			Story: lang.T("時間帯別プランをやめたばかりで、1年は戻れません。"),
		},
		{
			Key:   "mill",
			Name:  "例示製紙株式会社",
			Kana:  "レイジセイシ",
			Title: lang.T("特別高圧の工場"),
			Story: lang.T("最大需要電力が、契約電力に迫っています。"),
		},
		{
			Key:   "support",
			Name:  "見本 サポート",
			Role:  access.Support,
			Title: access.Support.Label(),
			Story: lang.T("対応待ちを処理し、電話のお客さまの代理をします。"),
		},
		{
			Key:   "billing",
			Name:  "見本 料金",
			Role:  access.Billing,
			Title: access.Billing.Label(),
			Story: lang.T("取り込み、請求、口座振替、災害の承認。"),
		},
		{
			Key:   "admin",
			Name:  "見本 管理",
			Role:  access.Admin,
			Title: access.Admin.Label(),
			Story: lang.T("すべての操作と、スタッフの管理、監査ログ。"),
		},
	}
}

// background holds customers who have not started using My Page.
var background = []Persona{
	{Key: "shop", Name: "髙橋架空商店", Kana: "タカハシカクウショウテン"},
	{Key: "card", Name: "𠮷田 見本", Kana: "ヨシダ ミホン"},
}
