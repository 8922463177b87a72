package pdf

import (
	"fmt"
	"strings"

	"mypage/internal/app/settings"
	"mypage/internal/money/invoicing"
	"mypage/internal/text/display"
)

// Slip adds a page for paying a bill by bank transfer, and at a store if it has a barcode.
func (f *File) Slip(slip invoicing.PrintedSlip, to settings.Bank) {
	f.head("払込票", "請求番号 "+slip.Number, slip.Heading)
	label := "お振込み額"
	if slip.Barcode != nil {
		label = "払込金額（お振込み額）"
	}
	f.banner(label, display.Yen(slip.Yen).JA)
	f.fact("内容", slip.Title.JA)
	f.fact("支払期日", display.Dues(slip.Dues).JA)
	if slip.Barcode != nil {
		f.fact("コンビニで", "下の払込票を切り取って、レジにお持ちください。決済アプリでも、バーコードを読み取れます。")
	}
	f.payee(to)
	f.y += 12
	digits := strings.ReplaceAll(slip.Number, "-", "")
	f.banner("振込依頼人名の先頭に入れる番号", digits)
	f.paragraph(bodySize, "この番号で、どのご請求へのお支払いかを確認します。お名前の前に、必ずご入力ください。")
	f.finish()
	if slip.Barcode != nil {
		f.storeSlip(slip)
	}
}

func (f *File) payee(to settings.Bank) {
	if to.BankCode == "" {
		f.fact("お振込み先", "当社までお問い合わせください。")
		return
	}
	branch := fmt.Sprintf("%s（%s）　%s（%s）", to.BankName, to.BankCode, to.BranchName, to.BranchCode)
	f.fact("お振込み先", branch)
	f.fact("口座", display.AccountType(to.AccountType).JA+" "+to.AccountNumber)
	f.fact("口座名義", to.ConsignorName)
}
