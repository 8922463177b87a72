// Package requests keeps everything that is asked of the retailer, with its state
// and its thread. What a kind of request does is up to that kind's own package.
package requests

import (
	"mypage/internal/app/access"
	"mypage/lang"
)

// Kind says what is asked.
type Kind string

// The kinds of request.
const (
	Application Kind = "application"
	CoolingOff  Kind = "cooling_off"
	Plan        Kind = "plan"
	Size        Kind = "size"
	End         Kind = "end"
	Cancel      Kind = "cancel"
	Holder      Kind = "holder"
	Extension   Kind = "extension"
	Snow        Kind = "snow"
	Inspection  Kind = "inspection"
	Paper       Kind = "paper"
	Payment     Kind = "payment"
	Slips       Kind = "slips"
	Mandate     Kind = "mandate"
	Refund      Kind = "refund"
	Relief      Kind = "relief"
	Enquiry     Kind = "enquiry"
	// Termination is the notice that comes before a termination for arrears, and Imposed any end that we impose.
	Termination Kind = "termination"
	Imposed     Kind = "imposed"
	Correction  Kind = "correction"
	Task        Kind = "task"
)

var kindLabels = map[Kind]lang.Text{
	Application: lang.T("新規のお申込み"),
	CoolingOff:  lang.T("クーリング・オフ"),
	Plan:        lang.T("kind of request|プランの変更"),
	Size:        lang.T("契約の大きさの変更"),
	End:         lang.T("ご契約の終了"),
	Extension:   lang.T("臨時電力の延長"),
	Snow:        lang.T("最低使用期間の変更"),
	Inspection:  lang.T("定期検査日のお届け"),
	Paper:       lang.T("紙の請求書の変更"),
	Payment:     lang.T("お支払い方法の変更"),
	Mandate:     lang.T("振替口座の登録"),
	Refund:      lang.T("返金のお申出"),
	Cancel:      lang.T("供給開始前の取消"),
	Holder:      lang.T("名義変更・承継"),
	Imposed:     lang.T("当社からのご契約の終了"),
	Slips:       lang.T("払込票のご希望"),
	Relief:      lang.T("災害特別措置"),
	Enquiry:     lang.T("kind of request|お問い合わせ"),
	Termination: lang.T("解約の予告"),
	Correction:  lang.T("請求の訂正"),
	Task:        lang.T("作業"),
}

// Label names the kind.
func (k Kind) Label() lang.Text { return kindLabels[k] }

// Queued lists the kinds that can wait for staff.
func Queued() []Kind {
	return []Kind{
		Application,
		CoolingOff,
		Plan,
		Size,
		Holder,
		Extension,
		Inspection,
		Slips,
		Mandate,
		Relief,
		Enquiry,
		Termination,
		Correction,
		Task,
	}
}

// Role returns the least role that may decide the kind.
func (k Kind) Role() access.Role {
	switch k {
	case Correction, Relief, Termination, Imposed:
		return access.Billing
	default:
		return access.Support
	}
}
