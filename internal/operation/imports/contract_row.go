package imports

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/go-playground/validator/v10"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/format/table"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/jptext"
	"mypage/lang"
	"mypage/store/db"
)

var validate = validator.New()

func column(name string, aliases ...string) table.Column {
	return table.Column{Name: name, Aliases: aliases}
}

func required(name string, aliases ...string) table.Column {
	return table.Column{Name: name, Aliases: aliases, Required: true}
}

var contractColumns = []table.Column{
	required("customer_number", "お客さま番号", "お客様番号", "顧客番号"), required("name", "氏名", "名前", "お名前", "契約名義", "名義"),
	column("kana", "フリガナ", "ふりがな", "カナ", "氏名カナ"), column("email", "メールアドレス", "メール"), column("postal_code", "郵便番号"),
	required("address", "住所", "需要場所"), pointColumn, required("plan", "プラン", "料金プラン", "契約種別"),
	column("size", "契約の大きさ", "契約電流", "契約容量", "契約電力"), required("start_on", "供給開始日", "開始日", "契約開始日"),
	column("reading_day", "検針日"), column("payment", "支払方法", "お支払い方法"), column("paper_statement", "紙の請求書", "紙明細"),
	column("bank_code", "金融機関コード", "銀行コード"), column("branch_code", "支店コード"), column("account_type", "預金種目", "口座種別"),
	column("account_number", "口座番号"), column("account_holder", "口座名義", "口座名義人"),
	column("phone", "電話番号"), column("company", "法人"), column("site_name", "需要場所名", "施設名"), column("end_on", "終了日", "契約終了日"),
	column("first_bill_month", "初回料金月"), column("measured", "実量制"), column("earlier_demands", "過去の最大需要電力"),
	column("earlier_demands_month", "過去の最大需要電力の最終月"), column("size_exception", "大きさの例外理由"),
	column("last_plan_change", "最終プラン変更日"), column("previous_plan", "変更前プラン"), column("surcharge_relief", "賦課金減免率"),
	column("snow_minimum_from", "最低使用期間の開始月"), column("snow_detector", "検知制御装置"), column("off_hours", "使用できない時間"),
	column("inspection_days", "定期検査日"), column("main_supply_point", "常時供給の供給地点特定番号"), column("main_plan", "常時供給のプラン"),
	column("other_voltage", "異電圧"), column("assigned_to", "債権譲渡先"), column("documents_by_post", "書面の郵送"),
}

var (
	paymentWords = words[billing.Payment]{
		billing.Debit: {"口座振替", "口振"}, billing.Card: {"クレジットカード", "カード"}, billing.Slip: {"払込票", "払込", "振込"},
	}
	accountWords = words[string]{"1": {"普通", "普通預金", "ordinary"}, "2": {"当座", "当座預金", "current"}}
	companyForms = []string{"会社", "法人", "組合", "(株)", "(有)", "㈱", "㈲"}
)

// contractRow is one row, read but not yet held against the database.
type contractRow struct {
	Customer       db.Customer
	Contract       db.Contract
	State          contracts.State
	Account        contracts.BankAccount
	InspectionDays []billing.Date
	MainPoint      string
}

func readContractRow(row *table.Row, catalog *billing.Catalog) (r contractRow) {
	r.Customer = readCustomer(row)
	r.Contract = db.Contract{
		SupplyPoint: row.SupplyPoint("supply_point"), SiteName: text(row, "site_name", 60), PostalCode: r.Customer.PostalCode, Address: r.Customer.Address,
		ReadingDay: max(1, ranged(row, "reading_day", 1, 31, "日")), StartOn: row.Date("start_on"), EndOn: row.Date("end_on"), Channel: "import",
		FirstBillMonth: row.Month("first_bill_month"), LastPlanChangeOn: row.Date("last_plan_change"), AssignedTo: text(row, "assigned_to", 100),
		SurchargeRelief: percentage(row, "surcharge_relief", 0), SnowDetector: row.Bool("snow_detector"), OtherVoltage: row.Bool("other_voltage"),
	}
	r.Contract.FormedOn = r.Contract.StartOn
	if end := r.Contract.EndOn; !end.IsZero() {
		if r.Contract.EndReason = contracts.EndRequested; end <= r.Contract.StartOn {
			row.Fail("end_on", lang.T("終了日は、開始日より後にしてください。"))
		}
	}
	if previous := readPlan(row, "previous_plan", catalog); previous != nil {
		r.Contract.PreviousPlan = previous.ID
	}
	r.State = contracts.State{Payment: paymentWords.read(row, "payment"), Paper: row.Bool("paper_statement")}
	r.Customer.ByPost = row.Bool("documents_by_post")
	r.readAccount(row)
	if plan := readPlan(row, "plan", catalog); plan != nil {
		r.readMain(row, plan, catalog)
		r.readSize(row, plan)
		r.readPlanSettings(row, plan)
	}
	return r
}

func readCustomer(row *table.Row) db.Customer {
	c := db.Customer{
		Name: text(row, "name", 100), Address: text(row, "address", 200), Kana: text(row, "kana", 150), Company: row.Bool("company"),
		Number: parsed(row, "customer_number", func(typed string) (string, bool) {
			number := strings.ToUpper(jptext.Narrow(typed))
			return number, validate.Var(strings.NewReplacer("-", "", "_", "").Replace(number), "alphanum,max=20") == nil
		}, lang.T("20文字までの英数字")),
		Email:      parsed(row, "email", jptext.ValidEmail, lang.T("name@example.jp の形")),
		Phone:      parsed(row, "phone", jptext.Phone, lang.T("0から始まる10桁か11桁の数字")),
		PostalCode: parsed(row, "postal_code", jptext.PostalCode, lang.T("060-0001 の形（先頭の0を含む7桁）")),
	}
	if kana, ok := jptext.Kana(c.Kana); ok {
		c.Kana = kana
	}
	if row.Blank("company") {
		c.Company = slices.ContainsFunc(companyForms, func(form string) bool { return strings.Contains(jptext.Narrow(c.Name), form) })
	}
	return c
}

