package accounting

import "mypage/billing"

// Closable reports whether the month of this report is over and still open. [Close] also wants it to agree.
func (r MonthEnd) Closable(month billing.Month, today billing.Date) bool {
	return !r.Closed && month < today.Month()
}
