package application

import (
	"mypage/billing"
	"mypage/internal/money/banks"
	"mypage/internal/money/payments"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/views/planview"
	"mypage/web/internal/fields"
	"mypage/web/internal/form"
)

type paymentForm struct {
	Payment    billing.Payment `form:"payment" validate:"required"`
	SlipReason string          `form:"slip_reason" validate:"omitempty,max=300"`
	Paper      bool            `form:"paper"`
}

func (a *Application) paymentStep() (*form.Step, error) {
	class := a.plan().Class
	fees := a.c.Op.Catalog.FeesOn(class, a.c.Op.Today)
	var options []form.Option[billing.Payment]
	for _, payment := range class.Payments() {
		if payment != billing.Card || payments.CardsOffered(a.c.App) {
			options = append(options, a.paymentOption(payment, fees))
		}
	}
	in := paymentForm{Payment: a.Payment, Paper: a.Paper}
	return &form.Step{
		Name:    "payment",
		Title:   lang.T("application form|お支払い"),
		Answers: &in,
		Fields: []*form.Field{
			form.One(&in.Payment, lang.T("お支払い方法"), options...),
			fields.SlipReason(&in.SlipReason, class),
			form.Tick(&in.Paper, lang.T("紙の請求書も受け取る")).Hint(planview.FeeNote(fees.PaperStatement)),
		},
		Check: func() error {
			a.Payment = in.Payment
			a.SlipReason = in.SlipReason
			a.Paper = in.Paper
			return a.CheckPayment(a.c.Op)
		},
	}, nil
}

func (a *Application) paymentOption(payment billing.Payment, fees billing.Fees) form.Option[billing.Payment] {
	const withPaper = false // that has a box of its own
	option := form.Is(payment, display.Payment(payment))
	option.Note = planview.FeeNote(fees.For(payment, withPaper))
	switch {
	case !a.plan().Accepts(payment):
		option.Disabled = true
		option.Note = display.Barrier(billing.BarrierPayment)
	case payment == billing.Slip:
		option.Note = lang.Sentences(fields.SlipsAreTheException, option.Note)
	case payment == billing.Card:
		option.Note = lang.Sentences(option.Note, lang.T("カードは、ご契約の成立後にマイページで登録します。"))
	}
	return option
}

func (a *Application) bankStep() (*form.Step, error) {
	if a.Payment != billing.Debit {
		return nil, nil
	}
	var in fields.BankForm
	return &form.Step{
		Name:    "bank",
		Title:   lang.T("振替口座"),
		Answers: &in,
		Fields:  in.Fields(),
		Check: func() (err error) {
			a.Account, err = in.Account(a.c.Op, banks.ToDebit)
			return err
		},
	}, nil
}
