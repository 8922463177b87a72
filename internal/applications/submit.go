// Package applications turns an application into a customer and a contract.
package applications

import (
	"cmp"
	"errors"
	"slices"

	"mypage/billing"
	"mypage/internal/contracts"
	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/documents"
	"mypage/internal/fault"
	"mypage/internal/lang"
	"mypage/internal/payments"
	"mypage/internal/requests"
	"mypage/internal/say"
)

// Form is what an applicant enters.
type Form struct {
	// Customer is left empty by someone who is one already.
	Customer db.Customer `json:"customer"`
	// Switching is set for a change of supplier, as against moving in.
	Switching   bool            `json:"switching"`
	PostalCode  string          `json:"postal_code"`
	Address     string          `json:"address"`
	SiteName    string          `json:"site_name"`
	SupplyPoint string          `json:"supply_point"`
	Service     billing.Service `json:"service"`
	// MainContractID is the main supply of a reserve plan.
	MainContractID int64        `json:"main_contract_id"`
	StartOn        billing.Date `json:"start_on"`
	// EndOn is for 臨時電力.
	EndOn   billing.Date    `json:"end_on"`
	Payment billing.Payment `json:"payment"`
	// SlipReason says why an applicant above low voltage needs slips. Accepting the application agrees to them.
	SlipReason string                `json:"slip_reason,omitempty"`
	Paper      bool                  `json:"paper"`
	Account    contracts.BankAccount `json:"account"`
	Channel    billing.Channel       `json:"channel"`
	// ReceivedOn is when the applicant got the document from a salesperson, as staff enter it.
	ReceivedOn       billing.Date `json:"received_on"`
	Electronic       bool         `json:"electronic"`
	SawDisadvantages bool         `json:"saw_disadvantages"`
	AcceptedTerms    bool         `json:"accepted_terms"`
	Attested         bool         `json:"attested"`
	TakenByStaff     bool         `json:"taken_by_staff"`
}

// Supply returns what the application is for. Its plan is nil if there is no such plan.
func (f *Form) Supply(op *core.Op) documents.Supply {
	return documents.Supply{Plan: op.Catalog.Plan(f.Service.Plan), Service: f.Service, StartOn: f.StartOn, EndOn: f.EndOn, Channel: f.Channel}
}

// CheckPlan refuses a plan or size that is not on offer.
func (f *Form) CheckPlan(op *core.Op) error {
	plan := op.Catalog.Plan(f.Service.Plan)
	if plan == nil || plan.Closed {
		return fault.Invalid("plan", say.Barrier(billing.BarrierClosed))
	}
	return contracts.CheckSize(plan, f.Service)
}

// CheckSite refuses dates that cannot be, and a switch that does not name its supply point.
func (f *Form) CheckSite(op *core.Op) error {
	switch temporary := f.Supply(op).Plan.Temporary; {
	case f.Switching && f.SupplyPoint == "":
		return fault.Invalid("supply_point", lang.T("切り替えには、いまの電力会社の検針票にある22桁の番号が必要です。", "To switch, we need the 22-digit number from your present supplier's bill."))
	case f.StartOn <= op.Today || f.StartOn > op.Today.Anniversary():
		return fault.Invalid("start", lang.T("明日から1年以内の日付にしてください。", "Choose a day from tomorrow, within a year."))
	case temporary && (f.EndOn <= f.StartOn || f.EndOn >= f.StartOn.Anniversary()):
		return fault.Invalid("end", lang.T("臨時電力の終了日は、開始日から1年未満にしてください。", "Temporary supply must end less than a year after it starts."))
	case !temporary:
		f.EndOn = 0
	}
	return nil
}

// CheckPayment refuses a way of paying that the plan does not take.
func (f *Form) CheckPayment(op *core.Op) error {
	plan := f.Supply(op).Plan
	switch {
	case !slices.Contains(plan.Class.Payments(), f.Payment), f.Payment == billing.Card && !payments.CardsOffered(op.App):
		return fault.Invalid("payment", lang.T("このお支払い方法は選べません。", "This way of paying is not available."))
	case !plan.Accepts(f.Payment):
		return fault.Invalid("payment", say.Barrier(billing.BarrierPayment))
	case f.Payment == billing.Slip:
		return payments.CheckSlipReason(plan.Class, "slip_reason", f.SlipReason)
	}
	return nil
}

func (f *Form) check(op *core.Op) error {
	if err := f.CheckPlan(op); err != nil {
		return err
	}
	switch {
	case f.Switching && !f.SawDisadvantages:
		return fault.Invalid("disadvantages", lang.T("切り替えで生じうる不利益をご確認ください。", "Please confirm that you have read the possible disadvantages."))
	case !f.AcceptedTerms:
		return fault.Invalid("terms", lang.T("重要事項と約款への同意が必要です。", "You need to accept the important matters and the terms."))
	case f.ReceivedOn > op.Today:
		return fault.Invalid("received", lang.T("書面の日付は、今日までにしてください。", "A document's date cannot be in the future."))
	case f.Payment == billing.Debit && f.Account.Number == "":
		return fault.Invalid("account", lang.T("口座を入力してください。", "Enter the bank account."))
	}
	_, mainErr := f.main(op, op.Actor.CustomerID)
	return cmp.Or(mainErr, f.CheckSite(op), f.CheckPayment(op), requests.RequireAttestation(f.Attested))
}

