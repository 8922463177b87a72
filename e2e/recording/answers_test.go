package recording

import (
	"mypage/internal/demo"
	"mypage/internal/testapp"
)

// answers holds, by a field's name, what to try in it, in order.
type answers map[string][]string

// usualAnswers suit most forms on the demo's day, 20 December 2026. Some are spelt as people type them.
var usualAnswers = answers{
	"name":           {"髙﨑 𠮷男"},
	"kana":           {"たかさき よしお"},
	"email":          {"new@example.com"},
	"phone":          {"０１１－０００－１２３４"},
	"postal_code":    {"〒070 0000"},
	"address":        {"旭川市架空町1-1"},
	"site_name":      {"離れ"},
	"representative": {"", "代表 見本"},
	"password":       {testapp.Password},
	"present":        {testapp.Password},
	"code":           {"000000"},

	"switching":        {"false"},
	"use":              {"home"},
	"channel":          {"web", "paper"},
	"salesperson":      {"", "見本 営業"},
	"plan":             {"lv-web", "lv-standard-b"},
	"size":             {"30", "8", "100", "3100"},
	"supply_point":     {demo.SupplyPoint(500)},
	"present_retailer": {"架空電力"},
	"present_number":   {"12-345"},
	"payment":          {"debit"},
	"electronic":       {"yes"},
	"generators":       {"", "300 400"},
	"post_postal_code": {"", "0600001"},
	"post_address":     {"", "札幌市中央区架空町9"},

	"bank":    {"０１１６"},
	"branch":  {"101"},
	"account": {"123-4567"},
	"holder":  {"ほっかい　じろー"},

	"on":               {"2027/2/1", "2027-04-01", "2026-12-25", "2026-12-10", "2027-06-01"},
	"start":            {"2027/1/16", "2027-04-01"},
	"end":              {"", "2027-06-01"},
	"from":             {"2026-11-01"},
	"to":               {"2026-11-30"},
	"until":            {"", "2027-01-31"},
	"unusable":         {"", "10"},
	"notice":           {"2026-12-11"},
	"deadline":         {"", "2027-01-05"},
	"paid_on":          {"2026-12-18"},
	"received":         {"", "2026-12-19"},
	"days":             {"2027-07-05〜2027-07-07"},
	"month":            {"2026-11", "2027-02"},
	"first_bill_month": {"", "2027-02"},

	"amount":    {"3,000", "100"},
	"yen":       {"2,200"},
	"budget":    {"12000"},
	"kwh":       {"300", "4.5"},
	"crude":     {"68,811"},
	"lng":       {"82,647"},
	"coal":      {"18,082"},
	"surcharge": {"3.98"},
	"number":    {"D0002"},
	"reference": {"D0002"},
	"payer":     {"ｶｸｳ ｲﾁﾛｳ"},
	"areas":     {"01207"},

	"topic":       {"検針について"},
	"title":       {"単価の改定"},
	"version":     {"第2版"},
	"words":       {"一行目です。\r\n二行目です。"},
	"body":        {"4月から変わります。"},
	"text":        {"# 概要\r\n本文です。"},
	"summary":     {"第3条の改定"},
	"details":     {"特にありません。"},
	"note":        {"引込線の工事"},
	"reason":      {"事情があるため"},
	"slip_reason": {"", "口座がないため"},
	"screening":   {"名簿と照合"},
	"how":         {"電話で確認"},
	"clear":       {"yes"},
	"file":        {"evidence.pdf"},
}