// readPlan takes a plan's id or its name.
func readPlan(row *table.Row, column string, catalog *billing.Catalog) *billing.Plan {
	typed := row.Text(column)
	if plan := catalog.Plan(strings.ToLower(jptext.Narrow(typed))); plan != nil || typed == "" {
		return plan
	}
	for _, plan := range catalog.Plans() {
		if jptext.SearchKey(plan.Name) == jptext.SearchKey(typed) {
			return plan
		}
	}
	row.Fail(column, lang.F("「%s」というプランはありません。料金表のIDか名称で書いてください。", typed))
	return nil
}

func (r *contractRow) readSize(row *table.Row, plan *billing.Plan) {
	r.State.Plan, r.State.Size = plan.ID, ranged(row, "size", 1, 2_000_000, string(plan.Unit))
	var demands []string
	for _, typed := range list(row, "earlier_demands") {
		kw, ok := jptext.Int(typed)
		if demands = append(demands, strconv.FormatInt(kw, 10)); !ok || kw < 0 || kw >= 2000 || len(demands) > billing.EarlierPeriods {
			row.Fail("earlier_demands", lang.T("2,000 kW未満の整数を11個まで、古い順に空白で区切って書いてください。"))
		}
	}
	r.Contract.EarlierDemands, r.Contract.EarlierDemandsMonth = strings.Join(demands, " "), row.Month("earlier_demands_month")
	if r.State.Measured = row.Bool("measured") || row.Blank("measured") && row.Blank("size") && len(demands) > 0; r.State.Measured {
		r.State.Size = 0
	}
	switch refusal := fault.As(contracts.CheckSize(plan, r.State.Service)); {
	case refusal == nil, row.Blank("size") && r.MainPoint != "", r.State.Size > 0 && !row.Blank("size_exception"):
	case r.State.Measured:
		row.Fail("measured", refusal.Message)
	default:
		row.Fail("size", lang.Sentences(lang.F("「%s」は使えません。", row.Text("size")), refusal.Message))
	}
}

func (r *contractRow) readMain(row *table.Row, plan *billing.Plan, catalog *billing.Catalog) {
	if plan.Kind != billing.KindReserve {
		return
	}
	r.MainPoint = row.SupplyPoint("main_supply_point")
	if main := readPlan(row, "main_plan", catalog); main != nil && main.Kind != billing.KindReserve && main.Class == plan.Class {
		r.Contract.MainPlan = main.ID
	} else if r.MainPoint == "" || main != nil {
		row.Fail("main_plan", lang.T("予備電力には、常時供給の供給地点（main_supply_point）か、同じ電圧区分の常時供給のプラン（main_plan）が必要です。"))
	}
}

func (r *contractRow) readPlanSettings(row *table.Row, plan *billing.Plan) {
	if !slices.Contains(plan.Class.Payments(), r.State.Payment) {
		row.Fail("payment", lang.T("高圧と特別高圧のお支払いは、口座振替か払込票です。"))
	}
	if r.State.SnowFrom = time.Month(ranged(row, "snow_minimum_from", 1, 12, "月")); r.State.SnowFrom != 0 && !slices.Contains(billing.SnowStarts(), r.State.SnowFrom) {
		row.Fail("snow_minimum_from", lang.T("最低使用期間が10月から5月に収まるよう、10、11、12、1、2、3のどれかにしてください。"))
	}
	r.Contract.OffHours = parsed(row, "off_hours", func(typed string) (string, bool) {
		hours, err := billing.ParseHours(strings.NewReplacer("~", "-", "〜", "-").Replace(jptext.Narrow(typed)))
		return hours.String(), err == nil && plan.AllowsOffHours(hours)
	}, lang.F("プランの標準（%s）と同じ長さで、約款が認める範囲の時間帯", cmp.Or(plan.OffHours.String(), "-")))
	for _, typed := range list(row, "inspection_days") {
		day, ok := jptext.Date(typed)
		if r.InspectionDays = append(r.InspectionDays, day); !ok {
			row.Fail("inspection_days", lang.F("「%s」は日付として読めません。2026-10-02 の形で、空白で区切ってください。", typed))
		}
	}
	if plan.Temporary && r.Contract.EndReason != "" {
		r.Contract.EndReason = contracts.EndTemporary
	}
}

var accountColumns = []string{"bank_code", "branch_code", "account_type", "account_number", "account_holder"}

func (r *contractRow) readAccount(row *table.Row) {
	given := slices.ContainsFunc(accountColumns, func(column string) bool { return !row.Blank(column) })
	if r.State.Payment == "" {
		r.State.Payment = billing.Debit
	}
	if !given {
		return
	}
	for _, column := range accountColumns {
		if row.Blank(column) {
			row.Fail(column, lang.T("空欄です。口座は5つの列をすべて書いてください。"))
		}
	}
	holder, err := jptext.BankText(row.Text("account_holder"))
	if err != nil {
		row.Fail("account_holder", lang.F("口座名義はカナと英数字で書いてください（%s）。", err.Error()))
	}
	r.Account = contracts.BankAccount{
		Bank: code(row, "bank_code", 4), Branch: code(row, "branch_code", 3), Type: accountWords.read(row, "account_type"),
		Number: code(row, "account_number", 7), Holder: holder,
	}
}
