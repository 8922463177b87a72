package staff

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/payments"
	"mypage/internal/text/display"
	"mypage/lang"
	view "mypage/views/staff"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

func refunds(c *page.Context) error {
	batches, err := payments.RecentRefundBatches(c.Op)
	if err != nil {
		return err
	}
	return c.Render(view.Refunds(view.RefundsData{Batches: batches}))
}

type requestRefundsForm struct {
	On billing.Date `form:"on" validate:"required"`
}

func requestRefunds(c *page.Context) error {
	in := requestRefundsForm{On: c.Op.Calendar.NextBankDay(c.Op.Today + 1)}
	return form.Direct{
		Step: form.Step{
			Title:   lang.T("返金の振込依頼"),
			Answers: &in,
			Fields:  []*form.Field{form.Date(&in.On, lang.T("振込日"))},
		},
		Lead:   lang.T("承認がすみ、口座の届いている返金を、全銀の総合振込ファイルにまとめます。"),
		Back:   view.RefundsLink,
		Button: lang.T("debits page|依頼を作る"),
		Act: func(op *usecase.Op) (form.Done, error) {
			batch, leftOut, err := payments.RequestRefunds(op, in.On)
			made := lang.F("返金%s件、%sを依頼に入れました。", display.Int(batch.Refunds), display.Yen(batch.Yen))
			return form.To(view.RefundsLink.Href, lang.Sentences(made, leftOut)), err
		},
	}.Run(c)
}

// refundFile sends a request as it goes to the bank.
func refundFile(c *page.Context) error {
	var content []byte
	err := c.Write(func(op *usecase.Op) (err error) {
		content, err = payments.RefundFile(op, c.ID("id"))
		return err
	})
	if err != nil {
		return err
	}
	return c.DownloadBytes(fmt.Sprint("refund-", c.ID("id"), ".txt"), "text/plain; charset=Shift_JIS", content)
}

func finishRefunds(c *page.Context) error {
	return form.Direct{
		Step: form.Step{Title: lang.T("返金の振込の完了")},
		Lead: lang.T(
			"銀行の明細で振込を確かめてから、完了にしてください。お客さまにお知らせします。届かずに戻った返金は、先に「入出金」で取り消します。",
		),
		Back:   view.RefundsLink,
		Button: lang.T("すべて振込済みにする"),
		Act: returningTo(view.RefundsLink, func(op *usecase.Op) error {
			_, err := payments.FinishRefunds(op, c.ID("id"))
			return err
		}),
	}.Run(c)
}

func cancelRefunds(c *page.Context) error {
	return form.Direct{
		Step:   form.Step{Title: lang.T("依頼の取消")},
		Lead:   lang.T("金融機関に渡していない依頼だけ、取り消してください。渡したあとでは、二重に振り込むことになります。"),
		Back:   view.RefundsLink,
		Button: lang.T("依頼を取り消す"),
		Danger: true,
		Act: returningTo(view.RefundsLink, func(op *usecase.Op) error {
			return payments.CancelRefunds(op, c.ID("id"))
		}),
	}.Run(c)
}
