package staff

import (
	"cmp"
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
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

var debitsLink = ui.To("/staff/money/debits", lang.T("口座振替", "Direct debit"))

func debits(c *page.Context) error {
	batches, err := c.Op.Q.DebitBatches(c.Op)
	if err != nil {
		return err
	}
	table := ui.NewTable(debitsLink.Label, ui.Col("振替日", "Collection day"), ui.Num("件数", "Bills"), ui.Num("金額", "Amount"), ui.Col("状態", "State"), ui.Col("操作", "Action"))
	states := map[string]lang.Text{payments.BatchSent: lang.T("結果待ち", "Waiting for the result"), payments.BatchAnswered: lang.T("結果を反映済み", "Result taken"), payments.BatchCancelled: lang.T("取消済み", "Cancelled")}
	for _, b := range batches {
		at := fmt.Sprint(debitsLink.Href, "/", b.ID)
		table.Add(ui.Nodes{display.Date(b.CollectOn), ui.Note(lang.F("依頼 %d", "Request %d", b.ID))}, lang.Same(display.Int(b.Bills)), display.Yen(b.Total), cmp.Or(states[b.State], lang.T("作成中", "Being made")),
			ui.If(b.State == payments.BatchSent, ui.A(at+"/request.txt", lang.T("依頼ファイル", "Request file")), lang.Same(" ・ "), ui.A(at+"/cancel", lang.T("取消", "Cancel"))))
	}
	return c.Show(ui.Page{Title: debitsLink.Label, Back: moneyLink, Body: ui.Nodes{ui.Card(ui.Untitled, table)},
		Tools: ui.Actions(ui.Button(debitsLink.Href+"/new", lang.T("依頼を作る", "Make a request")), ui.Secondary(debitsLink.Href+"/result", lang.T("結果を取り込む", "Take in a result")))})
}

func requestDebits(c *page.Context) error {
	on := c.Op.Calendar.NextBankDay(c.Op.Today + 5)
	lead := lang.T("口座振替の未払いのうち、どの依頼にも入っていないものをまとめ、お客さまに金額と振替日をお知らせします。",
		"It takes every open debit bill that is in no other request, and tells each customer the amount and the day.")
	first, found, err := db.Optional(c.Op.Q.FirstBillToDebit(c.Op))
	if err != nil {
		return err
	}
	if found {
		lead = lang.Sentences(lead, lang.F("いちばん早い支払期日は、%sです。", "The first of them is due on %s.", display.Date(ledger.OpenDues(first)[0].On)))
	}
	return form.Direct{Back: debitsLink, Button: lang.T("依頼を作る", "Make the request"), Lead: lead,
		Step: form.Step{Title: lang.T("口座振替の依頼", "Debit request"), Fields: []*form.Field{form.Date("on", lang.T("振替日", "Collection day"), &on)}},
		Do: func() (form.Done, error) {
			c.AllowSlowTransfer()
			batch, err := payments.RequestDebits(context.WithoutCancel(c.Op), c.App, c.Op.Actor, on)
			if err != nil {
				return form.Done{}, err
			}
			warning, err := payments.PastDueWarning(c.Op, batch)
			made := lang.F("%s件、%sを依頼に入れました。", "The request has %s bill(s), for %s.", display.Int(batch.Bills), display.Yen(batch.Total))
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
		return op.Audit("debit.download", 0, lang.F("口座振替の依頼 %d をダウンロード", "Downloaded debit request %d", c.ID("id")))
	})); err != nil {
		return err
	}
	return c.DownloadBytes(fmt.Sprint("debit-", c.ID("id"), ".txt"), "text/plain; charset=Shift_JIS", content)
}

func takeDebitResult(c *page.Context) error {
	var file form.Upload
	return form.Direct{Back: debitsLink, Button: lang.T("結果を取り込む", "Take in the result"),
		Step: form.Step{Title: lang.T("口座振替の結果", "Debit result"), Fields: []*form.Field{form.File(lang.T("金融機関から届いたファイル", "The file from the bank"), &file, "")}},
		Do: func() (form.Done, error) {
			result, err := payments.TakeResult(context.WithoutCancel(c.Op), c.App, c.Op.Actor, table.Source{Name: file.Name, Data: file.File, Size: file.Size})
			if faults, ok := errors.AsType[*table.Faults](err); ok {
				var causes []lang.Text
				for _, f := range faults.List {
					causes = append(causes, lang.Join(lang.T("：", ": "), placeOf(f), f.Cause))
				}
				err = fault.Invalid("file", lang.Sentences(causes...))
			}
			return form.Done{To: debitsLink.Href, Flash: result.Words()}, err
		}}.Run(c)
}

func cancelDebits(c *page.Context) error {
	return form.Direct{Step: form.Step{Title: lang.T("依頼の取消", "Cancel the request")}, Back: debitsLink, Button: lang.T("依頼を取り消す", "Cancel it"), Danger: true,
		Lead: lang.T("金融機関に渡していない依頼だけ、取り消してください。渡したあとでは、二重に引き落とされます。", "Cancel only a request that the bank never got. Otherwise its bills would be collected twice."),
		Act:  backTo(debitsLink, func(op *usecase.Op) error { return payments.CancelBatch(op, c.ID("id")) })}.Run(c)
}
