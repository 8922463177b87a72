package payments

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/access"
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
func Masked(op *usecase.Op, mandate db.Mandate) lang.Text {
	if mandate.Payment == billing.Card {
		return lang.F("%s 末尾 %s", mandate.Holder, mandate.LastDigits)
	}
	return lang.F(
		"%s %s ****%s %s",
		banks.DebitedName(op, mandate.BankCode, mandate.BranchCode),
		display.AccountType(mandate.AccountType),
		mandate.LastDigits,
		mandate.Holder,
	)
}

// RegisterAccount stores a bank account, and issues the form to sign. It counts once staff confirm it.
func RegisterAccount(op *usecase.Op, contractID int64, account contracts.BankAccount) (*requests.Request, error) {
	contract, err := contracts.ToChange(op, contractID)
	if err != nil {
		return nil, err
	}
	mandateID, err := contract.AddBankMandate(op, account)
	if err != nil {
		return nil, err
	}
	mandate, err := mandateByID(op, mandateID)
	if err != nil {
		return nil, err
	}
	request, err := askToConfirm(op, contract, mandate)
	if err != nil {
		return nil, err
	}
	form := documents.MandateForm(account, contracts.MandateNumber(mandate), request.Reference)
	if _, err := documents.IssueFor(op, contract, request.ID, form); err != nil {
		return nil, err
	}
	if err := receivables.ReviewMandate(op, contract.ID); err != nil {
		return nil, err
	}
	return request, nil
}

// askToConfirm opens the request by which staff confirm a mandate.
func askToConfirm(op *usecase.Op, contract *contracts.Contract, mandate db.Mandate) (*requests.Request, error) {
	next := lang.T(
		"口座振替依頼書を印刷し、ご記入・押印のうえお送りください。金融機関の確認がすみしだい、お知らせします。",
	)
	if mandate.BankCode == contracts.PostBank {
		next = lang.T(
			"自動払込利用申込書を印刷し、ご記入・押印のうえお送りください。ゆうちょ銀行の確認がすみしだい、お知らせします。",
		)
	}
	return requests.Add(op, requests.New{
		Kind:       requests.Mandate,
		CustomerID: contract.CustomerID,
		ContractID: contract.ID,
		Subject:    requests.Subject(requests.Mandate, contract.ID),
		Data:       db.JSON(mandate.ID),
		Facts:      []requests.Fact{contract.SiteFact(), requests.Is(lang.T("口座"), Masked(op, mandate))},
		Next:       next,
	})
}

// ConfirmMandate puts a registered account into use.
func ConfirmMandate(op *usecase.Op, request *requests.Request, note lang.Text) error {
	if err := op.Actor.Require(access.Support); err != nil {
		return err
	}
	mandateID, err := requests.Data[int64](request)
	if err != nil {
		return err
	}
	contract, err := contracts.ByID(op, request.ContractID.ID())
	if err != nil {
		return err
	}
	cost, err := CostOf(op, contract, billing.Debit, contract.On(op.Today).Paper)
	if err != nil {
		return err
	}
	if err := activate(op, contract, mandateID, billing.Debit); err != nil {
		return err
	}
	return request.Move(op, requests.Done, lang.Sentences(lang.T("口座を登録しました。"), cost.Words(), note))
}

// DropMandate forgets an account that was declined or withdrawn.
//
//access:step
func DropMandate(op *usecase.Op, request *requests.Request) error {
	mandateID, err := requests.Data[int64](request)
	if err != nil {
		return err
	}
	if err := op.Q.SetMandateState(op, mandateID, contracts.MandateRetired); err != nil {
		return fmt.Errorf("retire the mandate: %w", err)
	}
	return nil
}

// activate makes a mandate the contract's way of paying. A fallback that has not yet taken effect is called off.
func activate(op *usecase.Op, contract *contracts.Contract, mandateID int64, payment billing.Payment) error {
	previous, err := contract.Mandate(op, contracts.MandateActive)
	if err != nil {
		return err
	}
	if err := retireMandates(op, contract); err != nil {
		return err
	}
	if err := op.Q.SetMandateState(op, mandateID, contracts.MandateActive); err != nil {
		return fmt.Errorf("put the mandate into use: %w", err)
	}
	if err := callOffFallback(op, contract); err != nil {
		return err
	}
	if err := setWayOfPaying(op, contract, payment); err != nil {
		return err
	}
	if previous.Payment != payment {
		if err := receivables.TellNewWay(op, contract); err != nil {
			return err
		}
	}
	return receivables.ReviewMandate(op, contract.ID)
}

func retireMandates(op *usecase.Op, contract *contracts.Contract) error {
	if err := op.Q.RetireMandates(op, contract.ID); err != nil {
		return fmt.Errorf("retire the contract's mandates: %w", err)
	}
	return nil
}

func callOffFallback(op *usecase.Op, contract *contracts.Contract) error {
	for _, booked := range contract.Booked(op.Today) {
		if booked.Reason != contracts.ReasonFallback {
			continue
		}
		if err := op.Q.WithdrawChange(op, booked.ID, op.Instant()); err != nil {
			return fmt.Errorf("withdraw the change to the fallback plan: %w", err)
		}
	}
	return nil
}

// suspendMandate takes a mandate out of use, and reports whether it was in use.
func suspendMandate(op *usecase.Op, mandateID int64) (bool, error) {
	mandate, err := mandateByID(op, mandateID)
	if err != nil {
		return false, err
	}
	if mandate.State != contracts.MandateActive {
		return false, nil
	}
	if err := op.Q.SetMandateState(op, mandate.ID, contracts.MandateSuspended); err != nil {
		return false, fmt.Errorf("suspend the mandate: %w", err)
	}
	return true, nil
}
