package applications

import (
	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// BearsCosts reports whether the grid's spent costs could be billed for an application that is withdrawn on a day.
func (f *Form) BearsCosts(op *usecase.Op, withdrawnOn billing.Date) bool {
	return !f.CooledOff && !f.CoolingOff(op).Allows(withdrawnOn)
}

// BillSpentCosts invoices what the grid spent on an application that its applicant withdrew. Bills belong to a
// contract, so it makes one of no days to carry it, and a customer if there is none.
func BillSpentCosts(op *usecase.Op, r *requests.Request, yen int64, note string) (db.Bill, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return db.Bill{}, err
	}
	f, op, err := FormOf(op, r)
	if err != nil {
		return db.Bill{}, err
	}
	if err := f.checkBearsCosts(op, r); err != nil {
		return db.Bill{}, err
	}
	if yen <= 0 {
		return db.Bill{}, fault.Invalid("yen", lang.T("withdrawn application|1円以上にしてください。"))
	}
	c, err := f.openNeverFormed(op, r)
	if err != nil {
		return db.Bill{}, err
	}
	bill, err := invoicing.Raise(op.ForCustomer(c.CustomerID), c.ID, invoicing.OneOff{
		Kind:      billing.LineConstruction,
		Yen:       yen,
		Note:      note,
		AppliedOn: r.CreatedAt.Date(),
	})
	if err != nil {
		return db.Bill{}, err
	}
	said := lang.F(
		"取り下げまでに送配電事業者が使った費用%sを、ご請求します（請求番号 %s、支払期日 %s）。",
		display.Yen(bill.Total), bill.Number, display.Date(bill.DueOn),
	)
	if err := r.Say(op, said); err != nil {
		return db.Bill{}, err
	}
	return bill, nil
}

func (f *Form) checkBearsCosts(op *usecase.Op, r *requests.Request) error {
	switch {
	case !r.Is(requests.Withdrawn):
		return fault.Conflict(lang.T("費用を請求できるのは、申込者が取り下げたお申込みだけです。"))
	case r.ContractID != 0:
		return fault.Conflict(lang.T(
			"すでに請求しています。追加は、お客さまのページの「個別の請求」で計上してください。",
		))
	case f.Plan(op) == nil:
		return fault.Conflict(display.Barrier(billing.BarrierClosed))
	}
	thread, err := r.Thread(op)
	if err != nil {
		return err
	}
	withdrawal := thread[len(thread)-1]
	if !f.BearsCosts(op, withdrawal.MadeAt.Date()) {
		return fault.Conflict(lang.T("クーリング・オフができる間に取り下げられたため、費用は請求できません。"))
	}
	return nil
}

// openNeverFormed opens a contract of no days.
func (f *Form) openNeverFormed(op *usecase.Op, r *requests.Request) (*contracts.Contract, error) {
	customerID, err := f.payer(op, r)
	if err != nil {
		return nil, err
	}
	row := f.contractRow()
	row.CustomerID = customerID
	row.EndOn = row.StartOn
	row.EndReason = contracts.EndNeverFormed
	row.Channel = string(billing.ChannelPaper) // there is no sale to cool off
	return openFor(op, r, row, contracts.State{Service: f.Service, Payment: billing.Slip})
}

// payer returns the id of the application's customer. A new one never moves in, so their post stays where it is.
func (f *Form) payer(op *usecase.Op, r *requests.Request) (int64, error) {
	if r.CustomerID != 0 {
		return r.CustomerID.ID(), nil
	}
	applicant := *f
	if f.PostUntilStart.Line != "" {
		applicant.PostalCode = f.PostUntilStart.PostalCode
		applicant.Address = f.PostUntilStart.Line
	}
	applicant.PostUntilStart = customers.Address{}
	return addCustomer(op, applicant)
}
