// Package applications turns an application into a customer and a contract.
package applications

import (
	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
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

// FormOf returns an application's form, with the same work set to read its customer's contracts.
func FormOf(op *usecase.Op, r *requests.Request) (Form, *usecase.Op, error) {
	if !isApplication(r) {
		return Form{}, nil, fault.NotFound()
	}
	f, err := requests.Data[Form](r)
	if err != nil {
		return Form{}, nil, err
	}
	return f, op.ForCustomer(r.CustomerID.ID()), nil
}

// undecided is FormOf for an act on an application that still waits.
func undecided(op *usecase.Op, r *requests.Request) (Form, *usecase.Op, error) {
	if err := r.MustBeUndecided(op); err != nil {
		return Form{}, nil, err
	}
	return FormOf(op, r)
}

func isApplication(r *requests.Request) bool { return requests.Kind(r.Kind) == requests.Application }

// Plan returns the plan that is asked for, or nil if there is no such plan.
func (f *Form) Plan(op *usecase.Op) *billing.Plan { return op.Catalog.Plan(f.Service.Plan) }

// Sized returns the plan at the size that the form gives or works out. A reserve without one takes its main contract's.
//
//access:open anyone may apply. The only contract that it reads is one of the actor's own.
func (f *Form) Sized(op *usecase.Op) (contracts.Sized, error) {
	plan := f.Plan(op)
	if plan == nil || plan.Closed {
		return contracts.Sized{}, fault.Invalid("plan", display.Barrier(billing.BarrierClosed))
	}
	asked := contracts.SizeAsked{Size: f.Service.Size, Measured: f.Service.Measured, Basis: f.Basis}
	takesMainsSize := plan.SizeMethod() == billing.SizeAsMain && asked.IsBlank(plan)
	if !takesMainsSize {
		return asked.For(plan)
	}
	main, err := f.mainContract(op)
	if err != nil {
		return contracts.Sized{}, err
	}
	asked.Size = main.On(max(f.StartOn, op.Today)).Size
	if asked.Size == 0 {
		return contracts.Sized{}, fault.Invalid("size", lang.T(
			"常時供給が実量制のため、予備電力の契約電力を入力してください。",
		))
	}
	return asked.For(plan)
}

var errNoMainContract = fault.Invalid("plan", lang.T(
	"予備電力には、同じ電圧区分の常時供給のご契約が必要です。ログインしてお申し込みください。",
))

// mainContract returns a reserve plan's main contract, among those of the actor's account.
// It is nil for any other plan.
func (f *Form) mainContract(op *usecase.Op) (*contracts.Contract, error) {
	plan := f.Plan(op)
	if plan.Kind != billing.KindReserve {
		return nil, nil
	}
	main, err := contracts.Own(op, f.MainContractID)
	if fault.Is(err, fault.KindNotFound) {
		return nil, errNoMainContract
	}
	if err != nil {
		return nil, err
	}
	if main.Ended(f.StartOn) {
		return nil, errNoMainContract
	}
	mainPlan := main.PlanOn(f.StartOn)
	if mainPlan.Class != plan.Class || mainPlan.Kind == billing.KindReserve {
		return nil, errNoMainContract
	}
	if !f.StartOn.IsZero() && f.StartOn < main.StartOn {
		return nil, fault.Invalid("start", lang.F(
			"予備電力は、常時供給の開始日（%s）以降にしてください。",
			display.Date(main.StartOn),
		))
	}
	return main, nil
}

// Supply returns what the application is for.
//
//access:open anyone may apply. The only contract that it reads is one of the actor's own.
func (f *Form) Supply(op *usecase.Op) (documents.Supply, error) {
	sized, err := f.Sized(op)
	if err != nil {
		return documents.Supply{}, err
	}
	main, err := f.mainContract(op)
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
	if main != nil {
		supply.Main = main.PlanOn(f.StartOn)
		supply.OtherVoltage = f.OtherVoltage
	}
	return supply, nil
}

// Matters returns the important matters of the application as it stands.
//
//access:open anyone may read them before they apply.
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
