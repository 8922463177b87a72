package staff

import (
	"fmt"

	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/metering"
	"mypage/internal/supply/prices"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/views/parts"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
)

const findingsShown = 200

func gaps(c *page.Context) error {
	m := monthOf(c)
	table := ui.NewTable(lang.T("検針値の点検"), ui.Col(lang.T("ご使用場所")), ui.Col(lang.T("見つかったこと")), ui.Col(lang.T("操作"))).OrElse(lang.T("欠測も、ありえない値も、ありません。"))
	found := 0
	c.AllowSlowTransfer()
	if err := contracts.Each(c.Op, func(contract *contracts.Contract) error {
		span := contract.Supplied(m).Intersect(billing.Span{To: c.Op.Today - 1})
		if !contract.Billable(m) || span.Days() == 0 {
			return nil
		}
		known, err := metering.Billable(c.Op, contract.SupplyPoint, span, metering.Latest)
		kw := contract.On(span.To).Size
		if contract.PlanOn(span.To).Unit == billing.Amperes {
			kw = (kw + 9) / 10
		}
		if words := findingWords(metering.Review(known.Readings, span, kw)); !words.IsZero() {
			if found++; found <= findingsShown {
				table.Add(ui.Nodes{ui.A(customerPath(contract.CustomerID), lang.Same(contract.Label())), ui.Note(display.SupplyPoint(contract.SupplyPoint))}, words,
					ui.A(contractPath(contract, fmt.Sprint("/agree?from=", span.From, "&to=", span.To)), lang.T("協定値を入力")))
			}
		}
		return err
	}); err != nil {
		return err
	}
	return c.Show(ui.Page{Title: table.Caption, Back: billingLink(m), Lead: lang.T("昨日までの確定値を調べます。速報値は、請求には使いません。"),
		Body: ui.Nodes{ui.Card(ui.Untitled, monthPager("/staff/billing/gaps", m, display.BillMonth(m)), table, ui.If(found > findingsShown, ui.Small(lang.F("%s件のうち、最初の%d件です。", display.Int(found), findingsShown))))}})
}

func findingWords(f metering.Finding) (words lang.Text) {
	if f.Gap.Count > 0 {
		words = lang.F("%sコマが欠測です（最初は%s %s）。", display.Int(f.Gap.Count), display.Day(f.Gap.Day), billing.SlotTime(f.Gap.Slot))
	}
	if f.PeakWh > 0 {
		words = lang.Sentences(words, lang.F("%s %sの%sは、契約の2倍を超えています。", display.Day(f.Peak.Day), billing.SlotTime(f.Peak.Slot), display.Energy(f.PeakWh)))
	}
	if f.Stuck {
		words = lang.Sentences(words, lang.T("すべてのコマが同じ値です。"))
	}
	return words
}

func enterPrices(c *page.Context) error {
	e := prices.Entry{Month: monthOf(c), Subsidy: map[billing.Class]*decimal.Decimal{}}
	latest, err := c.Op.Q.RecentPrices(c.Op)
	if err != nil {
		return err
	} else if len(latest) > 0 {
		e.Surcharge = latest[0].SurchargePrice
	}
	perKWh := lang.T("円/kWh")
	fields := []*form.Field{form.Month("month", lang.T("prices page|料金月"), &e.Month).Hint(lang.T("燃料価格は、その5〜3か月前の平均です。")),
		form.Decimal("crude", lang.T("原油"), &e.Fuel.Crude).In(lang.T("円/kl")), form.Decimal("lng", lang.Same("LNG"), &e.Fuel.LNG).In(lang.T("円/t")),
		form.Decimal("coal", lang.T("石炭"), &e.Fuel.Coal).In(lang.T("円/t")), form.Decimal("surcharge", lang.T("再エネ賦課金"), &e.Surcharge).In(perKWh)}
	for _, class := range billing.Classes() {
		e.Subsidy[class] = new(decimal.Decimal)
		fields = append(fields, form.Decimal("subsidy_"+string(class), lang.F("国の支援（%s）", display.Class(class)), e.Subsidy[class]).In(perKWh).Optional())
	}
	var working *billing.Adjustment
	return form.Journey{Title: lang.T("単価の計算"), Back: billingLink(e.Month), Button: lang.T("この単価を承認する"), Steps: []func() *form.Step{form.Fields(fields...)},
		Review: func() ui.Node {
			if working == nil {
				return nil
			}
			return ui.Card(lang.T("計算"), parts.Adjustment(working))
		},
		Act: func(op *usecase.Op) (done form.Done, err error) {
			working, err = prices.Approve(op, e)
			return form.To(billingLink(e.Month).Href, lang.T("単価を登録しました。")), err
		}}.Run(c)
}
