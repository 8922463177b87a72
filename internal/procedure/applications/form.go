// Package applications turns an application into a customer and a contract.
package applications

import (
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/customer/requests"
	"mypage/internal/money/payments"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/internal/supply/places"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// Form is what an applicant enters.
type Form struct {
	// Customer is left empty by someone who is one already.
	Customer db.Customer `json:"customer"`
	// PostUntilStart is where a new customer who is moving in lives until then.
	PostUntilStart customers.Address `json:"post_until_start,omitzero"`
	// Switching is set for a change of supplier, as against moving in.
	Switching bool `json:"switching"`
	// PresentRetailer is a switcher's supplier, and PresentNumber their customer number there.
	PresentRetailer string `json:"present_retailer,omitempty"`
	PresentNumber   string `json:"present_number,omitempty"`

	PostalCode  string              `json:"postal_code"`
	Address     string              `json:"address"`
	SiteName    string              `json:"site_name"`
	SupplyPoint string              `json:"supply_point"`
	Service     billing.Service     `json:"service"`
	Basis       contracts.SizeBasis `json:"basis,omitzero"`
	// MainContractID is the main supply of a reserve plan, and OtherVoltage says that the reserve's differs.
	MainContractID int64        `json:"main_contract_id"`
	OtherVoltage   bool         `json:"other_voltage,omitempty"`
	StartOn        billing.Date `json:"start_on"`
	// EndOn is for 臨時電力.
	EndOn billing.Date `json:"end_on"`

	Payment billing.Payment `json:"payment"`
	// SlipReason says why an applicant needs slips. Above low voltage, accepting the application agrees to them.
	SlipReason string                `json:"slip_reason,omitempty"`
	Paper      bool                  `json:"paper"`
	Account    contracts.BankAccount `json:"account"`

	Channel     billing.Channel `json:"channel"`
	Salesperson string          `json:"salesperson,omitempty"`
	// ReceivedOn is when the applicant got the document from a salesperson, as staff enter it.
	ReceivedOn billing.Date `json:"received_on"`

	Electronic       bool `json:"electronic"`
	SawDisadvantages bool `json:"saw_disadvantages"`
	AcceptedTerms    bool `json:"accepted_terms"`
	// MattersHash is that of the important matters which the applicant accepted.
	MattersHash string `json:"matters_hash,omitempty"`
	Attested    bool   `json:"attested"`

	// The rest is set here, whatever a caller gives.
	TakenByStaff bool `json:"taken_by_staff"`
	// AskedAgainFor is the digest of the offer that the applicant was last asked to accept anew.
	AskedAgainFor string `json:"asked_again_for,omitempty"`
	// SaleByMail is set once the applicant has separately agreed to have a sale's document electronically.
	SaleByMail bool `json:"sale_by_mail,omitempty"`
	// CooledOff is set when a notice of cooling off has withdrawn the application.
	CooledOff bool `json:"cooled_off,omitempty"`
}

// Plan returns the plan that is asked for, or nil if there is no such plan.
func (f *Form) Plan(op *usecase.Op) *billing.Plan { return op.Catalog.Plan(f.Service.Plan) }

// CheckPlan refuses a plan or size that is not on offer.
func (f *Form) CheckPlan(op *usecase.Op) error {
	_, err := f.Sized(op)
	return err
}

// Sized returns the plan at the size that the form gives or works out. A reserve without one takes its main contract's.
func (f *Form) Sized(op *usecase.Op) (contracts.Sized, error) {
	plan := f.Plan(op)
	if plan == nil || plan.Closed {
		return contracts.Sized{}, fault.Invalid("plan", display.Barrier(billing.BarrierClosed))
	}
	asked := contracts.SizeAsked{Size: f.Service.Size, Measured: f.Service.Measured, Basis: f.Basis}
	if plan.SizeMethod() != billing.SizeAsMain || !asked.IsBlank(plan) {
		return asked.For(plan)
	}
	main, err := f.main(op)
	if err != nil {
		return contracts.Sized{}, err
	}
	asked.Size = main.On(max(f.StartOn, op.Today)).Size
	if asked.Size == 0 {
		return contracts.Sized{}, fault.Invalid("size", lang.T("常時供給が実量制のため、予備電力の契約電力を入力してください。"))
	}
	return asked.For(plan)
}

// main returns a reserve plan's main contract, among those of the actor's account. It is nil for any other plan.
func (f *Form) main(op *usecase.Op) (*contracts.Contract, error) {
	plan := f.Plan(op)
	if plan.Kind != billing.KindReserve {
		return nil, nil
	}
	refusal := fault.Invalid("plan", lang.T("予備電力には、同じ電圧区分の常時供給のご契約が必要です。ログインしてお申し込みください。"))
	c, found, err := db.Optional(contracts.Own(op, f.MainContractID))
	switch {
	case err != nil:
		return nil, err
	case !found || c.Ended(f.StartOn) || c.PlanOn(f.StartOn).Class != plan.Class || c.PlanOn(f.StartOn).Kind == billing.KindReserve:
		return nil, refusal
	case !f.StartOn.IsZero() && f.StartOn < c.StartOn:
		return nil, fault.Invalid("start", lang.F("予備電力は、常時供給の開始日（%s）以降にしてください。", display.Date(c.StartOn)))
	}
	return c, nil
}

// Supply returns what the application is for.
func (f *Form) Supply(op *usecase.Op) (documents.Supply, error) {
	sized, err := f.Sized(op)
	if err != nil {
		return documents.Supply{}, err
	}
	supply := documents.Supply{
		Plan:        f.Plan(op),
		Service:     sized.Service,
		Working:     sized.Working,
		StartOn:     f.StartOn,
		EndOn:       f.EndOn,
		Channel:     f.Channel,
		Salesperson: f.Salesperson,
	}
	main, err := f.main(op)
	if main != nil {
		supply.Main, supply.OtherVoltage = main.PlanOn(f.StartOn), f.OtherVoltage
	}
	return supply, err
}

// Matters returns the important matters of the application as it stands.
func (f *Form) Matters(op *usecase.Op) (documents.Document, error) {
	supply, err := f.Supply(op)
	if err != nil {
		return documents.Document{}, err
	}
	return documents.ImportantMatters(op, supply)
}

// CoolingOff returns what decides the applicant's right to cool off.
func (f *Form) CoolingOff(op *usecase.Op) billing.CoolingOff {
	right := billing.CoolingOff{Channel: f.Channel, ReceivedOn: f.ReceivedOn}
	if plan := f.Plan(op); plan != nil {
		right.Class = plan.Class
	}
	return right
}

var outsideHokkaido = lang.T("当社が電気をお届けできるのは、北海道内だけです。ご使用場所をお確かめください。")

// CheckArea refuses a site outside Hokkaido.
func (f *Form) CheckArea() error {
	switch {
	case places.PostalCodeOutside(f.PostalCode):
		return fault.Invalid("postal_code", outsideHokkaido)
	case places.AddressOutside(f.Address):
		return fault.Invalid("address", outsideHokkaido)
	}
	return nil
}

// CheckSite refuses dates that cannot be, and a switch that does not name its supply point.
func (f *Form) CheckSite(op *usecase.Op) error {
	if f.Switching && f.SupplyPoint == "" {
		return fault.Invalid("supply_point", lang.T("切り替えには、いまの電力会社の検針票にある22桁の番号が必要です。"))
	}
	if err := f.checkStart(op); err != nil {
		return err
	}
	switch {
	case !f.Plan(op).Temporary:
		f.EndOn = 0
	case f.EndOn <= f.StartOn || f.EndOn >= f.StartOn.Anniversary():
		return fault.Invalid("end", lang.T("臨時電力の終了日は、開始日から1年未満にしてください。"))
	}
	return nil
}

// checkStart lets staff enter a move-in that was reported late.
func (f *Form) checkStart(op *usecase.Op) error {
	ahead := lang.T("明日から1年以内の日付にしてください。")
	switch {
	case f.StartOn > op.Today.Anniversary(), f.StartOn <= op.Today && f.Switching:
		return fault.Invalid("start", ahead)
	case f.StartOn > op.Today:
		return nil
	case op.Actor.Has(access.Support):
		return changes.CheckNotTooLongAgo(op, "start", f.StartOn)
	}
	return fault.Invalid("start", lang.Sentences(ahead, lang.T("すでに入居されているときは、お申込みのあとにメッセージで入居日をお知らせください。さかのぼって開始します。")))
}

// CheckPayment refuses a way of paying that the plan does not take.
func (f *Form) CheckPayment(op *usecase.Op) error {
	plan := f.Plan(op)
	switch {
	case !slices.Contains(plan.Class.Payments(), f.Payment), f.Payment == billing.Card && !payments.CardsOffered(op.App):
		return fault.Invalid("payment", lang.T("このお支払い方法は選べません。"))
	case !plan.Accepts(f.Payment):
		return fault.Invalid("payment", display.Barrier(billing.BarrierPayment))
	case f.Payment == billing.Slip:
		return payments.CheckSlipReason(plan.Class, "slip_reason", f.SlipReason)
	}
	return nil
}

func (f *Form) check(op *usecase.Op) error {
	if err := f.CheckPlan(op); err != nil {
		return err
	}
	switch {
	case f.Switching && !f.SawDisadvantages:
		return fault.Invalid("disadvantages", lang.T("切り替えで生じうる不利益をご確認ください。"))
	case !f.AcceptedTerms:
		return fault.Invalid("terms", lang.T("重要事項と約款への同意が必要です。"))
	case f.ReceivedOn > op.Today:
		return fault.Invalid("received", lang.T("書面の日付は、今日までにしてください。"))
	case f.Payment == billing.Debit && f.Account.Number == "":
		return fault.Invalid("account", lang.T("口座を入力してください。"))
	}
	if err := f.CheckArea(); err != nil {
		return err
	}
	if err := f.CheckSite(op); err != nil {
		return err
	}
	if err := f.CheckPayment(op); err != nil {
		return err
	}
	return requests.RequireAttestation(f.Attested)
}
