package holders

import (
	"fmt"
	"slices"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/customer/customers"
	"mypage/internal/customer/notices"
	"mypage/internal/customer/requests"
	"mypage/internal/money/receivables"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// Screening is staff's check of the new holder on anti-social forces.
type Screening struct {
	// Record says how the check was made.
	Record string
	Clear  bool
}

// Approve changes the holder, once staff have seen the evidence and the screening has come out clear.
func Approve(op *usecase.Op, r *requests.Request, screening Screening) error {
	if err := op.Actor.Require(access.Support); err != nil {
		return err
	}
	if err := checkApproval(op, r, screening); err != nil {
		return err
	}
	ch, err := requests.Data[Change](r)
	if err != nil {
		return err
	}
	was, err := op.Q.Customer(op, r.CustomerID.ID())
	if err != nil {
		return fmt.Errorf("load the present holder: %w", err)
	}
	own, err := contracts.OfCustomer(op, was.ID)
	if err != nil {
		return err
	}

	customer := was
	summary := lang.F("名義変更・承継（%s）", ch.Cause.Label())
	if err := customers.Rename(op, &customer, ch.To, "customer.holder", summary); err != nil {
		return err
	}
	if ch.Cause.Succeeds() {
		if err := ch.handOver(op, customer, own); err != nil {
			return err
		}
	}

	if err := ch.enclose(op, r, was, own); err != nil {
		return err
	}
	if err := r.Note(op, lang.F("反社チェック：該当なし（%s）", screening.Record)); err != nil {
		return err
	}
	return r.Move(op, requests.Done, ch.doneWords(was))
}

func checkApproval(op *usecase.Op, r *requests.Request, screening Screening) error {
	if requests.Kind(r.Kind) != requests.Holder {
		return fault.NotFound()
	}
	if err := r.MustBeUndecided(op); err != nil {
		return err
	}
	evidence, err := op.Q.Attachments(op, r.ID)
	if err != nil {
		return fmt.Errorf("load the evidence: %w", err)
	}
	if len(evidence) == 0 {
		return fault.Conflict(lang.T(
			"書類が添付されていません。お客さまに求めるか、届いた書類を「代理で操作する」から添付してください。",
		))
	}
	return requests.RequireClearScreening(screening.Record, screening.Clear)
}

// handOver gives the successor the account. The old holder's mandates are not theirs to be collected on.
func (ch Change) handOver(op *usecase.Op, customer db.Customer, own []*contracts.Contract) error {
	oldEmail := customer.Email
	customer.Email = ch.Email
	customer.Phone = ch.Phone
	if ch.Address != "" {
		customer.PostalCode = ch.PostalCode
		customer.Address = ch.Address
	}
	if err := customers.Save(op, customer); err != nil {
		return err
	}
	if ch.Email != oldEmail {
		if err := auth.HandOver(op, customer, oldEmail); err != nil {
			return err
		}
	}
	for _, c := range own {
		if err := changes.DropMandates(op, c, requests.Holder.Label()); err != nil {
			return err
		}
		if err := receivables.ReviewMandate(op, c.ID); err != nil {
			return err
		}
	}
	return nil
}

// enclose writes a document for each running contract. An account with none gets one notice,
// under its latest contract, as its debts still pass on.
func (ch Change) enclose(op *usecase.Op, r *requests.Request, was db.Customer, own []*contracts.Contract) error {
	rows := []documents.Row{
		documents.Is("変更の理由", ch.Cause.Label().JA),
		documents.Is("変更前", customers.NamesOf(was).Words().JA),
		documents.Is("変更後", ch.To.Words().JA),
		documents.Is("変更日", display.Date(op.Today).JA),
	}
	write := documents.Succession(rows...)
	concerned := slices.DeleteFunc(slices.Clone(own), func(c *contracts.Contract) bool { return c.Ended(op.Today) })
	if len(concerned) == 0 {
		concerned = own[max(0, len(own)-1):]
		write = documents.Notice(documents.SuccessionTitle, rows, documents.WhatPassesOn)
	}
	var formal notices.Formal
	for _, c := range concerned {
		id, err := documents.IssueFor(op, c, r.ID, write)
		if err != nil {
			return err
		}
		formal.Purpose = notices.ForChange
		formal.ContractID = c.ID
		formal.Documents = append(formal.Documents, id)
	}
	r.Enclose(formal)
	return nil
}

// doneWords confirms the change. One who keeps their mandate under a new name may have to register it again.
func (ch Change) doneWords(was db.Customer) lang.Text {
	said := lang.F("ご契約の名義を、%sに変更しました。", ch.To.Words())
	if ch.Cause.Succeeds() || ch.To.Name == was.Name {
		return said
	}
	return lang.Sentences(said, lang.T("振替口座の名義も変わったときは、口座を登録し直してください。"))
}
