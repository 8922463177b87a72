package shared

import (
	"cmp"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/payments"
	"mypage/internal/procedure/applications"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
)

// Application is the steps of applying, for a visitor, a customer with another site, or staff.
type Application struct {
	applications.Form
	// Moving leaves out the question of switching.
	Moving bool

	c          *page.Context
	use        use
	monthlyKWh int64
}

// use narrows the 49 plans to those worth showing.
type use string

const (
	home      use = "home"
	shop      use = "shop"
	power     use = "power"
	high      use = "high"
	extraHigh use = "extra_high"
)

func useOf(plan *billing.Plan) use {
	switch {
	case plan.Class != billing.Low:
		return use(plan.Class)
	case plan.Unit == billing.Amperes:
		return home
	case plan.Unit == billing.KVA:
		return shop
	}
	return power
}

// NewApplication starts from the plan that the address names, if any.
func NewApplication(c *page.Context) *Application {
	a := &Application{c: c, use: home}
	a.StartFrom(billing.Service{Plan: c.Query("plan")})
	a.Electronic = c.Customer.Email != "" && !c.Customer.ByPost // a customer's standing choice
	return a
}

// StartFrom offers a plan and size first.
func (a *Application) StartFrom(service billing.Service) {
	if plan := a.c.Op.Catalog.Plan(service.Plan); plan != nil {
		a.Service, a.use = service, useOf(plan)
	}
}

func (a *Application) plan() *billing.Plan { return a.c.Op.Catalog.Plan(a.Service.Plan) }

func (a *Application) byStaff() bool { return a.c.Op.Actor.Kind == access.Staff }

// Steps lists the steps.
func (a *Application) Steps() []func() *form.Step {
	return []func() *form.Step{a.aboutUse, a.choosePlan, a.chooseSize, a.applicant, a.site, a.address, a.payment, a.bank, a.matters, Attestation(&a.Attested)}
}

func (a *Application) aboutUse() *form.Step {
	channels := []form.Option[billing.Channel]{
		form.Is(billing.ChannelWeb, lang.T("いいえ、自分で見つけました")), form.Is(billing.ChannelTelephone, lang.T("電話で勧められました")), form.Is(billing.ChannelDoor, lang.T("訪問で勧められました")),
	}
	asked := lang.T("勧誘を受けてのお申込みですか")
	if a.byStaff() {
		asked, channels = lang.T("受付の経路"), form.Each([]billing.Channel{billing.ChannelPaper, billing.ChannelTelephone, billing.ChannelDoor}, display.Channel)
	}
	return &form.Step{Name: "use", Title: lang.T("電気の使い方"), Fields: []*form.Field{
		form.One("switching", lang.T("お申込みの種類"), &a.Switching, form.Is(true, lang.T("いまの住所で、電力会社を切り替える")), form.Is(false, lang.T("引越し先・新しい場所で使い始める"))).Unanswered().When(!a.Moving),
		form.One("use", lang.T("ご使用場所の種類"), &a.use, form.Is(home, lang.T("ご家庭（60 Aまで）")), form.Is(shop, lang.T("大きなお宅・オール電化・お店（kVA契約）")),
			form.Is(power, lang.T("低圧の動力（kW契約）")), form.Is(high, lang.T("高圧")), form.Is(extraHigh, lang.T("特別高圧"))),
		form.Int("kwh", lang.T("1か月の使用量の目安"), &a.monthlyKWh, 1, 50_000_000).Optional().In(lang.Same("kWh")).Hint(lang.T("料金の試算に使います。2人暮らしで260 kWhほどです。")),
		form.One("channel", asked, &a.Channel, channels...).Hint(lang.T("電話や訪問がきっかけの低圧のご契約は、クーリング・オフができます。")),
		form.Text("salesperson", lang.T("電話や訪問をした担当者の名前"), &a.Salesperson, 60).Optional(),
		form.Date("received", lang.T("お客さまが書面を受け取った日"), &a.ReceivedOn).Optional().When(a.byStaff()),
	}}
}

