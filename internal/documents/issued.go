package documents

import (
	"slices"

	"mypage/billing"
	"mypage/internal/contracts"
	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/lang"
	"mypage/internal/say"
)

func particulars(customer db.Customer, c *contracts.Contract, more ...Row) Section {
	return Section{Heading: "ご契約", Rows: append([]Row{
		{"ご契約者", customer.Name}, {"お客さま番号", customer.Number}, {"ご使用場所", c.Address},
		{"供給地点特定番号", say.SupplyPoint(c.SupplyPoint).JA}, {"契約年月日", say.Date(c.FormedOn).JA},
	}, more...)}
}

func supplyOn(c *contracts.Contract, on billing.Date) Supply {
	return Supply{Plan: c.PlanOn(on), Service: c.On(on).Service, StartOn: on, EndOn: c.EndOn}
}

// Contract is the document owed once a contract is formed (電気事業法 第2条の14).
func Contract(op *core.Op, customer db.Customer, c *contracts.Contract) Document {
	supply := supplyOn(c, c.StartOn)
	supply.Channel = billing.Channel(c.Channel)
	head := particulars(customer, c, Row{"お支払い方法", say.Payment(c.On(c.StartOn).Payment).JA})
	return Document{lang.T("契約締結のお知らせ（契約書面）", "Contract document"), append([]Section{head}, matters(op, supply)...)}
}

func service(plan *billing.Plan, s billing.Service) string {
	return plan.Name + "、" + say.ServiceSize(s, plan.Unit).JA
}

// BeforeChange explains a change of plan or size before it is agreed.
func BeforeChange(op *core.Op, customer db.Customer, c *contracts.Contract, to Supply) Document {
	head := particulars(customer, c, Row{"変更前", service(c.PlanOn(op.Today), c.On(op.Today).Service)},
		Row{"変更後", service(to.Plan, to.Service)}, Row{"変更の予定日", say.Date(to.StartOn).JA})
	return Document{lang.T("契約変更前のご説明", "Explanation before the change"), append([]Section{head}, matters(op, to)...)}
}

// AfterChange confirms a change that took effect on a day.
func AfterChange(op *core.Op, customer db.Customer, c *contracts.Contract, on billing.Date) Document {
	head := particulars(customer, c, Row{"変更前", service(c.PlanOn(on-1), c.On(on-1).Service)},
		Row{"変更後", service(c.PlanOn(on), c.On(on).Service)}, Row{"変更日", say.Date(on).JA})
	return Document{lang.T("契約変更のお知らせ", "Confirmation of the change"), append([]Section{head}, matters(op, supplyOn(c, on))...)}
}

// Renewal confirms a new term.
func Renewal(op *core.Op, customer db.Customer, c *contracts.Contract, term billing.Span) Document {
	head := particulars(customer, c, Row{"更新日", say.Date(term.From).JA}, Row{"新しい契約期間", say.Span(term).JA})
	return Document{lang.T("契約更新のお知らせ", "Confirmation of renewal"), append([]Section{head}, parties(op)...)}
}

// Announcement tells of changed terms or prices.
func Announcement(op *core.Op, customer db.Customer, c *contracts.Contract, a db.Announcement, title lang.Text) Document {
	return Document{title, slices.Concat([]Section{words(a.Title, a.Body), particulars(customer, c, Row{"変更日", say.Date(a.EffectiveOn).JA})}, parties(op))}
}

// CoolingOffReceipt stamps a notice. It says only what the sender told us.
func CoolingOffReceipt(op *core.Op, reference string, told ...Row) Document {
	receipt := Section{
		Heading: "クーリング・オフの通知を受け付けました", Rows: append([]Row{{"受付番号", reference}, {"受付日時", say.Stamp(op.Now).JA}}, told...),
		Paragraphs: []string{"この控えは、通知を送った日時の証拠になります。印刷するか保存してください。"},
	}
	return Document{lang.T("クーリング・オフ受付書", "Cooling-off receipt"), append([]Section{receipt}, parties(op)...)}
}

// MandateForm is the form that a customer signs and posts to authorise direct debit. They write the account number in by hand.
func MandateForm(op *core.Op, customer db.Customer, c *contracts.Contract, account contracts.BankAccount, reference string) Document {
	const blank = "＿＿＿＿＿＿＿＿＿＿＿＿＿＿＿＿"
	r := op.App.Settings.Retailer
	return Document{lang.T("預金口座振替依頼書", "Direct debit mandate form"), []Section{
		words("金融機関 御中", "私は、"+r.Name+"から請求される電気料金などを、次の口座からの振替で支払います。請求があったときは、私への連絡や払戻しの手続きなしに、請求額を引き落としてください。"),
		{Heading: "振替口座", Rows: []Row{
			{"金融機関コード", account.Bank}, {"支店コード", account.Branch}, {"預金種目", say.AccountType(account.Type).JA},
			{"口座番号（ご記入ください）", "＿＿＿＿" + account.Number[4:]}, {"口座名義（カナ）", account.Holder}, {"ご記入日", blank}, {"ご署名", blank}, {"お届け印", "㊞"},
		}},
		particulars(customer, c, Row{"受付番号", reference}, Row{"委託者コード", op.App.Settings.Bank.ConsignorCode}),
		words("送り先", r.Address+" "+r.Name),
	}}
}
