package invoicing

import (
	"mypage/internal/text/display"
	"mypage/lang"
)

// Remarks are what a bill must say besides its lines.
func (inv *Invoice) Remarks() (remarks []lang.Text) {
	in := &inv.Inputs
	if in.Origin != "" {
		corrects := lang.F("当初の請求 %s を訂正したものです。", in.Origin)
		remarks = append(remarks, lang.Sentences(corrects, in.Reason()))
	}
	if inv.Deferred {
		remarks = append(remarks, lang.T("災害特別措置により、支払期日を1か月延ばしています。"))
	}
	issuedLate := inv.ReplacesID == 0 && len(inv.Dues) > 0
	if issuedLate {
		remarks = append(remarks, lang.T("発行が遅れたため、支払期日を延ばしています。"))
	}
	if inv.Carried > 0 {
		remarks = append(remarks, lang.T(
			"前回までの不足額は、返金や充当のあとで取り消されたお支払いの分です。消費税の対象外です。",
		))
	}
	if len(in.AgreedDays) > 0 {
		remarks = append(remarks, lang.F(
			"%sの使用量には、検針値に代えて協議で定めた値が含まれます。",
			display.Dates(in.AgreedDays),
		))
	}
	if in.SamplePrices {
		remarks = append(remarks, lang.T("この月の調整単価・支援単価は、デモ用の架空の値です。"))
	}
	return remarks
}
