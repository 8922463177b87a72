package imports

import (
	"mypage/internal/app/fault"
	"mypage/internal/text/display"
	"mypage/lang"
)

// Kind is one kind of file.
type Kind struct {
	Name  string
	Label lang.Text
	// Unit is what a report counts.
	Unit lang.Text

	// takes is left empty for a table.
	takes    lang.Text
	template string
	// namedFiles is set when a file's name is part of what it says, so that two alike are no repeat.
	namedFiles bool
	// readWhole is set for a file that is held in memory, whose limit is far lower.
	readWhole bool
	run       func(*job) error
}

// Kinds lists what can be imported.
func Kinds() []Kind {
	return []Kind{
		{
			Name:     "contracts",
			Label:    lang.T("import|契約"),
			Unit:     lang.T("件"),
			template: contractsTemplate,
			run:      inOneTransaction(importContracts),
		},
		{
			Name:     "readings",
			Label:    lang.T("30分値"),
			Unit:     lang.T("日分"),
			takes:    lang.Sentences(anyTable, lang.T("送配電事業者のZIP・XMLも、そのまま使えます。")),
			template: readingsTemplate,
			run:      importReadings,
		},
		{
			Name:     "power-factors",
			Label:    lang.T("力率"),
			Unit:     lang.T("行"),
			template: powerFactorsTemplate,
			run:      inOneTransaction(importPowerFactors),
		},
		{
			Name:     "prices",
			Label:    lang.T("月別単価"),
			Unit:     lang.T("行"),
			template: pricesTemplate,
			run:      inOneTransaction(importPrices),
		},
		{
			Name:  "payments",
			Label: lang.T("入金"),
			Unit:  lang.T("count of payments|件"),
			takes: lang.Sentences(anyTable,
				lang.T("銀行の入出金明細、全銀の振込入金通知、コンビニ収納の結果も、そのまま使えます。")),
			template: paymentsTemplate,
			run:      inOneTransaction(importPayments),
		},
		{
			Name:  "jepx",
			Label: lang.T("JEPXスポット価格"),
			Unit:  lang.T("コマ"),
			takes: lang.T("JEPXのスポット市場の年度別CSV（spot_summary）。"),
			run:   inOneTransaction(importJEPX),
		},
		{
			Name:  "holidays",
			Label: lang.T("国民の祝日"),
			Unit:  lang.T("import|日"),
			takes: lang.T("内閣府の「国民の祝日」CSV（syukujitsu.csv）。"),
			run:   inOneTransaction(importHolidays),
		},
		{
			Name:  "postal",
			Label: lang.T("郵便番号"),
			Unit:  lang.T("count of codes|件"),
			takes: lang.T("日本郵便の郵便番号データ（北海道か全国）か、事業所の個別郵便番号。ZIPのままでも使えます。"),
			run:   inOneTransaction(importPostal),
		},
		{
			Name:       "banks",
			Label:      lang.T("金融機関・支店"),
			Unit:       lang.T("count of entries|件"),
			takes:      lang.T("zengin-code の banks.json か、branches_0116.json のような支店のファイル。"),
			namedFiles: true,
			readWhole:  true,
			run:        inOneTransaction(importBanks),
		},
		{
			Name:      "plans",
			Label:     lang.T("料金表"),
			Unit:      lang.T("import|プラン"),
			takes:     lang.T("料金表（TOML）。"),
			readWhole: true,
			run:       inOneTransaction(importPlans),
		},
	}
}

// KindNamed finds a kind.
func KindNamed(name string) (Kind, error) {
	for _, kind := range Kinds() {
		if kind.Name == name {
			return kind, nil
		}
	}
	return Kind{}, fault.NotFound()
}

var anyTable = lang.T("CSV（UTF-8、Shift_JIS、UTF-16）か、Excel（.xlsx）。")

// Takes says which files a kind reads.
func (k Kind) Takes() lang.Text { return k.takes.Or(anyTable) }

// Template returns a small file of this kind to start from. It is empty for files that others publish.
func (k Kind) Template() string { return k.template }

// examplePoint is written in groups, so that a spreadsheet keeps it as text.
var examplePoint = display.SupplyPoint("0100000000000000000001").JA

var (
	contractsTemplate = "customer_number,name,kana,email,postal_code,address," +
		"supply_point,plan,size,start_on,reading_day,payment,paper_statement," +
		"bank_code,branch_code,account_type,account_number,account_holder\n" +
		"C0001,見本 太郎,ミホン タロウ,taro@example.com,060-0001,札幌市中央区架空町1-1," +
		examplePoint + ",lv-standard-b,30,2026-04-01,1,debit,no," +
		"0116,001,1,1234567,ミホン タロウ\n"

	readingsTemplate = "supply_point,start,kwh\n" +
		examplePoint + ",2026-04-01 00:00,0.25\n"

	powerFactorsTemplate = "supply_point,month,power_factor\n" +
		examplePoint + ",2026-04,98\n"

	pricesTemplate = "month,class,adjustment,subsidy,surcharge\n" +
		"2026-04,low,-2.73,0,3.98\n"

	paymentsTemplate = "paid_on,amount,reference,customer_number,payer,id,reversed\n" +
		"2026-05-20,8348,202604-0000001,,ミホン タロウ,T0001,no\n"
)
