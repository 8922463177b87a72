package applications

import (
	"cmp"
	"errors"

	"mypage/billing"
	"mypage/internal/accounts"
	"mypage/internal/contracts"
	"mypage/internal/core"
	"mypage/internal/customers"
	"mypage/internal/db"
	"mypage/internal/documents"
	"mypage/internal/fault"
	"mypage/internal/lang"
	"mypage/internal/payments"
	"mypage/internal/receivables"
	"mypage/internal/requests"
	"mypage/internal/say"
)

// Acceptance is what staff settle when they accept an application.
type Acceptance struct {
	SupplyPoint string
	StartOn     billing.Date
	ReadingDay  int64
	// Reason says why supply starts on another day than the one asked for.
	Reason string
	// Screening records the check on anti-social forces, which must have come out Clear.
	Screening string
	Clear     bool
}

// Accept forms the contract, issues its document, and invites a new customer to sign in.
func Accept(op *core.Op, r *requests.Request, a Acceptance) error {
	f, err := requests.Data[Form](r)
	if err := errors.Join(op.Actor.Require(core.Support), r.MustBeUndecided(op), err); err != nil {
		return err
	}
	if err := cmp.Or(f.CheckPlan(op), a.check(op, r, f)); err != nil {
		return err
	}
	customer, err := applicant(op, r, f)
	if err != nil {
		return err
	}
	c, err := open(op, customer, f, a)
	if err != nil {
		return err
	}
	r.CustomerID, r.ContractID, r.EffectiveOn = db.Ref(customer.ID), db.Ref(c.ID), a.StartOn
	said := lang.F("ご契約が成立しました。%sから電気をお届けします。契約書面をご確認ください。", "Your contract is formed. Supply starts on %s. Please read the contract document.", say.Date(a.StartOn))
	if a.StartOn != f.StartOn {
		said = lang.Sentences(said, lang.F("開始日を変更した理由：%s", "Why the start moved: %s", a.Reason))
	}
	return errors.Join(op.Q.ShelveDocuments(op, db.Ref(r.ID), r.CustomerID), documents.Keep(op, customer.ID, r.ID, documents.Contract(op, customer, c)),
		r.Note(op, lang.F("反社チェック：該当なし（%s）", "Screening: clear (%s)", a.Screening)), r.Move(op, requests.Done, said), followUp(op, customer, c, f))
}

func (a Acceptance) check(op *core.Op, r *requests.Request, f Form) error {
	switch {
	case r.Is(requests.Unverified):
		return fault.Conflict(lang.T("申込者が、メールアドレスをまだ確認していません。", "The applicant has not yet confirmed their email address."))
	case !a.Clear || a.Screening == "":
		return fault.Invalid("clear", lang.T("反社チェックで該当なしと確認できたお申込みだけ、承諾できます。", "Only an application that was screened and found clear can be accepted."))
	case !billing.IsSupplyPoint(a.SupplyPoint):
		return fault.Invalid("supply_point", lang.T("供給地点特定番号を調べて、入力してください。", "Look up the supply point and enter it."))
	case a.StartOn < op.Today || !f.EndOn.IsZero() && a.StartOn >= f.EndOn:
		return fault.Invalid("start", lang.T("開始日は、今日以降で終了日より前にしてください。", "Supply must start today or later, and before any end."))
	case a.StartOn != f.StartOn && a.Reason == "":
		return fault.Invalid("reason", lang.T("開始日を変えるときは、お客さまに伝える理由を書いてください。", "To move the start, give the reason for the customer."))
	}
	return nil
}

func applicant(op *core.Op, r *requests.Request, f Form) (db.Customer, error) {
	if r.CustomerID != 0 {
		return op.Q.Customer(op, r.CustomerID.ID())
	}
	f.Customer.PostalCode, f.Customer.Address = f.PostalCode, f.Address
	customer, err := customers.Add(op, f.Customer)
	if err == nil && customer.Email != "" {
		err = accounts.InviteOwner(op, customer)
	}
	return customer, err
}

func open(op *core.Op, customer db.Customer, f Form, a Acceptance) (*contracts.Contract, error) {
	row := db.Contract{CustomerID: customer.ID, SupplyPoint: a.SupplyPoint, SiteName: f.SiteName, PostalCode: f.PostalCode, Address: f.Address, ReadingDay: max(1, a.ReadingDay),
		FormedOn: op.Today, StartOn: a.StartOn, EndOn: f.EndOn, Channel: string(f.Channel), DocumentReceivedOn: f.ReceivedOn}
	if !f.EndOn.IsZero() {
		row.EndReason = contracts.EndTemporary
	}
	// The days to cool off run from the document. One that is posted starts them only when staff record its receipt.
	if f.Electronic && !f.TakenByStaff {
		row.DocumentReceivedOn = op.Today
	}
	main, err := f.main(op, customer.ID)
	if err := cmp.Or(err, contracts.CheckPointFree(op, row)); err != nil {
		return nil, err
	}
	if main != nil {
		row.MainContractID, row.MainPlan = db.Ref(main.ID), main.On(a.StartOn).Plan
	}
	return contracts.Open(op, row, contracts.State{Service: f.Service, Payment: f.Payment, Paper: f.Paper}, contracts.ReasonStart)
}

func followUp(op *core.Op, customer db.Customer, c *contracts.Contract, f Form) (err error) {
	if f.Payment == billing.Debit {
		_, err = payments.RegisterAccount(op.ForCustomer(customer.ID), c.ID, f.Account)
	} else {
		err = receivables.ReviewMandate(op, c.ID)
	}
	if f.Electronic && customer.Email != "" {
		return err
	}
	return errors.Join(err, requests.AddTask(op, requests.New{CustomerID: customer.ID, ContractID: c.ID, Subject: requests.Subject("post", c.ID),
		Next: lang.T("書面を電子交付できないお客さまです。重要事項説明書と契約書面を印刷して郵送し、受領日を契約の設定に記録してください。",
			"This customer takes no electronic documents. Print and post the important matters and the contract document, and record their receipt in the contract's settings.")}))
}
