package fields

import (
	"mypage/billing"
	"mypage/lang"
	"mypage/web/internal/form"
)

// SlipsAreTheException stands beside every offer of payment slips.
var SlipsAreTheException = lang.T("口座振替やカードを使えない事情がある方のための方法です。")

// SlipReason asks why a customer needs payment slips. If its tag requires it, that holds only above low voltage.
func SlipReason(to *string, class billing.Class) *form.Field {
	field := form.Text(to, lang.T("払込票をご希望の事情")).OptionalIf(!class.SlipsNeedAgreement())
	if class.SlipsNeedAgreement() {
		field.Hint(lang.T("高圧・特別高圧は、原則として口座振替です。払込票には、事情と当社の了承が必要です。"))
	}
	return field
}
