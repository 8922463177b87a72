package staff

import (
	"mypage/internal/app/usecase"
	"mypage/internal/money/payments"
	"mypage/internal/money/receivables"
	"mypage/internal/text/display"
	"mypage/lang"
	view "mypage/views/staff"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type writeOffForm struct {
	Amount int64  `form:"amount" validate:"omitempty,yen"`
	Reason string `form:"reason" validate:"required,max=500"`
}

func writeOff(c *page.Context) error {
	debt, err := payments.DebtOnBill(c.Op, c.Param("number"))
	if err != nil {
		return err
	}
	warning, err := receivables.WarnOfWriteOff(c.Op, debt.BillID)
	if err != nil {
		return err
	}
	var in writeOffForm
	return accountJourney{
		Title: lang.T("貸倒れ"),
		Lead: lang.F(
			"%s の未払い%s。%sを超えるときは、もう1人の承認が必要です。",
			debt.Number,
			display.Yen(debt.Outstanding),
			display.Yen(c.App.Settings.Policy.SecondApproverAbove),
		),
		Answers: &in,
		Fields: []*form.Field{
			form.Yen(&in.Amount, lang.T("金額")).Hint(lang.T("空欄なら、未払いの全額です。")),
			askReason(&in.Reason),
		},
		Review: func() (ui.Node, error) { return view.BankWarning(warning), nil },
		Act:    func(op *usecase.Op) error { return payments.ProposeWriteOff(op, debt.Number, in.Amount, in.Reason) },
	}.Run(c)
}

func undoWriteOff(c *page.Context) error {
	debt, err := payments.DebtOnBill(c.Op, c.Param("number"))
	if err != nil {
		return err
	}
	var in reasonOnlyForm
	return accountJourney{
		Title: lang.T("貸倒れの取消"),
		Lead: lang.F(
			"%s の%sを、もとの支払期日のまま未払いに戻します。お客さまにお知らせします。",
			debt.Number,
			display.Yen(debt.WrittenOff),
		),
		Answers: &in,
		Fields:  []*form.Field{askReason(&in.Reason)},
		Act:     func(op *usecase.Op) error { return payments.UndoWriteOff(op, debt.Number, in.Reason) },
	}.Run(c)
}
