package shared

import (
	"cmp"

	"mypage/billing"
	"mypage/internal/applications"
	"mypage/internal/contracts"
	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/documents"
	"mypage/internal/fault"
	"mypage/internal/lang"
	"mypage/internal/payments"
	"mypage/internal/requests"
	"mypage/internal/say"
	"mypage/views/parts"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/kit"
)

// Application is the steps of applying, for a visitor, a customer with another site, or staff.
type Application struct {
	applications.Form
	// Moving leaves out the question of switching.
	Moving bool

	c          *kit.Context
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
func NewApplication(c *kit.Context) *Application {
	a := &Application{c: c, use: home}
	a.StartFrom(billing.Service{Plan: c.Query("plan")})
	return a
}

// StartFrom offers a plan and size first.
func (a *Application) StartFrom(service billing.Service) {
	if plan := a.c.Op.Catalog.Plan(service.Plan); plan != nil {
		a.Service, a.use = service, useOf(plan)
	}
}

func (a *Application) plan() *billing.Plan { return a.c.Op.Catalog.Plan(a.Service.Plan) }

func (a *Application) byStaff() bool { return a.c.Op.Actor.Kind == core.Staff }

// Steps lists the steps.
func (a *Application) Steps() []func() *form.Step {
	return []func() *form.Step{a.aboutUse, a.choosePlan, a.chooseSize, a.applicant, a.site, a.address, a.payment, a.bank, a.matters, Attestation(&a.Attested)}
}

func (a *Application) aboutUse() *form.Step {
	channels := []form.Option[billing.Channel]{
		form.Is(billing.ChannelWeb, "いいえ、自分で見つけました", "No, I came by myself"), form.Is(billing.ChannelTelephone, "電話で勧められました", "Yes, a sales call"), form.Is(billing.ChannelDoor, "訪問で勧められました", "Yes, a visit"),
	}
	asked := lang.T("勧誘を受けてのお申込みですか", "Did a salesperson lead you here?")
	if a.byStaff() {
		asked, channels = lang.T("受付の経路", "How it came"), form.Each([]billing.Channel{billing.ChannelPaper, billing.ChannelTelephone, billing.ChannelDoor}, say.Channel)
	}
	return &form.Step{Name: "use", Title: lang.T("電気の使い方", "How you use electricity"), Fields: []*form.Field{
		form.One("switching", lang.T("お申込みの種類", "Kind of application"), &a.Switching, form.Is(true, "いまの住所で、電力会社を切り替える", "Switch supplier where I am"), form.Is(false, "引越し先・新しい場所で使い始める", "Start at a new address")).Unanswered().When(!a.Moving),
		form.One("use", lang.T("ご使用場所の種類", "Kind of site"), &a.use, form.Is(home, "ご家庭（60 Aまで）", "A home, up to 60 A"), form.Is(shop, "大きなお宅・オール電化・お店（kVA契約）", "A large or all-electric home, or a shop (kVA)"),
			form.Is(power, "低圧の動力（kW契約）", "Low-voltage motive power (kW)"), form.Is(high, "高圧", "High voltage"), form.Is(extraHigh, "特別高圧", "Extra-high voltage")),
		form.Int("kwh", lang.T("1か月の使用量の目安", "Rough monthly usage"), &a.monthlyKWh, 1, 50_000_000).Optional().In(lang.Same("kWh")).Hint("料金の試算に使います。2人暮らしで260 kWhほどです。", "For the estimate. A household of two uses about 260 kWh."),
		form.One("channel", asked, &a.Channel, channels...).Hint("電話や訪問がきっかけの低圧のご契約は、クーリング・オフができます。", "A low-voltage contract that follows a call or a visit can be cooled off."),
		form.Date("received", lang.T("お客さまが書面を受け取った日", "Day the customer received the document"), &a.ReceivedOn).Optional().When(a.byStaff()),
	}}
}

func (a *Application) estimate(service billing.Service, latest []db.MonthlyPrice) lang.Text {
	kwh := a.monthlyKWh
	if a.use == home || a.use == shop {
		kwh = cmp.Or(kwh, 260)
	}
	plan := a.c.Op.Catalog.Plan(service.Plan)
	if yen := Estimate(a.c.Op, service, kwh, latest); yen > 0 && kwh > 0 {
		return lang.F("試算：月 約%s（%s、%s）。", "Estimate: about %s a month (%s, %s).", say.Yen(yen), say.ServiceSize(service, plan.Unit), say.KWh(kwh))
	}
	return lang.Text{}
}

var estimateNote = lang.T("試算は、毎日同じように使った場合の来月の税込額で、直近の調整単価と賦課金を含みます。実際の額は、使う時間帯と月で変わります。",
	"Estimates are for next month, with even use around the clock, and include tax and the latest adjustment and surcharge. Real bills vary with the hour and the month.")

func (a *Application) choosePlan() *form.Step {
	latest, err := a.c.Op.Q.RecentPrices(a.c.Op)
	var options []form.Option[string]
	for _, plan := range a.c.Op.Catalog.Plans() {
		if useOf(plan) != a.use {
			continue
		}
		typical := billing.Service{Plan: plan.ID, Size: plan.SizeFor(max(3, plan.MinSize, a.monthlyKWh/250), billing.KVA)}
		option := form.Option[string]{Value: plan.ID, Label: say.Plan(plan), Note: lang.Sentences(a.estimate(typical, latest), say.Kind(plan.Kind))}
		if plan.Closed {
			option.Disabled, option.Note = true, say.Barrier(billing.BarrierClosed)
		}
		options = append(options, option)
	}
	return &form.Step{Name: "plan", Title: lang.T("プランを選ぶ", "Choose a plan"), Outro: ui.Small(estimateNote), Check: func() error { return err },
		Fields: []*form.Field{form.One("plan", lang.T("プラン", "Plan"), &a.Service.Plan, options...)}}
}

// SizeField asks for a plan's size, from a list where it has one.
func SizeField(plan *billing.Plan, size *int64) *form.Field {
	if len(plan.Sizes) > 0 {
		return form.One("size", say.SizeLabel(plan.Unit), size, form.Each(plan.Sizes, func(n int64) lang.Text { return say.Size(n, plan.Unit) })...)
	}
	return form.Int("size", say.SizeLabel(plan.Unit), size, 1, 1_000_000).In(lang.Same(string(plan.Unit))).Explained(say.Sizes(plan))
}

func (a *Application) chooseSize() *form.Step {
	plan := a.plan()
	own, err := contracts.OfCustomer(a.c.Op, a.c.Op.Actor.CustomerID)
	var mains []form.Option[int64]
	for _, c := range own {
		mains = append(mains, form.Option[int64]{Value: c.ID, Label: lang.Same(c.Label())})
	}
	size := SizeField(plan, &a.Service.Size)
	size.Required = !plan.Measurable
	return &form.Step{Name: "size", Title: say.Plan(plan), Fields: []*form.Field{size,
		form.Tick("measured", lang.T("実量制にする（最大需要電力で決める）", "Take the size from measured demand"), &a.Service.Measured).Optional().When(plan.Measurable),
		form.One("main", lang.T("常時供給のご契約", "Main contract"), &a.MainContractID, mains...).When(plan.Kind == billing.KindReserve && len(mains) > 0),
	}, Check: func() error {
		if a.Service.Measured = a.Service.Measured && plan.Measurable; a.Service.Measured {
			a.Service.Size = 0
		}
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
	return &form.Step{Name: "applicant", Title: lang.T("ご契約者", "The applicant"), Fields: []*form.Field{
		form.One("company", lang.T("個人・法人", "Person or company"), &who.Company, form.Is(false, "個人", "A person"), form.Is(true, "法人", "A company")),
		form.Text("name", lang.T("お名前・法人名", "Name"), &who.Name, 100).Completes("name"), form.Kana(&who.Kana),
		form.Text("representative", lang.T("代表者名（法人のみ）", "Representative (companies only)"), &who.Representative, 100).Optional(), email, form.Phone(&who.Phone),
	}, Check: func() error {
		if who.Company && who.Representative == "" {
			return fault.Invalid("representative", lang.T("法人は、代表者名を入力してください。", "A company must name its representative."))
		}
		return nil
	}}
}

func (a *Application) site() *form.Step {
	point := form.SupplyPoint(&a.SupplyPoint).Hint("検針票にある22桁の番号です。お引越しで分からないときは、当社が調べます。", "22 digits, on the present supplier's bill. If you are moving in and do not know it, we will look it up.")
	point.Required = a.Switching
	return &form.Step{Name: "site", Title: lang.T("ご使用場所と開始日", "Where and when"), Check: func() error { return a.CheckSite(a.c.Op) }, Fields: []*form.Field{
		form.PostalCode(&a.PostalCode), point, form.Text("site_name", lang.T("場所の呼び名", "A name for the site"), &a.SiteName, 60).Optional().When(a.c.Op.Actor.CustomerID != 0 || a.use != home),
		form.Date("start", lang.T("開始の希望日", "Start date"), &a.StartOn), form.Date("end", lang.T("終了日", "End date"), &a.EndOn).When(a.plan().Temporary),
	}}
}

func (a *Application) address() *form.Step {
	return AddressStep(a.c, a.PostalCode, &a.Address)
}

// FeeNote says what a fee costs, or that this class pays none.
func FeeNote(yen int64) lang.Text {
	if yen == 0 {
		return lang.T("手数料は現在0円です。", "The fee is currently 0 yen.")
	}
	return lang.F("手数料は月%s（年%s）です。", "The fee is %s a month (%s a year).", say.Yen(yen), say.Yen(12*yen))
}

func (a *Application) payment() *form.Step {
	fees := a.c.Op.Catalog.FeesOn(a.plan().Class, a.c.Op.Today)
	var options []form.Option[billing.Payment]
	for _, p := range a.plan().Class.Payments() {
		option := form.Option[billing.Payment]{Value: p, Label: say.Payment(p), Note: FeeNote(fees.For(p, false))}
		if !a.plan().Accepts(p) {
			option.Disabled, option.Note = true, say.Barrier(billing.BarrierPayment)
		} else if p == billing.Card {
			option.Note = lang.Sentences(option.Note, lang.T("カードは、ご契約の成立後にマイページで登録します。", "You register the card on My Page once the contract is formed."))
		}
		if p != billing.Card || payments.CardsOffered(a.c.App) {
			options = append(options, option)
		}
	}
	return &form.Step{Name: "payment", Title: lang.T("お支払い", "Paying"), Check: func() error { return a.CheckPayment(a.c.Op) }, Fields: []*form.Field{
		form.One("payment", lang.T("お支払い方法", "Way of paying"), &a.Payment, options...),
		SlipReason("slip_reason", &a.SlipReason).Optional().When(payments.SlipsNeedAgreement(a.plan().Class)),
		form.Tick("paper", lang.T("紙の請求書も受け取る", "Send a paper statement too"), &a.Paper).Optional().Explained(FeeNote(fees.PaperStatement)),
	}}
}

func (a *Application) bank() *form.Step {
	if a.Payment != billing.Debit {
		return nil
	}
	fields, check := BankFields(a.c, &a.Account)
	return &form.Step{Name: "bank", Title: lang.T("振替口座", "Bank account"), Fields: fields, Check: check}
}

func (a *Application) matters() *form.Step {
	return &form.Step{Name: "matters", Title: lang.T("重要事項", "Important matters (in Japanese)"), Intro: ui.Stack(parts.Document(documents.ImportantMatters(a.c.Op, a.Supply(a.c.Op))),
		ui.If(a.Switching, ui.Notice(ui.Warn, lang.T("切り替えで生じうる不利益", "What switching may cost you"), ui.Bullets(
			lang.T("いまの電力会社から、解約金を求められることがあります。", "Your present supplier may charge a cancellation fee."),
			lang.T("ためたポイントが、なくなることがあります。", "You may lose the points that you have saved."),
			lang.T("長く続けたことによる割引の期間が、途切れることがあります。", "The time counted towards a loyalty discount may be reset."),
			lang.T("これまでの使用量を、見られなくなることがあります。", "You may lose access to your past usage."))))),
		Fields: []*form.Field{
			form.Tick("disadvantages", lang.T("切り替えの不利益を確認しました", "I have read what switching may cost me"), &a.SawDisadvantages).When(a.Switching),
			form.Tick("terms", lang.T("重要事項、約款、託送供給等約款に同意します", "I accept the important matters, the terms and the grid's rules"), &a.AcceptedTerms),
			form.Tick("electronic", lang.T("書面をマイページで受け取ることに同意します", "I agree to receive documents on My Page"), &a.Electronic).Optional().Hint("同意がなければ、書面を郵送します。", "Otherwise we post them."),
		}}
}

// Review is what the law wants on the last screen: term, price, payment, start and how to cancel.
func (a *Application) Review() ui.Node {
	latest, err := a.c.Op.Q.RecentPrices(a.c.Op)
	a.c.LogFailure(err) // without them, the estimate is of the plan's own prices
	plan, supply := a.plan(), a.Supply(a.c.Op)
	var prices ui.Node
	if version := plan.VersionOn(a.StartOn); version != nil {
		prices = parts.PlanPrices(plan, version)
	}
	return ui.Nodes{BankFound(a.c, a.Account), prices, ui.Card(lang.T("ご契約の条件", "The terms in brief"), ui.Facts(
		ui.Is(lang.T("料金", "Price"), lang.Sentences(a.estimate(a.Service, latest), lang.T("上の単価に、毎月の燃料費等調整（上限なし）と再エネ賦課金が加わります。", "The monthly fuel-cost adjustment, which has no cap, and the renewable surcharge are added to the prices above."))),
		ui.Is(lang.T("お支払いの時期", "When to pay"), say.DueRule(plan.Terms)),
		ui.Is(lang.T("契約期間と更新", "Term and renewal"), documents.Term(supply)), ui.Is(lang.T("解約", "Cancelling"), documents.Cancelling(plan))))}
}

// Journey wraps the steps. done says where the new request is shown.
func (a *Application) Journey(title lang.Text, done func(*requests.Request, error) (form.Done, error)) form.Journey {
	return form.Journey{Title: title, Steps: a.Steps(), Review: a.Review, Button: lang.T("この内容で申し込む", "Apply with these details"),
		Act: func(op *core.Op) (form.Done, error) { return done(applications.Submit(op, a.Form)) }}
}
