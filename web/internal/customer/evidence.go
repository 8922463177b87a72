package customer

import (
	"fmt"

	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/lang"
	"mypage/web/internal/form"
)

// evidence is the words for the papers that a kind of request takes.
type evidence struct {
	name lang.Text
	// errand is the attaching of them later.
	errand lang.Text
}

var (
	reliefEvidence = evidence{name: lang.T("罹災証明書"), errand: lang.T("罹災証明書を添付する")}
	holderEvidence = evidence{name: lang.T("変更を証明する書類"), errand: lang.T("書類を添付する")}
)

func evidenceFor(r *requests.Request) evidence {
	if requests.Kind(r.Kind) == requests.Holder {
		return holderEvidence
	}
	return reliefEvidence
}

func (e evidence) field(to *form.Upload) *form.Field {
	return form.File(to, e.name, "application/pdf,image/*,.heic").
		Hint(lang.T("PDFか写真、20 MBまで。あとからでも添付できます。"))
}

// evidenceForm stands on a journey's check page, where the file may be left for later.
type evidenceForm struct {
	File form.Upload `form:"file"`
}

func (in *evidenceForm) step(e evidence) form.Step {
	return form.Step{Answers: in, Fields: []*form.Field{e.field(&in.File)}}
}

// keepEvidence attaches a file to a request, if one was chosen.
func keepEvidence(op *usecase.Op, r *requests.Request, file form.Upload) error {
	if file.File == nil {
		return nil
	}
	content, err := file.Bytes()
	if err != nil {
		return fmt.Errorf("read the upload: %w", err)
	}
	return requests.Attach(op, r, content)
}
