package testapp

import (
	"cmp"
	"fmt"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/customer/requests"
	"mypage/internal/demo"
	"mypage/internal/money/payments"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/contracts"
	"mypage/store/db"
)

// Site describes a contract to set up. Left empty, it is a new customer's home in Furano:
// 30 A on lv-standard-b since 1 April 2025, read on the 1st, and paid by slip.
type Site struct {
	// HeldWith is another contract of the same customer.
	HeldWith *contracts.Contract
	Plan     string
	// Size defaults to 30 at low voltage, and to 200 above it.
	Size     int64
	Measured bool
	Payment  billing.Payment
	// Start and End are written YYYY-MM-DD.
	Start, End string
	// Contract gives any other stored field.
	Contract db.Contract
}

// firstSite keeps these supply points clear of AddHome's and the demo's.
const firstSite = 5000

// AddSite opens a contract without an application or an import.
func (a *App) AddSite(s Site) *contracts.Contract {
	a.T.Helper()
	n := firstSite + int(a.sites.Add(1))
	row := s.row(n)
	return MustCall(a, access.Operator(), func(op *usecase.Op) (c *contracts.Contract, err error) {
		row.CustomerID, err = s.customerID(op, n)
		if err != nil {
			return nil, err
		}
		state := s.state(op.Catalog)
		if op.Catalog.Plan(state.Plan).Temporary && s.End != "" {
			row.EndReason = contracts.EndTemporary
		}
		c, err = contracts.Open(op, row, state, contracts.ReasonStart)
		if err != nil {
			return nil, err
		}
		if state.Payment != billing.Debit {
			return c, nil
		}
		if _, err := c.AdoptBankMandate(op, SampleAccount(), ""); err != nil {
			return nil, err
		}
		return c, nil
	})
}

func (s Site) row(n int) db.Contract {
	row := s.Contract
	row.SupplyPoint = cmp.Or(row.SupplyPoint, demo.SupplyPoint(n))
	row.Address = cmp.Or(row.Address, fmt.Sprint("富良野市架空町", n))
	row.ReadingDay = cmp.Or(row.ReadingDay, 1)
	row.Channel = cmp.Or(row.Channel, string(billing.ChannelWeb))
	row.StartOn = Date(cmp.Or(s.Start, "2025-04-01"))
	row.FormedOn = cmp.Or(row.FormedOn, row.StartOn)
	if s.End != "" {
		row.EndOn = Date(s.End)
		row.EndReason = cmp.Or(row.EndReason, contracts.EndRequested)
	}
	return row
}

func (s Site) state(catalog *billing.Catalog) contracts.State {
	service := billing.Service{Plan: cmp.Or(s.Plan, "lv-standard-b"), Size: s.Size, Measured: s.Measured}
	if service.Size == 0 && !s.Measured {
		service.Size = 200
		if catalog.Plan(service.Plan).Class == billing.Low {
			service.Size = 30
		}
	}
	return contracts.State{Service: service, Payment: cmp.Or(s.Payment, billing.Slip)}
}

func (s Site) customerID(op *usecase.Op, n int) (int64, error) {
	if s.HeldWith != nil {
		return s.HeldWith.CustomerID, nil
	}
	customer, err := customers.Add(op, db.Customer{
		Number: fmt.Sprint("S", n),
		Name:   fmt.Sprint("見本 ", n),
		Email:  fmt.Sprintf("s%d@example.com", n),
	})
	if err != nil {
		return 0, err
	}
	return customer.ID, nil
}

// SampleAccount is a bank account at the fictional bank.
func SampleAccount() contracts.BankAccount {
	return contracts.BankAccount{Bank: "9999", Branch: "001", Type: "1", Number: "7654321", Holder: "ﾐﾎﾝ"}
}

// PayIn records a transfer that a contract's customer made today.
func (a *App) PayIn(c *contracts.Contract, yen int64) {
	a.T.Helper()
	incoming := payments.Incoming{Amount: yen, PaidOn: a.Today(), CustomerNumber: a.CustomerOf(c).Number}
	MustCall(a, access.Operator(), func(op *usecase.Op) (db.Payment, error) { return payments.Record(op, incoming) })
}

// Decide has billing staff decide a request as it now stands.
func (a *App) Decide(r *requests.Request, d decisions.Decision, words string) error {
	a.T.Helper()
	version := a.Reread(r).Version
	return a.Act(AsStaff(access.Billing, nil), func(op *usecase.Op) error {
		_, err := decisions.Decide(op, r.Reference, version, d, words)
		return err
	})
}

// Withdraw has a request's customer take it back.
func (a *App) Withdraw(r *requests.Request) error {
	a.T.Helper()
	now := a.Reread(r)
	holder := access.Actor{Kind: access.Customer, CustomerID: now.CustomerID.ID()}
	return a.Act(holder, func(op *usecase.Op) error { return decisions.Withdraw(op, now) })
}
