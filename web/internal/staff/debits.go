package staff

import (
	"context"
	"errors"
	"fmt"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/money/ledger"
	"mypage/internal/money/payments"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
)

var debitsLink = ui.To("/staff/money/debits", lang.T("口座振替"))

func debits(c *page.Context) error {
	batches, err := c.Op.Q.DebitBatches(c.Op)
	if err != nil {
		return err
	}
	table := ui.NewTable(debitsLink.Label, ui.Col(lang.T("振替日")), ui.Num(lang.T("件数")), ui.Num(lang.T("金額")), ui.Col(lang.T("状態")), ui.Col(lang.T("操作")))
	states := map[string]lang.Text{payments.BatchSent: lang.T("結果待ち"), payments.BatchAnswered: lang.T("結果を反映済み"), payments.BatchCancelled: lang.T("debits page|取消済み")}
	for _, b := range batches {
		at := fmt.Sprint(debitsLink.Href, "/", b.ID)
		table.Add(ui.Nodes{display.Date(b.CollectOn), ui.Note(lang.F("依頼 %d", b.ID))}, lang.Same(display.Int(b.Bills)), display.Yen(b.Total), states[b.State].Or(lang.T("作成中")),
			ui.If(b.State == payments.BatchSent, ui.A(at+"/request.txt", lang.T("依頼ファイル")), lang.Same(" ・ "), ui.A(at+"/cancel", lang.T("取消"))))
	}
	return c.Show(ui.Page{Title: debitsLink.Label, Back: moneyLink, Body: ui.Nodes{ui.Card(ui.Untitled, table)},
		Tools: ui.Actions(ui.Button(debitsLink.Href+"/new", lang.T("依頼を作る")), ui.Secondary(debitsLink.Href+"/result", lang.T("結果を取り込む")))})
}

func requestDebits(c *page.Context) error {
	on := c.Op.Calendar.NextBankDay(c.Op.Today + 5)
	lead := lang.T("口座振替の未払いのうち、どの依頼にも入っていないものをまとめ、お客さまに金額と振替日をお知らせします。")
	first, found, err := db.Optional(c.Op.Q.FirstBillToDebit(c.Op))
	if err != nil {
		return err
	}
	if found {
		lead = lang.Sentences(lead, lang.F("いちばん早い支払期日は、%sです。", display.Date(ledger.OpenDues(first)[0].On)))
	}
	return form.Direct{Back: debitsLink, Button: lang.T("debits page|依頼を作る"), Lead: lead,
		Step: form.Step{Title: lang.T("口座振替の依頼"), Fields: []*form.Field{form.Date("on", lang.T("振替日"), &on)}},
		Do: func() (form.Done, error) {
			c.AllowSlowTransfer()
			batch, err := payments.RequestDebits(context.WithoutCancel(c.Op), c.App, c.Op.Actor, on)
			if err != nil {
				return form.Done{}, err
			}
			warning, err := payments.PastDueWarning(c.Op, batch)
			made := lang.F("%s件、%sを依頼に入れました。", display.Int(batch.Bills), display.Yen(batch.Total))
			return form.Done{To: debitsLink.Href, Flash: lang.Sentences(made, warning)}, err
		}}.Run(c)
}

func debitFile(c *page.Context) error {
	file, err := payments.RequestFile(c.Op, c.ID("id"))
	if err != nil {
		return err
	}
	content, err := file.Bytes()
	if err := errors.Join(err, c.Write(func(op *usecase.Op) error {
		return op.Audit("debit.download", 0, lang.F("口座振替の依頼 %d をダウンロード", c.ID("id")))
	})); err != nil {
		return err
	}
	return c.DownloadBytes(fmt.Sprint("debit-", c.ID("id"), ".txt"), "text/plain; charset=Shift_JIS", content)
}

func takeDebitResult(c *page.Context) error {
	var file form.Upload
	return form.Direct{Back: debitsLink, Button: lang.T("debits page|結果を取り込む"),
		Step: form.Step{Title: lang.T("口座振替の結果"), Fields: []*form.Field{form.File(lang.T("金融機関から届いたファイル"), &file, "")}},
		Do: func() (form.Done, error) {
			result, err := payments.TakeResult(context.WithoutCancel(c.Op), c.App, c.Op.Actor, table.Source{Name: file.Name, Data: file.File, Size: file.Size})
			if faults, ok := errors.AsType[*table.Faults](err); ok {
				var causes []lang.Text
				for _, f := range faults.List {
					causes = append(causes, lang.Join(lang.T("："), placeOf(f), f.Cause))
				}
				err = fault.Invalid("file", lang.Sentences(causes...))
			}
			return form.Done{To: debitsLink.Href, Flash: result.Words()}, err
		}}.Run(c)
}

func cancelDebits(c *page.Context) error {
	return form.Direct{Step: form.Step{Title: lang.T("依頼の取消")}, Back: debitsLink, Button: lang.T("依頼を取り消す"), Danger: true,
		Lead: lang.T("金融機関に渡していない依頼だけ、取り消してください。渡したあとでは、二重に引き落とされます。"),
		Act:  backTo(debitsLink, func(op *usecase.Op) error { return payments.CancelBatch(op, c.ID("id")) })}.Run(c)
}
