package customer

import (
	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/applications"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/places"
	"mypage/lang"
	view "mypage/views/customer"
	"mypage/views/ui"
	"mypage/web/internal/application"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type leavingForm struct {
	On       billing.Date `form:"on" validate:"required"`
	KeepPost bool         `form:"keep_post"`
}

// moveJourney is the end at the old address, and then the steps of applying for the new one.
type moveJourney struct {
	from     *contracts.Contract
	leaving  leavingForm
	arriving *application.Application
	// made is what the last rehearsal made.
	made *requests.Request
}

func move(c *page.Context, contract *contracts.Contract) error {
	postGoesElsewhere := c.Customer.Address != "" && !places.SameAddress(c.Customer.Address, contract.Address)
	j := &moveJourney{
		from:     contract,
		leaving:  leavingForm{KeepPost: postGoesElsewhere},
		arriving: applicationLike(c, contract.On(c.Op.Today)),
	}
	return form.Journey{
		Title:  lang.T("moving form|お引越し"),
		Lead:   lang.T("いまの場所の終了と、引越し先のお申込みを、一度にすませます。"),
		Back:   view.ContractLink(contract),
		Steps:  append([]form.Builder{j.leavingStep}, j.arriving.Steps()...),
		Review: j.review,
		Button: lang.T("終了と新しい契約を申し込む"),
		Act:    j.act,
	}.Run(c)
}

// applicationLike offers at the new address what the customer has at the old one.
func applicationLike(c *page.Context, present contracts.State) *application.Application {
	a := application.New(c)
	a.Moving = true
	a.Payment = present.Payment
	a.Paper = present.Paper
	a.StartFrom(present.Service)
	return a
}

func (j *moveJourney) leavingStep() (*form.Step, error) {
	return &form.Step{
		Name:    "leaving",
		Title:   lang.T("いまの場所"),
		Answers: &j.leaving,
		Fields: []*form.Field{
			endDayField(&j.leaving.On),
			form.Tick(&j.leaving.KeepPost, lang.T("郵便の送り先は変えない")).
				Hint(lang.T("チェックがなければ、この日から引越し先にお送りします。")),
		},
	}, nil
}

func (j *moveJourney) review() (ui.Node, error) {
	newAddress, err := j.arriving.Review()
	if err != nil {
		return nil, err
	}
	return ui.Nodes{view.OldAddressOutcome(j.made), newAddress}, nil
}

func (j *moveJourney) act(op *usecase.Op) (_ form.Done, err error) {
	j.made, err = applications.Move(op, applications.Moving{
		Form:      j.arriving.Form,
		From:      j.from.ID,
		LeavingOn: j.leaving.On,
		KeepPost:  j.leaving.KeepPost,
	})
	return form.Received(j.made, err)
}
