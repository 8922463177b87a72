// Package shared holds the journeys and fields that visitors, customers and staff have in common.
package shared

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/banks"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/prices"
	"mypage/internal/text/display"
	"mypage/internal/text/jptext"
	"mypage/internal/usage"
	"mypage/lang"
	"mypage/store/db"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
)

// BankFields asks for an account. Its check finds the bank and branch by name or code.
func BankFields(c *page.Context, account *contracts.BankAccount) (fields []*form.Field, check func() error) {
	var bank, branch, number, holder string
	account.Type = cmp.Or(account.Type, "1")
	return []*form.Field{
			form.Text("bank", lang.T("金融機関"), &bank, 60).Hint(lang.T("名前か、4桁のコード。例：北海道銀行、0116")),
			form.Text("branch", lang.T("支店"), &branch, 60).Hint(lang.T("名前か、3桁の店番。ゆうちょ銀行は、振込用の店番と口座番号です。")),
			form.One("account_type", lang.T("預金種目"), &account.Type, form.Each([]string{"1", "2"}, display.AccountType)...),
			form.Text("account", lang.T("口座番号"), &number, 20).Completes("off").Masked(),
			form.Text("holder", lang.T("口座名義（カナ）"), &holder, 60).Hint(lang.T("通帳のとおりに。ひらがなでもかまいません。")),
		}, func() (err error) {
			if account.Bank, err = banks.FindBank(c.Op, bank); err != nil {
				return err
			}
			if account.Branch, err = banks.FindBranch(c.Op, account.Bank, branch); err != nil {
				return err
			}
			var ok bool
			if account.Number, ok = jptext.Padded(number, 7); !ok {
				return fault.Invalid("account", lang.T("口座番号は、7桁までの数字で入力してください。"))
			}
			if account.Holder, err = jptext.BankText(holder); err != nil || utf8.RuneCountInString(account.Holder) > 30 {
				return fault.Invalid("holder", lang.T("口座名義は、カナ・英数字と（）－．で、30文字以内（濁点も1文字）にしてください。"))
			}
			return nil
		}
}

// BankFound shows the account as it was understood.
func BankFound(c *page.Context, account contracts.BankAccount) ui.Node {
	return ui.If(account.Bank != "", ui.Card(lang.T("form field|口座"), ui.P(lang.List(lang.Same(banks.Name(c.Op, account.Bank, account.Branch)), lang.Same(account.Holder)))))
}

// Attestation is the step on anti-social forces. Nothing is ticked beforehand.
func Attestation(attested *bool) func() *form.Step {
	return func() *form.Step {
		return &form.Step{Name: "attest", Title: lang.T("反社会的勢力に関する表明・確約"),
			Intro:  ui.Card(ui.Untitled, ui.Japanese(ui.P(lang.Same(requests.AttestationWording))), ui.Small(lang.T("同意の日時と文面を、記録として残します。"))),
			Fields: []*form.Field{form.Tick("attested", lang.T("反社会的勢力でないことを表明・確約します"), attested)}}
	}
}

// AddressStep asks for the address at a postal code, filled in from the imported list where there is one.
func AddressStep(c *page.Context, postalCode string, address *string) *form.Step {
	areas, err := c.Op.Q.PostalAreas(c.Op, postalCode)
	var towns []form.Option[string]
	for _, area := range areas {
		if town := area.City + area.Town; !slices.ContainsFunc(towns, func(o form.Option[string]) bool { return o.Value == town }) {
			towns = append(towns, form.Option[string]{Value: town, Label: lang.Same(town)})
		}
	}
	step, town, rest := &form.Step{Name: "address", Title: lang.T("ご住所")}, "", *address
	if len(towns) == 1 && !strings.Contains(rest, areas[0].City) {
		rest = towns[0].Value
	}
	if len(towns) > 1 {
		if i := slices.IndexFunc(towns, func(o form.Option[string]) bool { return strings.HasPrefix(*address, o.Value) }); i >= 0 {
			town = towns[i].Value
		}
		if rest = strings.TrimPrefix(rest, town); town == "" {
			rest = ""
		}
		step.Fields = []*form.Field{form.One("town", lang.T("市区町村・町域"), &town, towns...), form.Text("address", lang.T("番地・建物名・部屋番号"), &rest, 150)}
	} else {
		step.Fields = []*form.Field{form.Text("address", lang.T("住所"), &rest, 200).Completes("street-address").Hint(lang.T("市町村から、番地・建物名・部屋番号まで。"))}
	}
	step.Check = func() error {
		if *address = town + strings.TrimPrefix(rest, town); len(towns) == 1 && rest == towns[0].Value {
			return fault.Invalid("address", lang.T("番地まで入力してください。"))
		}
		return err
	}
	return step
}

// Estimate prices a month of steady use on a plan, at the latest unit prices. It is 0 if that cannot be done.
func Estimate(op *usecase.Op, service billing.Service, kwh int64, latest []db.MonthlyPrice) int64 {
	plan, period := op.Catalog.Plan(service.Plan), (op.Today.Month() + 1).Span()
	in := billing.Input{Service: service, Period: period, Readings: billing.Readings{}, Prices: &billing.Prices{}, PowerFactor: usage.NeutralPowerFactor, IssuedOn: period.To + 1, Calendar: op.Calendar}
	if i := slices.IndexFunc(latest, func(p db.MonthlyPrice) bool { return p.Class == plan.Class }); i >= 0 {
		in.Prices = new(prices.Of(latest[i]))
	}
	total, slots, n := billing.Wh(kwh*1000), billing.Wh(period.Days()*billing.SlotsPerDay), billing.Wh(0)
	for d := period.From; d <= period.To; d++ {
		in.Readings[d] = new(billing.DayReadings)
		for slot := range billing.SlotsPerDay {
			in.Readings[d][slot], n = total*(n+1)/slots-total*n/slots, n+1
		}
	}
	bill, err := op.Catalog.Price(in)
	if err != nil {
		return 0
	}
	return bill.Total
}

// SlipsAreTheException stands beside every offer of payment slips.
var SlipsAreTheException = lang.T("口座振替やカードを使えない事情がある方のための方法です。")

// SlipReason asks why a customer needs payment slips. Above low voltage, they must say.
func SlipReason(name string, class billing.Class, to *string) *form.Field {
	field := form.Text(name, lang.T("払込票をご希望の事情"), to, 300)
	if !class.SlipsNeedAgreement() {
		return field.Optional()
	}
	return field.Hint(lang.T("高圧・特別高圧は、原則として口座振替です。払込票には、事情と当社の了承が必要です。"))
}
