package customer

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/holders"
	"mypage/lang"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
	"mypage/web/internal/shared"
)

var holderLink = ui.To("~/account/holder", lang.T("名義変更・承継"))

func changeHolder(c *page.Context) error {
	who := c.Customer
	ch := holders.Change{PostalCode: who.PostalCode, Address: who.Address}
	var causes []form.Option[holders.Cause]
	for _, cause := range holders.Causes(who) {
		causes = append(causes, form.Option[holders.Cause]{Value: cause, Label: cause.Label(), Note: lang.F("必要な書類：%s", cause.Evidence())})
	}
	names := func() *form.Step {
		if ch.Cause == holders.Representative {
			ch.To.Name, ch.To.Kana = who.Name, who.Kana
		}
		newName, succeeds := ch.Cause != holders.Representative, ch.Cause.Succeeds()
		return &form.Step{Name: "names", Title: lang.T("変更後のご契約者"), Check: func() error { return ch.Check(who) }, Fields: []*form.Field{
			form.Text("name", lang.T("新しいお名前・法人名"), &ch.To.Name, 100).When(newName),
			form.Kana(&ch.To.Kana).When(newName),
			form.Text("representative", lang.T("代表者名"), &ch.To.Representative, 100).When(who.Company),
			form.Email(&ch.Email).Optional().Hint(lang.T("マイページへの招待をお送りします。なければ、書面を郵送します。")).When(succeeds),
			form.Phone(&ch.Phone).When(succeeds),
			form.PostalCode(&ch.PostalCode).When(succeeds),
			form.Text("address", lang.T("change of holder|郵便の送り先"), &ch.Address, 200).Completes("street-address").
				Hint(lang.T("これからの請求書と書面を、ここへお送りします。")).When(succeeds),
		}}
	}
	var file form.Upload
	var made *requests.Request
	return form.Journey{
		Title:  holderLink.Label,
		Lead:   lang.T("別の方が入居されるときは、ご契約の終了と、その方のお申込みが必要です。表記の誤りは、お問い合わせいただければ直します。"),
		Back:   accountLink,
		Button: lang.T("名義の変更を申し込む"),
		Steps: []func() *form.Step{
			form.Fields(form.One("cause", lang.T("変更の理由"), &ch.Cause, causes...)),
			names,
			shared.Attestation(&ch.Attested),
		},
		Last:   []*form.Field{evidenceField(papers, &file).Optional()},
		Review: func() ui.Node { return outcome(made) },
		Act: func(op *usecase.Op) (done form.Done, err error) {
			if made, err = holders.Request(op, ch); err != nil {
				return done, err
			}
			return form.Received(made, keepEvidence(op, made, file))
		},
	}.Run(c)
}
