package display

import (
	"mypage/billing"
	"mypage/lang"
)

// Payment names a way of paying.
func Payment(p billing.Payment) lang.Text {
	switch p {
	case billing.Card:
		return lang.T("クレジットカード")
	case billing.Slip:
		return lang.T("払込票")
	default:
		return lang.T("口座振替")
	}
}

// DueRule says when bills fall due under a set of terms.
func DueRule(t billing.Terms) lang.Text {
	rule := lang.T("料金月の翌月末日です。")
	days := t.DaysToPay()
	if days > 0 {
		rule = lang.F("請求日の翌日から数えて%d日目です。", days)
	}
	return lang.Sentences(rule, lang.T("金融機関の休業日にあたるときは、翌営業日になります。"))
}

// AccountType names a bank account's type by its 全銀 code.
func AccountType(code string) lang.Text {
	if code == "2" {
		return lang.T("当座")
	}
	return lang.T("普通")
}