// main returns a reserve plan's main contract, and nil for any other plan.
func (f *Form) main(op *core.Op, customerID int64) (*contracts.Contract, error) {
	plan := f.Supply(op).Plan
	if plan.Kind != billing.KindReserve {
		return nil, nil
	}
	c, err := contracts.Own(op.ForCustomer(customerID), f.MainContractID)
	if db.IsMissing(err) || err == nil && (c.Ended(f.StartOn) || c.PlanOn(f.StartOn).Class != plan.Class || c.PlanOn(f.StartOn).Kind == billing.KindReserve) {
		return nil, fault.Invalid("plan", lang.T("予備電力には、同じ電圧区分の常時供給のご契約が必要です。ログインしてお申し込みください。", "A reserve needs a main contract of the same voltage class. Sign in to apply."))
	}
	return c, err
}

// Submit takes an application. A visitor's waits until they have confirmed their email address.
func Submit(op *core.Op, f Form) (*requests.Request, error) {
	if id := op.Actor.CustomerID; id != 0 {
		if err := op.Actor.MayChange(id); err != nil {
			return nil, err
		}
	}
	if err := f.check(op); err != nil {
		return nil, err
	}
	f.TakenByStaff, f.Customer.Lang = op.Actor.Kind == core.Staff, lang.Of(op)
	if f.TakenByStaff {
		f.Customer.Lang = lang.JA // the console's language says nothing about the applicant's
	}
	if f.Payment != billing.Debit {
		f.Account = contracts.BankAccount{}
	}
	n := requests.New{Kind: requests.Application, CustomerID: op.Actor.CustomerID, Name: f.Customer.Name, Email: f.Customer.Email, Lang: f.Customer.Lang,
		On: f.StartOn, Data: db.JSON(f), Facts: f.facts(op), Next: underReview}
	if op.Actor.Kind == core.Visitor {
		n.State, n.Next = requests.Unverified, lang.T("お送りしたメールのリンクを開いて、メールアドレスをご確認ください。そのあと、担当者が内容を確認します。",
			"Open the link in our email to confirm your address. Our staff will then look at your application.")
	}
	r, err := requests.Add(op, n)
	if err != nil {
		return nil, err
	}
	return r, errors.Join(r.KeepAttestation(op, f.Channel), documents.Keep(op, n.CustomerID, r.ID, documents.ImportantMatters(op, f.Supply(op))))
}

var underReview = lang.T("担当者が内容を確認して、結果をお知らせします。ご契約は、当社が承諾したときに成立します。", "Our staff will check it and tell you the outcome. The contract is formed when we accept.")

// Verify passes an application to staff, once its mailed link has been opened.
func Verify(op *core.Op, r *requests.Request) error {
	if !r.Is(requests.Unverified) {
		return nil
	}
	return r.Move(op, requests.Open, lang.Sentences(lang.T("メールアドレスを確認しました。", "Your email address is confirmed."), underReview))
}

func (f *Form) facts(op *core.Op) []requests.Fact {
	plan, who, same := f.Supply(op).Plan, f.Customer, lang.Same
	facts := []requests.Fact{
		requests.Is("お名前", "Name", same(who.Name)), requests.Is("フリガナ", "Reading", same(who.Kana)), requests.Is("代表者", "Representative", same(who.Representative)),
		requests.Is("メールアドレス", "Email", same(who.Email)), requests.Is("電話番号", "Telephone", same(who.Phone)),
		requests.Is("ご使用場所", "Site", same(f.PostalCode+" "+f.Address)), requests.Is("供給地点特定番号", "Supply point", say.SupplyPoint(f.SupplyPoint)),
		requests.Is("プラン", "Plan", lang.List(say.Plan(plan), say.ServiceSize(f.Service, plan.Unit))), requests.Is("開始の希望日", "Start asked for", say.Date(f.StartOn)),
		requests.Is("お支払い方法", "Payment", say.Payment(f.Payment)), requests.Is("紙の請求書", "Paper statement", say.YesNo(f.Paper)),
		requests.Is("払込票を希望する理由", "Why slips", same(f.SlipReason)),
		requests.Is("きっかけ", "Channel", say.Channel(f.Channel)), requests.Is("書面の電子交付への同意", "Consent to electronic documents", say.YesNo(f.Electronic)),
	}
	if !f.EndOn.IsZero() {
		facts = append(facts, requests.Is("終了日", "End", say.Date(f.EndOn)))
	}
	return facts
}