func (a *Application) estimate(service billing.Service, latest []db.MonthlyPrice) lang.Text {
	kwh := a.monthlyKWh
	if a.use == home || a.use == shop {
		kwh = cmp.Or(kwh, 260)
	}
	plan := a.c.Op.Catalog.Plan(service.Plan)
	if yen := Estimate(a.c.Op, service, kwh, latest); yen > 0 && kwh > 0 {
		return lang.F("試算：月 約%s（%s、%s）。", display.Yen(yen), display.ServiceSize(service, plan.Unit), display.KWh(kwh))
	}
	return lang.Text{}
}

var estimateNote = lang.T("試算は、毎日同じように使った場合の来月の税込額で、直近の調整単価と賦課金を含みます。実際の額は、使う時間帯と月で変わります。")

func (a *Application) choosePlan() *form.Step {
	latest, err := a.c.Op.Q.RecentPrices(a.c.Op)
	var options []form.Option[string]
	for _, plan := range a.c.Op.Catalog.Plans() {
		if useOf(plan) != a.use {
			continue
		}
		typical := billing.Service{Plan: plan.ID, Size: plan.SizeFor(max(3, plan.MinSize, a.monthlyKWh/250), billing.KVA)}
		option := form.Option[string]{Value: plan.ID, Label: display.Plan(plan), Note: lang.Sentences(a.estimate(typical, latest), display.Kind(plan.Kind))}
		if plan.Closed {
			option.Disabled, option.Note = true, display.Barrier(billing.BarrierClosed)
		}
		options = append(options, option)
	}
	return &form.Step{Name: "plan", Title: lang.T("プランを選ぶ"), Outro: ui.Small(estimateNote), Check: func() error { return err },
		Fields: []*form.Field{form.One("plan", lang.T("プラン"), &a.Service.Plan, options...)}}
}

func (a *Application) chooseSize() *form.Step {
	plan := a.plan()
	own, err := contracts.OfAccount(a.c.Op, a.c.Op.Actor.CustomerID)
	var mains []form.Option[int64]
	for _, c := range own {
		if !c.Ended(a.c.Op.Today) {
			mains = append(mains, form.Option[int64]{Value: c.ID, Label: lang.Same(c.Label())})
		}
	}
	isReserve := plan.Kind == billing.KindReserve
	asked := contracts.SizeAsked{Size: a.Service.Size, Measured: a.Service.Measured}
	fields := append(SizeFields(plan, &asked), MeasuredField(plan, &asked),
		form.One("main", lang.T("常時供給のご契約"), &a.MainContractID, mains...).When(isReserve && len(mains) > 0),
		OtherVoltageField(&a.OtherVoltage).When(isReserve))
	fields[0].Required = fields[0].Required && !plan.Measurable
	return &form.Step{Name: "size", Title: display.Plan(plan), Intro: SizeIntro(plan), Fields: fields, Check: func() error {
		a.Service.Size, a.Service.Measured, a.Basis = asked.Size, asked.Measured && plan.Measurable, asked.Basis
		return cmp.Or(err, a.CheckPlan(a.c.Op))
	}}
}

func (a *Application) applicant() *form.Step {
	if a.c.Op.Actor.CustomerID != 0 {
		return nil
	}
	who := &a.Customer
	email := form.Email(&who.Email)
	email.Required = !a.byStaff()
	return &form.Step{Name: "applicant", Title: lang.T("application form|ご契約者"), Fields: []*form.Field{
		form.One("company", lang.T("個人・法人"), &who.Company, form.Is(false, lang.T("個人")), form.Is(true, lang.T("法人"))),
		form.Text("name", lang.T("お名前・法人名"), &who.Name, 100).Completes("name"), form.Kana(&who.Kana),
		form.Text("representative", lang.T("代表者名（法人のみ）"), &who.Representative, 100).Optional(), email, form.Phone(&who.Phone),
		form.Text("post_address", lang.T("引越しまでの住所"), &a.PostUntilStart.Line, 200).Optional().
			Hint(lang.T("開始日までの郵便は、こちらにお送りします。")).When(!a.Switching),
		form.PostalCode(&a.PostUntilStart.PostalCode).Named("post_postal_code", lang.T("その郵便番号")).Optional().When(!a.Switching),
	}, Check: func() error {
		if who.Company && who.Representative == "" {
			return fault.Invalid("representative", lang.T("法人は、代表者名を入力してください。"))
		}
		return nil
	}}
}

