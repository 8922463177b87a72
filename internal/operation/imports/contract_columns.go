package imports

import (
	"mypage/billing"
	"mypage/internal/format/table"
	"mypage/lang"
)

var contractColumns = []table.Column{
	table.Required("customer_number", "お客さま番号", "お客様番号", "顧客番号"),
	table.Required("name", "氏名", "名前", "お名前", "契約名義", "名義"),
	table.Optional("kana", "フリガナ", "ふりがな", "カナ", "氏名カナ"),
	table.Optional("email", "メールアドレス", "メール", "Eメール", "mail"),
	table.Optional("postal_code", "郵便番号"),
	table.Required("address", "住所", "需要場所"),
	pointColumn,
	table.Required("plan", "プラン", "料金プラン", "契約種別"),
	table.Optional("size", "契約の大きさ", "契約電流", "契約容量", "契約電力", "ご契約容量", "契約アンペア"),
	table.Optional("size_unit", "単位", "契約単位", "unit"),
	table.Required("start_on", "供給開始日", "開始日", "契約開始日", "使用開始日"),
	table.Optional("reading_day", "検針日", "基本検針日", "定例検針日").Else(lang.Same("1")),
	table.Optional("payment", "支払方法", "お支払い方法", "支払い方法", "お支払方法", "payment_method").
		Else(lang.Given("口座振替", "debit")),
	table.Optional("paper_statement", "紙の請求書", "紙明細").Else(lang.Given("なし", "no")),
	table.Optional("bank_code", "金融機関コード", "銀行コード"),
	table.Optional("branch_code", "支店コード", "店番", "店番号", "記号"),
	table.Optional("account_type", "預金種目", "口座種別", "預金種別"),
	table.Optional("account_number", "口座番号"),
	table.Optional("account_holder", "口座名義", "口座名義人"),
	table.Optional("mandate_number", "口座振替の顧客番号", "振替顧客番号"),
	table.Optional("phone", "電話番号"),
	table.Optional("company", "法人"),
	table.Optional("site_name", "需要場所名", "施設名"),
	table.Optional("end_on", "終了日", "契約終了日", "解約日", "廃止日", "end_date").Else(lang.Given("なし", "none")),
	table.Optional("first_bill_month", "初回料金月"),
	table.Optional("measured", "実量制"),
	table.Optional("earlier_demands", "過去の最大需要電力").In(table.Kilowatts),
	table.Optional("earlier_demands_month", "過去の最大需要電力の最終月"),
	table.Optional("size_exception", "大きさの例外理由"),
	table.Optional("last_plan_change", "最終プラン変更日"),
	table.Optional("previous_plan", "変更前プラン"),
	table.Optional("surcharge_relief", "賦課金減免率"),
	table.Optional("snow_minimum_from", "最低使用期間の開始月"),
	table.Optional("snow_detector", "検知制御装置"),
	table.Optional("off_hours", "使用できない時間"),
	table.Optional("inspection_days", "定期検査日"),
	table.Optional("main_supply_point", "常時供給の供給地点特定番号"),
	table.Optional("main_plan", "常時供給のプラン"),
	table.Optional("other_voltage", "異電圧"),
	table.Optional("assigned_to", "債権譲渡先"),
	table.Optional("documents_by_post", "書面の郵送"),
}

// accountColumns are filled all together or not at all.
var accountColumns = []string{"bank_code", "branch_code", "account_type", "account_number", "account_holder"}

var paymentWords = words[billing.Payment]{
	billing.Debit: {"口座振替", "口振"},
	billing.Card:  {"クレジットカード", "カード"},
	billing.Slip:  {"払込票", "払込", "振込"},
}

var accountWords = words[string]{
	"1": {"普通", "普通預金", "ordinary"},
	"2": {"当座", "当座預金", "current"},
}

// companyForms tell a company by its name.
var companyForms = []string{"会社", "法人", "組合", "(株)", "(有)", "㈱", "㈲"}
