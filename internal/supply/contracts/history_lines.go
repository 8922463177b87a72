package contracts

import (
	"slices"
	"time"

	"mypage/billing"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// HistoryLine is one change to a contract, in words.
type HistoryLine struct {
	EffectiveOn billing.Date
	What        lang.Text
	// Working is how a new size was worked out.
	Working lang.Text
}

// HistoryLines lists the contract's changes, booked ones included, newest first.
func (c *Contract) HistoryLines() (lines []HistoryLine) {
	for _, change := range slices.Backward(c.Changes) {
		lines = append(lines, HistoryLine{
			EffectiveOn: change.EffectiveOn,
			What:        c.describeChange(change),
			Working:     change.WorkingText,
		})
	}
	return lines
}

func (c *Contract) describeChange(change db.ContractChange) lang.Text {
	plan := c.PlanOn(change.EffectiveOn)
	var words []lang.Text
	if change.Plan != "" {
		words = append(words, display.Plan(plan))
	}
	if change.Size != 0 || change.Measured {
		words = append(words, display.ServiceSize(c.On(change.EffectiveOn).Service, plan.Unit))
	}
	if change.Payment != "" {
		words = append(words, display.Payment(change.Payment))
	}
	if change.Reason == ReasonFailure {
		words = append(words, lang.T("お引き落としができなかったため"))
	}
	if change.Paper != "" {
		words = append(words, lang.F("紙の請求書：%s", display.YesNo(change.Paper == PaperYes)))
	}
	if change.SnowFrom != 0 {
		words = append(words, display.SnowPeriod(time.Month(change.SnowFrom)))
	}
	return lang.List(words...)
}