func (a *Application) site() *form.Step {
	point := form.SupplyPoint(&a.SupplyPoint).Hint(lang.T("検針票にある22桁の番号です。お引越しで分からないときは、当社が調べます。"))
	point.Required = a.Switching
	return &form.Step{Name: "site", Title: lang.T("ご使用場所と開始日"), Check: a.checkSite, Fields: []*form.Field{
		form.PostalCode(&a.PostalCode),
		point,
		form.Text("present_retailer", lang.T("application form|いまの電力会社"), &a.PresentRetailer, 100).OrOmitted().When(a.Switching),
		form.Text("present_number", lang.T("application form|いまの電力会社でのお客さま番号"), &a.PresentNumber, 40).OrOmitted().
			Hint(lang.T("検針票や請求書にあります。いまの契約の終了は、当社が手続きします。")).When(a.Switching),
		form.Text("site_name", lang.T("場所の呼び名"), &a.SiteName, 60).Optional().When(a.c.Op.Actor.CustomerID != 0 || a.use != home),
		form.Date("start", lang.T("application form|開始の希望日"), &a.StartOn),
		form.Date("end", lang.T("application form|終了日"), &a.EndOn).When(a.plan().Temporary),
	}}
}

func (a *Application) checkSite() error {
	if err := a.CheckArea(); err != nil {
		return err
	}
	if err := a.CheckSite(a.c.Op); err != nil {
		return err
	}
	_, err := a.Supply(a.c.Op)
	return err
}

func (a *Application) address() *form.Step {
	step := AddressStep(a.c, a.PostalCode, &a.Address)
	putTogether := step.Check
	step.Check = func() error {
		if err := putTogether(); err != nil {
			return err
		}
		return a.CheckArea()
	}
	return step
}

// FeeNote says what a fee costs, or that this class pays none.
func FeeNote(yen int64) lang.Text {
	if yen == 0 {
		return lang.T("手数料は現在0円です。")
	}
	return lang.F("手数料は月%s（年%s）です。", display.Yen(yen), display.Yen(12*yen))
}

func (a *Application) payment() *form.Step {
	fees := a.c.Op.Catalog.FeesOn(a.plan().Class, a.c.Op.Today)
	var options []form.Option[billing.Payment]
	for _, p := range a.plan().Class.Payments() {
		option := form.Option[billing.Payment]{Value: p, Label: display.Payment(p), Note: FeeNote(fees.For(p, false))}
		if !a.plan().Accepts(p) {
			option.Disabled, option.Note = true, display.Barrier(billing.BarrierPayment)
		} else if p == billing.Slip {
			option.Note = lang.Sentences(SlipsAreTheException, option.Note)
		} else if p == billing.Card {
			option.Note = lang.Sentences(option.Note, lang.T("カードは、ご契約の成立後にマイページで登録します。"))
		}
		if p != billing.Card || payments.CardsOffered(a.c.App) {
			options = append(options, option)
		}
	}
	return &form.Step{Name: "payment", Title: lang.T("application form|お支払い"), Check: func() error { return a.CheckPayment(a.c.Op) }, Fields: []*form.Field{
		form.One("payment", lang.T("お支払い方法"), &a.Payment, options...),
		SlipReason("slip_reason", a.plan().Class, &a.SlipReason).Optional(),
		form.Tick("paper", lang.T("紙の請求書も受け取る"), &a.Paper).Optional().Hint(FeeNote(fees.PaperStatement)),
	}}
}

func (a *Application) bank() *form.Step {
	if a.Payment != billing.Debit {
		return nil
	}
	fields, check := BankFields(a.c, &a.Account)
	return &form.Step{Name: "bank", Title: lang.T("振替口座"), Fields: fields, Check: check}
}

// Journey wraps the steps. done says where the new request is shown.
func (a *Application) Journey(title lang.Text, done func(*requests.Request, error) (form.Done, error)) form.Journey {
	return form.Journey{Title: title, Steps: a.Steps(), Review: a.Review, Button: lang.T("この内容で申し込む"),
		Act: func(op *usecase.Op) (form.Done, error) { return done(applications.Submit(op, a.Form)) }}
}
