package staff

import (
	"context"
	"errors"

	"mypage/internal/app/fault"
	"mypage/internal/format/table"
	"mypage/internal/money/payments"
	"mypage/lang"
	view "mypage/views/staff"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type debitResultForm struct {
	File form.Upload `form:"file" validate:"required"`
}

func takeDebitResult(c *page.Context) error {
	var in debitResultForm
	return form.Direct{
		Step: form.Step{
			Title:   lang.T("口座振替の結果"),
			Answers: &in,
			Fields:  []*form.Field{form.File(&in.File, lang.T("金融機関から届いたファイル"), anyFileType)},
		},
		Back:   view.DebitsLink,
		Button: lang.T("debits page|結果を取り込む"),
		Do:     func() (form.Done, error) { return recordDebitResult(c, in.File) },
	}.Run(c)
}

// recordDebitResult carries on if the browser leaves, so as not to leave half a result.
func recordDebitResult(c *page.Context, file form.Upload) (form.Done, error) {
	result, err := payments.TakeResult(context.WithoutCancel(c.Op), c.App, c.Op.Actor, sourceOf(file))
	if faults, ok := errors.AsType[*table.Faults](err); ok {
		return form.Done{}, fault.Invalid("file", fileFaultWords(faults))
	}
	if err != nil {
		return form.Done{}, err
	}
	return form.To(view.DebitsLink.Href, result.Words()), nil
}

func fileFaultWords(faults *table.Faults) lang.Text {
	var causes []lang.Text
	for _, found := range faults.List {
		causes = append(causes, lang.Join(lang.T("："), view.FaultPlace(found), found.Cause))
	}
	return lang.Sentences(causes...)
}
