package staff

import (
	"fmt"

	"mypage/billing"
	"mypage/lang"
	"mypage/views/ui"
)

const (
	billingPath  = "/staff/billing"
	billRunsPath = billingPath + "/runs"
	gapsPath     = billingPath + "/gaps"
)

var unbilledLink = ui.To(billingPath+"/unbilled", lang.T("未請求の月"))

// BillingLink leads to the billing of a month.
func BillingLink(month billing.Month) ui.Link {
	return ui.To(inMonth(billingPath, month), lang.T("請求処理"))
}

// BillRunPath is the address of a run's page.
func BillRunPath(jobID int64) string { return fmt.Sprint(billRunsPath, "/", jobID) }

func inMonth(path string, month billing.Month) string { return path + "?month=" + month.String() }

func monthPager(path string, month billing.Month, title lang.Text) ui.Node {
	return ui.Pager(inMonth(path, month-1), title, inMonth(path, month+1))
}
