package staff

import (
	"mypage/internal/app/usecase"
	"mypage/internal/money/payments"
	"mypage/internal/text/display"
	"mypage/lang"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
)

func writeOff(c *page.Context) error {
	bill, err := c.Op.Q.OwnBill(c.Op, c.Param("number"), c.Customer.ID)
	if err != nil {
		return err
	}
	var yen int64
	var reason string
	lead := lang.F("%s の未払い%s。%sを超えるときは、もう1人の承認が必要です。",
		bill.Number, display.Yen(bill.Outstanding), display.Yen(c.App.Settings.Policy.SecondApproverAbove))
	var debit atBank
	if err := debit.lookAtBill(c.Op, bill.ID); err != nil {
		return err
	}
	journey := onAccount(c, lang.T("貸倒れ"), lead,
		func(op *usecase.Op) error { return payments.ProposeWriteOff(op, bill.Number, yen, reason) },
		form.Yen("amount", lang.T("金額"), &yen).Optional().Hint(lang.T("空欄なら、未払いの全額です。")),
		reasonField(&reason),
	)
	journey.Review = debit.warning
	return journey.Run(c)
}

func undoWriteOff(c *page.Context) error {
	bill, err := c.Op.Q.OwnBill(c.Op, c.Param("number"), c.Customer.ID)
	if err != nil {
		return err
	}
	var reason string
	lead := lang.F("%s の%sを、もとの支払期日のまま未払いに戻します。お客さまにお知らせします。", bill.Number, display.Yen(bill.WrittenOff))
	return onAccount(c, lang.T("貸倒れの取消"), lead,
		func(op *usecase.Op) error { return payments.UndoWriteOff(op, bill.Number, reason) },
		reasonField(&reason),
	).Run(c)
}
