package changes

import (
	"errors"

	"mypage/billing"
	"mypage/internal/contracts"
	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/fault"
	"mypage/internal/invoicing"
	"mypage/internal/lang"
	"mypage/internal/places"
	"mypage/internal/receivables"
	"mypage/internal/say"
)

// Configure stores the settings that only staff change. Those that alter a price apply to bills not yet issued.
func Configure(op *core.Op, contractID int64, to db.Contract) error {
	c, err := contracts.Own(op, contractID)
	if err := errors.Join(op.Actor.Require(core.Support), err); err != nil {
		return err
	}
	if to.SurchargeRelief != c.SurchargeRelief || to.SnowDetector != c.SnowDetector || to.AssignedTo != c.AssignedTo ||
		to.FirstBillMonth != c.FirstBillMonth {
		if err := op.Actor.Require(core.Billing); err != nil {
			return err
		}
	}
	plan := c.PlanOn(op.Today)
	hours, hoursErr := billing.ParseHours(to.OffHours)
	switch {
	case to.OffHours != "" && (hoursErr != nil || !plan.AllowsOffHours(hours)):
		return fault.Invalid("off_hours", lang.F("標準（%s）と同じ長さで、約款が認める範囲の時間帯にしてください。", "It must be as long as the plan's own (%s), and within what the terms allow.", plan.OffHours))
	case to.Municipality != "" && places.Name(to.Municipality) == "":
		return fault.Invalid("municipality", lang.T("市町村を選んでください。", "Choose a municipality."))
	case max(to.DocumentReceivedOn, to.RemedialOn) > op.Today:
		return fault.Invalid("received", lang.T("書面の日付は、今日までにしてください。", "A document's date cannot be in the future."))
	}
	if err := checkFirstBillMonth(op, c, to.FirstBillMonth); err != nil {
		return err
	}
	c.FirstBillMonth = to.FirstBillMonth
	c.SiteName, c.Municipality, c.OffHours, c.DocumentReceivedOn, c.RemedialOn = to.SiteName, to.Municipality, hours.String(), to.DocumentReceivedOn, to.RemedialOn
	c.SurchargeRelief, c.SnowDetector, c.AssignedTo = to.SurchargeRelief, to.SnowDetector, to.AssignedTo
	if err := c.Save(op); err != nil {
		return err
	}
	// Assigning the receivables, or taking them back, changes who collects.
	if err := receivables.ReviewMandate(op, c.ID); err != nil {
		return err
	}
	return op.Audit("contract.configure", c.CustomerID, lang.F("契約の設定を変更（書面受領 %s、再交付 %s、減免 %d%%、初回料金月 %s）",
		"Changed the contract's settings (document %s, remedial %s, relief %d%%, first bill month %s)",
		c.DocumentReceivedOn, c.RemedialOn, c.SurchargeRelief, c.FirstBillMonth))
}

// checkFirstBillMonth lets only an imported contract say that its early months were billed elsewhere,
// and never a month that it has run through here.
func checkFirstBillMonth(op *core.Op, c *contracts.Contract, m billing.Month) error {
	if m == c.FirstBillMonth {
		return nil
	}
	latest := c.Cycle().MonthOf(c.CreatedAt.Date()) + 1
	bills, err := invoicing.Monthly(op, c)
	if err != nil {
		return err
	}
	if len(bills) > 0 {
		latest = min(latest, bills[len(bills)-1].Month)
	}
	if c.ImportDigest == "" || m > latest {
		return fault.Invalid("first_bill_month", lang.F("初回料金月を変えられるのは、取り込んだ契約だけで、%sまでです。",
			"Only an imported contract's first bill month can change, to %s at the latest.", say.Month(latest)))
	}
	return nil
}
