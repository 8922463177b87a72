package payments

import (
	"errors"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/banks"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// Masked writes an account with only the last digits of its number.
func Masked(op *usecase.Op, m db.Mandate) lang.Text {
	if m.Payment == billing.Card {
		return lang.F("%s 末尾 %s", m.Holder, m.LastDigits)
	}
	return lang.F("%s %s ****%s %s", banks.Name(op, m.BankCode, m.BranchCode), display.AccountType(m.AccountType), m.LastDigits, m.Holder)
}

// RegisterAccount stores a bank account, and issues the form to sign. It counts once staff confirm it.
func RegisterAccount(op *usecase.Op, contractID int64, account contracts.BankAccount) (*requests.Request, error) {
	c, err := contracts.ToChange(op, contractID)
	if err != nil {
		return nil, err
	}
	id, err := c.AddBankMandate(op, account)
	if err != nil {
		return nil, err
	}
	m, err := op.Q.Mandate(op, id)
	if err != nil {
		return nil, err
	}
	r, err := requests.Add(op, requests.New{
		Kind: requests.Mandate, CustomerID: c.CustomerID, ContractID: c.ID, Subject: requests.Subject(requests.Mandate, c.ID), Data: db.JSON(id),
		Facts: []requests.Fact{c.SiteFact(), requests.Is(lang.T("口座"), Masked(op, m))},
		Next:  lang.T("口座振替依頼書を印刷し、ご記入・押印のうえお送りください。金融機関の確認がすみしだい、お知らせします。"),
	})
	if err != nil {
		return nil, err
	}
	if _, err := documents.IssueFor(op, c, r.ID, documents.MandateForm(account, r.Reference)); err != nil {
		return nil, err
	}
	return r, receivables.ReviewMandate(op, c.ID)
}

// ConfirmMandate puts a registered account into use.
func ConfirmMandate(op *usecase.Op, r *requests.Request, note lang.Text) error {
	id, dataErr := requests.Data[int64](r)
	c, err := contracts.ByID(op, r.ContractID.ID())
	if err := errors.Join(dataErr, err); err != nil {
		return err
	}
	cost, err := CostOf(op, c, billing.Debit, c.On(op.Today).Paper)
	return errors.Join(err, activate(op, c, id, billing.Debit), r.Move(op, requests.Done, lang.Sentences(lang.T("口座を登録しました。"), cost.Words(), note)))
}

// DropMandate forgets an account that was declined or withdrawn.
func DropMandate(op *usecase.Op, r *requests.Request) error {
	id, err := requests.Data[int64](r)
	return errors.Join(err, op.Q.SetMandateState(op, id, contracts.MandateRetired))
}
