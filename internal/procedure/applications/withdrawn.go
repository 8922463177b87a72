package applications

import (
	"strings"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/internal/text/jptext"
	"mypage/lang"
	"mypage/store/db"
)

// noticeAgainst returns the reference of an unmatched notice of cooling off that may be this applicant's.
func noticeAgainst(op *usecase.Op, application *requests.Request) (string, error) {
	notices, err := op.Q.UnmatchedCoolingOff(op)
	for _, notice := range notices {
		if sameSender(notice, application.Request) {
			return notice.Reference, err
		}
	}
	return "", err
}

func sameSender(a, b db.Request) bool {
	return a.Email != "" && a.Email == b.Email || jptext.SearchKey(a.Name) == jptext.SearchKey(b.Name)
}

// WaitingFrom lists the undecided applications that may be from a notice's sender, or that have a name in them.
func WaitingFrom(op *usecase.Op, notice *requests.Request, name string) (found []db.Request, err error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return nil, err
	}
	for after := int64(0); ; {
		waiting, err := op.Q.UndecidedApplications(op, after)
		if err != nil || len(waiting) == 0 {
			return found, err
		}
		for _, row := range waiting {
			if sameSender(notice.Request, row) || strings.Contains(jptext.SearchKey(row.Name), jptext.SearchKey(name)) {
				found = append(found, row)
			}
			after = row.ID
		}
	}
}

// CoolOff withdraws an application on a notice of cooling off that came before any contract. Nothing can be billed for it.
func CoolOff(op *usecase.Op, notice *requests.Request, reference string) error {
	r, err := requests.ForStaff(op, reference)
	if err != nil {
		return err
	}
	if requests.Kind(notice.Kind) != requests.CoolingOff || notice.ContractID != 0 {
		return fault.NotFound()
	}
	if err := notice.MustBeUndecided(op); err != nil {
		return err
	}
	f, op, err := undecided(op, r)
	if err != nil {
		return err
	}
	f.CooledOff = true
	r.SetData(f)
	said := lang.T("クーリング・オフにより、お申込みを撤回しました。費用は、かかりません。")
	if err := notice.Move(op, requests.Done, said); err != nil {
		return err
	}
	if requests.IsMove(r.Request) {
		said = lang.Sentences(said, lang.T("お引越し前の場所の終了は、予約されたままです。住み続けるときは、このページから取り下げてください。"))
	}
	return r.Move(op, requests.Withdrawn, said)
}

// BearsCosts reports whether the grid's spent costs could be billed for an application that is withdrawn on a day.
func (f *Form) BearsCosts(op *usecase.Op, withdrawnOn billing.Date) bool {
	return !f.CooledOff && !f.CoolingOff(op).Allows(withdrawnOn)
}

// BillSpentCosts invoices what the grid spent on an application that its applicant withdrew. Bills belong to a
// contract, so it makes one of no days to carry it, and a customer if there is none.
func BillSpentCosts(op *usecase.Op, r *requests.Request, yen int64, note string) (invoiced db.Bill, err error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return invoiced, err
	}
	f, op, err := FormOf(op, r)
	if err != nil {
		return invoiced, err
	}
	if err := f.checkBearsCosts(op, r); err != nil {
		return invoiced, err
	}
	if yen <= 0 {
		return invoiced, fault.Invalid("yen", lang.T("withdrawn application|1円以上にしてください。"))
	}
	c, err := f.neverFormed(op, r)
	if err != nil {
		return invoiced, err
	}
	costs := invoicing.OneOff{Kind: billing.LineConstruction, Yen: yen, Note: note, AppliedOn: r.CreatedAt.Date()}
	if invoiced, err = invoicing.Raise(op.ForCustomer(c.CustomerID), c.ID, costs); err != nil {
		return invoiced, err
	}
	return invoiced, r.Say(op, lang.F("取り下げまでに送配電事業者が使った費用%sを、ご請求します（請求番号 %s、支払期日 %s）。", display.Yen(invoiced.Total), invoiced.Number, display.Date(invoiced.DueOn)))
}

func (f *Form) checkBearsCosts(op *usecase.Op, r *requests.Request) error {
	switch {
	case !r.Is(requests.Withdrawn):
		return fault.Conflict(lang.T("費用を請求できるのは、申込者が取り下げたお申込みだけです。"))
	case r.ContractID != 0:
		return fault.Conflict(lang.T("すでに請求しています。追加は、お客さまのページの「個別の請求」で計上してください。"))
	case f.Plan(op) == nil:
		return fault.Conflict(display.Barrier(billing.BarrierClosed))
	}
	thread, err := r.Thread(op)
	if err != nil {
		return err
	}
	if withdrawal := thread[len(thread)-1]; !f.BearsCosts(op, withdrawal.MadeAt.Date()) {
		return fault.Conflict(lang.T("クーリング・オフができる間に取り下げられたため、費用は請求できません。"))
	}
	return nil
}

func (f *Form) neverFormed(op *usecase.Op, r *requests.Request) (c *contracts.Contract, err error) {
	row := f.contract()
	row.EndOn, row.EndReason = row.StartOn, contracts.EndNeverFormed
	row.Channel, row.CustomerID = string(billing.ChannelPaper), r.CustomerID.ID() // there is no sale to cool off
	if row.CustomerID == 0 {
		applicant := *f
		if f.PostUntilStart.Line != "" {
			applicant.PostalCode, applicant.Address = f.PostUntilStart.PostalCode, f.PostUntilStart.Line
		}
		applicant.PostUntilStart = customers.Address{}
		if row.CustomerID, err = addCustomer(op, applicant); err != nil {
			return nil, err
		}
	}
	if c, err = contracts.Open(op, row, contracts.State{Service: f.Service, Payment: billing.Slip}, contracts.ReasonStart); err != nil {
		return nil, err
	}
	return c, tie(op, r, c)
}
