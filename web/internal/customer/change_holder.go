package customer

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/holders"
	"mypage/lang"
	view "mypage/views/customer"
	"mypage/web/internal/fields"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type causeForm struct {
	Cause holders.Cause `form:"cause" validate:"required"`
}

type holderForm struct {
	Name           string `form:"name" validate:"required,max=100"`
	Kana           string `form:"kana" validate:"required,kana"`
	Representative string `form:"representative" validate:"required,max=100"`
	Email          string `form:"email" validate:"omitempty,email"`
	Phone          string `form:"phone" validate:"required,phone"`
	PostalCode     string `form:"postal_code" validate:"required,postal_code"`
	Address        string `form:"address" validate:"required,max=200"`
}

// holderJourney is the steps of changing an account's names, or passing it to a successor.
type holderJourney struct {
	c *page.Context

	cause    causeForm
	holder   holderForm
	attested bool
	evidence evidenceForm
}

func changeHolder(c *page.Context) error {
	j := &holderJourney{c: c, holder: holderForm{PostalCode: c.Customer.PostalCode, Address: c.Customer.Address}}
	return ask(c, form.Journey{
		Title: view.HolderLink.Label,
		Lead: lang.T(
			"別の方が入居されるときは、ご契約の終了と、その方のお申込みが必要です。表記の誤りは、お問い合わせいただければ直します。",
		),
		Back:   view.AccountLink,
		Steps:  []form.Builder{j.causeStep, j.holderStep, fields.Attestation(&j.attested)},
		Last:   j.evidence.step(holderEvidence),
		Button: lang.T("名義の変更を申し込む"),
	}, j.request)
}

func (j *holderJourney) causeStep() (*form.Step, error) {
	var options []form.Option[holders.Cause]
	for _, cause := range holders.Causes(j.c.Customer) {
		options = append(options, form.Option[holders.Cause]{
			Value: cause,
			Label: cause.Label(),
			Note:  lang.F("必要な書類：%s", cause.Evidence()),
		})
	}
	return &form.Step{
		Answers: &j.cause,
		Fields:  []*form.Field{form.One(&j.cause.Cause, lang.T("変更の理由"), options...)},
	}, nil
}

func (j *holderJourney) holderStep() (*form.Step, error) {
	in := &j.holder
	present := j.c.Customer
	newName := j.cause.Cause != holders.Representative
	if !newName {
		in.Name = present.Name
		in.Kana = present.Kana
	}
	asked := []*form.Field{
		form.Text(&in.Name, lang.T("新しいお名前・法人名")).When(newName),
		form.Kana(&in.Kana).When(newName),
		form.Text(&in.Representative, lang.T("代表者名")).When(present.Company),
	}
	if j.cause.Cause.Succeeds() {
		asked = append(asked, in.successorFields()...)
	}
	return &form.Step{
		Name:    "names",
		Title:   lang.T("変更後のご契約者"),
		Answers: in,
		Fields:  asked,
		Check:   func() error { return j.change().Check(present) },
	}, nil
}

func (in *holderForm) successorFields() []*form.Field {
	return []*form.Field{
		form.Email(&in.Email).Hint(lang.T("マイページへの招待をお送りします。なければ、書面を郵送します。")),
		form.Phone(&in.Phone),
		form.PostalCode(&in.PostalCode),
		form.Text(&in.Address, lang.T("change of holder|郵便の送り先")).
			Completes("street-address").
			Hint(lang.T("これからの請求書と書面を、ここへお送りします。")),
	}
}

func (j *holderJourney) change() holders.Change {
	in := j.holder
	return holders.Change{
		Cause:      j.cause.Cause,
		To:         customers.Names{Name: in.Name, Kana: in.Kana, Representative: in.Representative},
		Email:      in.Email,
		Phone:      in.Phone,
		PostalCode: in.PostalCode,
		Address:    in.Address,
		Attested:   j.attested,
	}
}

func (j *holderJourney) request(op *usecase.Op) (*requests.Request, error) {
	r, err := holders.Request(op, j.change())
	if err != nil {
		return nil, err
	}
	return r, keepEvidence(op, r, j.evidence.File)
}
