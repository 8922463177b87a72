package fields

import (
	"mypage/lang"
	"mypage/views/fieldview"
	"mypage/web/internal/form"
)

type attestationForm struct {
	Attested bool `form:"attested" validate:"required"`
}

// Attestation is the step on anti-social forces. Nothing is ticked beforehand.
func Attestation(attested *bool) form.Builder {
	var in attestationForm
	return form.Fixed(form.Step{
		Name:    "attest",
		Title:   lang.T("反社会的勢力に関する表明・確約"),
		Intro:   fieldview.Attestation(),
		Answers: &in,
		Fields:  []*form.Field{form.Tick(&in.Attested, lang.T("反社会的勢力でないことを表明・確約します"))},
		Check: func() error {
			*attested = in.Attested
			return nil
		},
	})
}

// Terms is the box that accepts the important matters and the terms.
func Terms(accepted *bool) *form.Field {
	return form.Tick(accepted, lang.T("重要事項、約款と料金表、託送供給等約款に同意します"))
}
