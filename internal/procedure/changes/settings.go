package changes

import (
	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/places"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// Configure stores the settings that only staff change. Those that alter a price apply to bills not yet issued.
func Configure(op *usecase.Op, contractID int64, to db.Contract) error {
	if err := op.Actor.Require(access.Support); err != nil {
		return err
	}
	c, err := contracts.Own(op, contractID)
	if err != nil {
		return err
	}
	if altersMoney(c.Contract, to) {
		if err := op.Actor.Require(access.Billing); err != nil {
			return err
		}
	}
	if err := checkSettings(op, c, to); err != nil {
		return err
	}
	if err := moveHours(op, c, to); err != nil {
		return err
	}
	if err := tellOfVoltage(op, c, to); err != nil {
		return err
	}
	copySettings(c, to)
	if err := c.Save(op); err != nil {
		return err
	}
	// Assigning the receivables, or taking them back, changes who collects.
	if err := receivables.ReviewMandate(op, c.ID); err != nil {
		return err
	}
	summary := lang.F("契約の設定を変更（書面受領 %s、再交付 %s、減免 %d%%、初回料金月 %s）",
		c.DocumentReceivedOn, c.RemedialOn, c.SurchargeRelief, c.FirstBillMonth)
	return op.Audit("contract.configure", c.CustomerID, summary)
}

func copySettings(c *contracts.Contract, from db.Contract) {
	c.SiteName = from.SiteName
	c.Municipality = from.Municipality
	c.DocumentReceivedOn = from.DocumentReceivedOn
	c.RemedialOn = from.RemedialOn
	c.SurchargeRelief = from.SurchargeRelief
	c.SnowDetector = from.SnowDetector
	c.OtherVoltage = from.OtherVoltage
	c.AssignedTo = from.AssignedTo
	c.FirstBillMonth = from.FirstBillMonth
}

func altersMoney(from, to db.Contract) bool {
	return to.SurchargeRelief != from.SurchargeRelief ||
		to.SnowDetector != from.SnowDetector ||
		to.OtherVoltage != from.OtherVoltage ||
		to.AssignedTo != from.AssignedTo ||
		to.FirstBillMonth != from.FirstBillMonth
}

func checkSettings(op *usecase.Op, c *contracts.Contract, to db.Contract) error {
	setsOtherVoltage := to.OtherVoltage && !c.OtherVoltage
	switch {
	case setsOtherVoltage && c.PlanOn(op.Today).Kind != billing.KindReserve:
		return fault.Invalid("other_voltage", lang.T("異電圧の補正は、予備電力だけのものです。"))
	case to.Municipality != "" && places.Name(to.Municipality) == "":
		return fault.Invalid("municipality", lang.T("市町村を選んでください。"))
	case max(to.DocumentReceivedOn, to.RemedialOn) > op.Today:
		return fault.Invalid("received", lang.T("書面の日付は、今日までにしてください。"))
	}
	return checkFirstBillMonth(op, c, to.FirstBillMonth)
}

// checkFirstBillMonth lets only an imported contract say that its early months were billed elsewhere,
// and never a month that it has run through here.
func checkFirstBillMonth(op *usecase.Op, c *contracts.Contract, month billing.Month) error {
	if month == c.FirstBillMonth {
		return nil
	}
	bills, err := invoicing.Monthly(op, c)
	if err != nil {
		return err
	}
	latest := c.Cycle().MonthOf(c.CreatedAt.Date()) + 1
	if len(bills) > 0 {
		oldest := bills[len(bills)-1]
		latest = min(latest, oldest.Month)
	}
	if c.ImportDigest == "" || month > latest {
		return fault.Invalid("first_bill_month", lang.F(
			"初回料金月を変えられるのは、取り込んだ契約だけで、%sまでです。",
			display.Month(latest),
		))
	}
	return nil
}

// moveHours records hours that the grid has moved, from their day on, and tells the customer.
func moveHours(op *usecase.Op, c *contracts.Contract, to db.Contract) error {
	if to.OffHours == c.OffHours {
		return nil
	}
	hours, err := readOffHours(c.PlanOn(op.Today), to.OffHours)
	if err != nil {
		return err
	}
	from := to.OffHoursOn
	if from.IsZero() || from == c.OffHoursOn {
		from = op.Today
	}
	c.EarlierOffHours = c.ForbiddenHours(from - 1).String()
	c.OffHours = hours.String()
	c.OffHoursOn = from
	said := lang.F("%sでは、%sから、毎日%sの間は電気をお使いになれません。",
		c.Label(), display.Date(from), c.ForbiddenHours(from))
	return tellOfSetting(op, c, lang.T("電気を使えない時間が変わります"), said)
}

// readOffHours refuses hours that a plan does not allow. No text means the plan's standard ones.
func readOffHours(plan *billing.Plan, text string) (billing.Hours, error) {
	if text == "" {
		return billing.Hours{}, nil
	}
	hours, err := billing.ParseHours(text)
	if err != nil || !plan.AllowsOffHours(hours) {
		return billing.Hours{}, fault.Invalid("off_hours", lang.F(
			"標準（%s）と同じ長さで、約款が認める範囲の時間帯にしてください。",
			plan.OffHours,
		))
	}
	return hours, nil
}

func tellOfVoltage(op *usecase.Op, c *contracts.Contract, to db.Contract) error {
	if to.OtherVoltage == c.OtherVoltage {
		return nil
	}
	said := lang.F("予備電力（%s）は常時供給と同じ電圧のため、次のご請求から補正をしません。", c.Label())
	if to.OtherVoltage {
		said = lang.F(
			"予備電力（%s）は常時供給と異なる電圧のため、次のご請求から、契約電力と使用量に%d%%を加えて計算します。",
			c.Label(), billing.OtherVoltagePercent,
		)
	}
	title := lang.T("予備電力の電圧による補正")
	summary := lang.F("%s：%s", title, display.YesNo(to.OtherVoltage))
	if err := op.Audit("contract.voltage", c.CustomerID, summary); err != nil {
		return err
	}
	return tellOfSetting(op, c, title, said)
}

func tellOfSetting(op *usecase.Op, c *contracts.Contract, title, body lang.Text) error {
	return notices.Send(op, c.CustomerID, notices.Notice{
		Title:  title,
		Body:   body,
		Link:   contractPath(c),
		Formal: notices.Formal{Purpose: notices.ForChange, ContractID: c.ID},
	})
}
