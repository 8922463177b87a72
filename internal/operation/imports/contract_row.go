package imports

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/go-playground/validator/v10"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/format/table"
	"mypage/internal/money/banks"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/jptext"
	"mypage/lang"
	"mypage/store/db"
)

// contractRow is one row, read but not yet held against the database.
type contractRow struct {
	Customer       db.Customer
	Contract       db.Contract
	State          contracts.State
	Account        contracts.BankAccount
	MandateNumber  string
	InspectionDays []billing.Date
	MainPoint      string
}

// readContractRow reads the cells in the order in which their faults are listed.
func readContractRow(row *table.Row, catalog *billing.Catalog) (r contractRow) {
	r.Customer = readCustomer(row)
	r.Contract = readSite(row, r.Customer)
	if previous := readPlan(row, "previous_plan", catalog); previous != nil {
		r.Contract.PreviousPlan = previous.ID
	}
	r.State.Payment = cmp.Or(paymentWords.read(row, "payment"), billing.Debit)
	r.State.Paper = row.Bool("paper_statement")
	r.Customer.ByPost = row.Bool("documents_by_post")
	r.Account = readAccount(row)
	r.MandateNumber = code(row, "mandate_number", 20)
	if r.MandateNumber != "" && r.Account.Bank == "" {
		row.Fail("mandate_number", lang.T("口座振替の番号には、口座の5つの列も必要です。"))
	}

	plan := readPlan(row, "plan", catalog)
	if plan == nil {
		return r
	}
	r.State.Plan = plan.ID
	if plan.Kind == billing.KindReserve {
		r.readMain(row, plan, catalog)
	}
	r.readSize(row, plan)
	r.checkSize(row, plan)
	r.readPlanSettings(row, plan)
	return r
}

func readCustomer(row *table.Row) db.Customer {
	c := db.Customer{
		Name:       row.Words("name", 100),
		Address:    row.Words("address", 200),
		Kana:       row.Words("kana", 150),
		Company:    row.Bool("company"),
		Number:     parsed(row, "customer_number", customerNumber, lang.T("20文字までの英数字")),
		Email:      parsed(row, "email", jptext.ValidEmail, lang.T("半角の英数字と記号の name@example.jp の形")),
		Phone:      parsed(row, "phone", jptext.Phone, lang.T("0から始まる10桁か11桁の数字")),
		PostalCode: parsed(row, "postal_code", jptext.PostalCode, lang.T("060-0001 の形（先頭の0を含む7桁）")),
	}
	if kana, ok := jptext.Kana(c.Kana); ok {
		c.Kana = kana
	}
	if row.Blank("company") {
		c.Company = isCompanyName(c.Name)
	}
	return c
}

var (
	validate         = validator.New()
	numberSeparators = strings.NewReplacer("-", "", "_", "")
)

func customerNumber(typed string) (number string, ok bool) {
	number = strings.ToUpper(jptext.Narrow(typed))
	err := validate.Var(numberSeparators.Replace(number), "alphanum,max=20")
	return number, err == nil
}

func isCompanyName(name string) bool {
	name = jptext.Narrow(name)
	return slices.ContainsFunc(companyForms, func(form string) bool { return strings.Contains(name, form) })
}

// readSite reads what a contract has whatever its plan. Its address is its customer's.
func readSite(row *table.Row, customer db.Customer) db.Contract {
	c := db.Contract{
		Channel:          "import",
		PostalCode:       customer.PostalCode,
		Address:          customer.Address,
		SupplyPoint:      row.SupplyPoint("supply_point"),
		SiteName:         row.Words("site_name", 60),
		ReadingDay:       max(1, ranged(row, "reading_day", 1, 31, "日")),
		StartOn:          row.Date("start_on"),
		EndOn:            row.Date("end_on"),
		FirstBillMonth:   row.Month("first_bill_month"),
		LastPlanChangeOn: row.Date("last_plan_change"),
		AssignedTo:       row.Words("assigned_to", 100),
		SurchargeRelief:  percentage(row, "surcharge_relief", 0),
		SnowDetector:     row.Bool("snow_detector"),
		OtherVoltage:     row.Bool("other_voltage"),
	}
	c.FormedOn = c.StartOn
	if c.EndOn.IsZero() {
		return c
	}
	c.EndReason = contracts.EndRequested
	if c.EndOn <= c.StartOn {
		row.Fail("end_on", lang.T("終了日は、開始日より後にしてください。"))
	}
	return c
}

