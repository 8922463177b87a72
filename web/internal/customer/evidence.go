package customer

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/lang"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
)

// What evidence is called.
var (
	certificate = lang.T("罹災証明書")
	papers      = lang.T("変更を証明する書類")
)

func evidenceField(label lang.Text, file *form.Upload) *form.Field {
	return form.File(label, file, "application/pdf,image/*,.heic").Hint(lang.T("PDFか写真、20 MBまで。あとからでも添付できます。"))
}

func keepEvidence(op *usecase.Op, r *requests.Request, file form.Upload) error {
	if file.File == nil {
		return nil
	}
	content, err := file.Bytes()
	if err != nil {
		return err
	}
	return requests.Attach(op, r, content)
}

// attaching returns what a request's evidence is called, and the words for attaching it.
func attaching(r *requests.Request) (evidence, errand lang.Text) {
	if requests.Kind(r.Kind) == requests.Holder {
		return papers, lang.T("書類を添付する")
	}
	return certificate, lang.T("罹災証明書を添付する")
}

func attach(c *page.Context) error {
	r, err := ownRequest.Load(c, c.Op)
	if err != nil {
		return err
	}
	var file form.Upload
	evidence, errand := attaching(r)
	d := form.Direct{Button: lang.T("添付する"), Step: form.Step{Title: errand, Fields: []*form.Field{evidenceField(evidence, &file)}}}
	return ownRequest.Act(c, d, lang.T("添付しました。"), func(op *usecase.Op, r *requests.Request) error { return keepEvidence(op, r, file) })
}
