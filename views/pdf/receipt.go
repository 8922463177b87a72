package pdf

import (
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/internal/text/display"
)

// Receipt adds a receipt for what has been paid on a bill.
func (f *File) Receipt(receipt invoicing.PrintedReceipt) {
	f.head("領収書", billReference(receipt.Number, receipt.IssuedOn), receipt.Heading)
	f.banner("領収額", display.Yen(receipt.Received).JA)
	bill := receipt.Title.JA + "（" + display.Yen(receipt.Total).JA + "）"
	f.paragraph(10, bill+"について、次のとおり領収しました。")
	f.fact("ご使用場所", receipt.Heading.Site)
	f.y += 8
	f.rule(thickRule)
	for _, paid := range receipt.Paid {
		whenAndHow := display.Date(paid.On).JA + "　" + payments.MethodName(paid.Method).JA
		f.yenRow(whenAndHow, paid.Yen)
	}
	f.receiptTax(receipt)
	f.finish()
}

func (f *File) receiptTax(receipt invoicing.PrintedReceipt) {
	if receipt.InPart {
		f.paragraph(9, "ご請求額の一部の領収です。消費税額は、請求書をご覧ください。")
		return
	}
	f.taxRows(&receipt.Priced)
	if receipt.Carried > 0 {
		f.yenRow("前回までの不足額（消費税の対象外）", receipt.Carried)
	}
}