func readAccount(row *table.Row) contracts.BankAccount {
	given := slices.ContainsFunc(accountColumns, func(column string) bool { return !row.Blank(column) })
	if !given {
		return contracts.BankAccount{}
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
	account := contracts.BankAccount{
		Bank:   code(row, "bank_code", 4),
		Type:   accountWords.read(row, "account_type"),
		Holder: holder,
	}
	if !banks.IsPassbook(account.Bank, row.Text("branch_code")) {
		account.Branch = code(row, "branch_code", 3)
		account.Number = code(row, "account_number", 7)
		return account
	}
	account, err = banks.FromPassbook(account, row.Text("branch_code"), row.Text("account_number"), banks.ToDebit)
	if refusal := fault.As(err); refusal != nil {
		columnOfField := map[string]string{"branch": "branch_code", "account": "account_number"}
		row.Fail(columnOfField[refusal.Field], refusal.Message)
	}
	return account
}

// readPlan takes a plan's id or its name. A blank is nil.
func readPlan(row *table.Row, column string, catalog *billing.Catalog) *billing.Plan {
	typed := row.Text(column)
	if typed == "" {
		return nil
	}
	if plan := catalog.Plan(strings.ToLower(jptext.Narrow(typed))); plan != nil {
		return plan
	}
	name := jptext.SearchKey(typed)
	for _, plan := range catalog.Plans() {
		if jptext.SearchKey(plan.Name) == name {
			return plan
		}
	}
	row.Fail(column, lang.F("「%s」というプランはありません。料金表のIDか名称で書いてください。",
		table.Excerpt(typed)))
	return nil
}

// readMain reads what a reserve stands behind: a contract of ours, or a plan with another retailer.
func (r *contractRow) readMain(row *table.Row, reserve *billing.Plan, catalog *billing.Catalog) {
	r.MainPoint = row.SupplyPoint("main_supply_point")
	main := readPlan(row, "main_plan", catalog)
	switch {
	case main != nil && canBeMainOf(reserve, main):
		r.Contract.MainPlan = main.ID
	case main != nil, r.MainPoint == "":
		row.Fail("main_plan", lang.T(
			"予備電力には、常時供給の供給地点（main_supply_point）か、同じ電圧区分の常時供給のプラン（main_plan）が必要です。",
		))
	}
}

func canBeMainOf(reserve, main *billing.Plan) bool {
	return main.Kind != billing.KindReserve && main.Class == reserve.Class
}

func (r *contractRow) readSize(row *table.Row, plan *billing.Plan) {
	checkSizeUnit(row, plan)
	r.State.Size = ranged(row, "size", 1, 2_000_000, string(plan.Unit))
	r.Contract.EarlierDemands = readEarlierDemands(row)
	r.Contract.EarlierDemandsMonth = row.Month("earlier_demands_month")
	onlyDemandsGiven := row.Blank("measured") && row.Blank("size") && r.Contract.EarlierDemands != ""
	r.State.Measured = row.Bool("measured") || onlyDemandsGiven
	if r.State.Measured {
		r.State.Size = 0
	}
}

var sizeUnit = regexp.MustCompile(`\b(a|k?va|[km]?w)\b`)

// checkSizeUnit refuses a size that its heading, or its row, says is in another unit than the plan's.
func checkSizeUnit(row *table.Row, plan *billing.Plan) {
	if row.Blank("size") {
		return
	}
	for _, statement := range []string{row.Header().Heading("size"), row.Text("size_unit")} {
		plain := strings.ReplaceAll(table.Lower(statement), "アンペア", " a ")
		stated := sizeUnit.FindAllString(plain, -1)
		if len(stated) > 0 && !slices.Contains(stated, strings.ToLower(string(plan.Unit))) {
			row.Fail("size", lang.F("「%s」とありますが、プラン %s の単位は%sです。",
				table.Excerpt(statement), plan.ID, string(plan.Unit)))
		}
	}
}

// readEarlierDemands returns them as they are stored, with spaces between.
func readEarlierDemands(row *table.Row) string {
	const limitKW = 2000
	var demands []string
	for i, typed := range list(row, "earlier_demands") {
		kw, ok := jptext.Int(typed)
		if !ok || kw < 0 || kw >= limitKW || i >= billing.EarlierPeriods {
			row.Fail("earlier_demands", lang.T("2,000 kW未満の整数を11個まで、古い順に空白で区切って書いてください。"))
		}
		demands = append(demands, strconv.FormatInt(kw, 10))
	}
	return strings.Join(demands, " ")
}

func (r *contractRow) checkSize(row *table.Row, plan *billing.Plan) {
	refusal := fault.As(contracts.CheckSize(plan, r.State.Service))
	takesMainsSize := row.Blank("size") && r.MainPoint != ""
	excepted := r.State.Size > 0 && !row.Blank("size_exception")
	if refusal == nil || takesMainsSize || excepted {
		return
	}
	if r.State.Measured {
		row.Fail("measured", refusal.Message)
		return
	}
	row.Fail("size", lang.Sentences(lang.F("「%s」は使えません。", table.Excerpt(row.Text("size"))), refusal.Message))
}

func (r *contractRow) readPlanSettings(row *table.Row, plan *billing.Plan) {
	if !slices.Contains(plan.Class.Payments(), r.State.Payment) {
		row.Fail("payment", lang.T("高圧と特別高圧のお支払いは、口座振替か払込票です。"))
	}
	r.State.SnowFrom = readSnowFrom(row)
	r.Contract.OffHours = readOffHours(row, plan)
	r.InspectionDays = readInspectionDays(row)
	if plan.Temporary && r.Contract.EndReason != "" {
		r.Contract.EndReason = contracts.EndTemporary
	}
}

func readSnowFrom(row *table.Row) time.Month {
	from := time.Month(ranged(row, "snow_minimum_from", 1, 12, "月"))
	if from != 0 && !slices.Contains(billing.SnowStarts(), from) {
		row.Fail("snow_minimum_from",
			lang.T("最低使用期間が10月から5月に収まるよう、10、11、12、1、2、3のどれかにしてください。"))
	}
	return from
}

var tildesToHyphens = strings.NewReplacer("~", "-", "〜", "-")

func readOffHours(row *table.Row, plan *billing.Plan) string {
	parse := func(typed string) (string, bool) {
		hours, err := billing.ParseHours(tildesToHyphens.Replace(jptext.Narrow(typed)))
		if err != nil {
			return "", false
		}
		return hours.String(), plan.AllowsOffHours(hours)
	}
	form := lang.F("プランの標準（%s）と同じ長さで、約款が認める範囲の時間帯", cmp.Or(plan.OffHours.String(), "-"))
	return parsed(row, "off_hours", parse, form)
}

func readInspectionDays(row *table.Row) (days []billing.Date) {
	for _, typed := range list(row, "inspection_days") {
		day, ok := jptext.Date(typed)
		if !ok {
			row.Fail("inspection_days",
				lang.F("「%s」は日付として読めません。2026-10-02 の形で、空白で区切ってください。", table.Excerpt(typed)))
		}
		days = append(days, day)
	}
	return days
}

// identity spells out what the row says. Its digest is stored, so the fields and their order must never change.
func (r *contractRow) identity() string {
	who, site, state, account := r.Customer, r.Contract, r.State, r.Account
	identity := fmt.Sprintln(
		who.Number, who.Company, who.Name, who.Kana, who.Email, who.Phone, who.PostalCode, who.Address,
		site.SiteName, site.ReadingDay, site.EndOn, site.FirstBillMonth, site.LastPlanChangeOn, site.PreviousPlan,
		site.AssignedTo, site.SurchargeRelief, site.SnowDetector, site.OtherVoltage, site.MainPlan,
		site.OffHours, site.EarlierDemands, site.EarlierDemandsMonth,
		state.Plan, state.Size, state.Measured, state.Payment, state.Paper, state.SnowFrom,
		account.Bank, account.Branch, account.Type, account.Number, account.Holder,
		r.InspectionDays, r.MainPoint,
	)
	if who.ByPost {
		identity += "by post"
	}
	identity += r.MandateNumber
	return identity
}
