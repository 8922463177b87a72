package staff

import (
	"mypage/billing"
	"mypage/lang"
	"mypage/views/ui"
)

const (
	moneyPath    = "/staff/money"
	arrearsPath  = moneyPath + "/arrears"
	monthEndPath = moneyPath + "/month-end"
)

// The pages that the forms about money return to.
var (
	MoneyLink  = ui.To(moneyPath, lang.T("入出金"))
	DebitsLink = ui.To(moneyPath+"/debits", lang.T("口座振替"))
)

// MonthEndLink leads to a month's report.
func MonthEndLink(month billing.Month) ui.Link {
	return ui.To(inMonth(monthEndPath, month), lang.T("月次レポート"))
}
