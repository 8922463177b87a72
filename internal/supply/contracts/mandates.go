package contracts

import (
	"cmp"
	"fmt"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store/db"
)

// The states of a mandate.
const (
	MandatePending   = "pending"
	MandateActive    = "active"
	MandateSuspended = "suspended"
	MandateRetired   = "retired"
)

// BankAccount is an account to be debited. Holder is in 全銀 half-width text.
type BankAccount struct {
	Bank   string `json:"bank"`
	Branch string `json:"branch"`
	// Type is 1 for 普通 and 2 for 当座.
	Type   string `json:"type"`
	Number string `json:"number"`
	Holder string `json:"holder"`
}

// PostBank is the code of ゆうちょ銀行.
const PostBank = "9900"

// PassbookSymbol returns the 記号 of a ゆうちょ account, from the branch that it is debited at.
func PassbookSymbol(branch string) string { return "1" + branch + "0" }

// MandateNumber is a bank mandate's 顧客番号, which never changes. One of our own starts with 1, which no number
// that was made for a single debit does.
func MandateNumber(m db.Mandate) string {
	return cmp.Or(m.GivenNumber, fmt.Sprintf("1%09d%010d", m.ContractID, m.ID))
}

const mandatePurpose = "mandate"

// AddBankMandate stores an account that the bank has yet to confirm, with its number encrypted.
//
//access:step
func (c *Contract) AddBankMandate(op *usecase.Op, account BankAccount) (int64, error) {
	mandate := bankMandate(op, account)
	mandate.State = MandatePending
	return c.addMandate(op, mandate)
}

// AdoptBankMandate stores an account that the bank has already collected on, under a number if that is known.
//
//access:step
func (c *Contract) AdoptBankMandate(op *usecase.Op, account BankAccount, number string) (int64, error) {
	if err := c.checkMandateNumber(op, account, number); err != nil {
		return 0, err
	}
	mandate := bankMandate(op, account)
	mandate.GivenNumber = number
	mandate.State = MandateActive
	mandate.CollectedOnce = true
	return c.addMandate(op, mandate)
}

// checkMandateNumber lets contracts share a number only where one mandate covers them: one customer's, on one account.
func (c *Contract) checkMandateNumber(op *usecase.Op, account BankAccount, number string) error {
	if number == "" {
		return nil
	}
	others, err := op.Q.MandatesGivenNumber(op, number)
	if err != nil {
		return fmt.Errorf("look for the mandate's number: %w", err)
	}
	for _, other := range others {
		its, err := AccountOf(op, other.Mandate)
		if err != nil {
			return err
		}
		if other.CustomerID != c.CustomerID || its != account {
			return fault.Invalid("mandate_number", lang.T("この番号は、別のお客さまか、別の口座の振替に使われています。"))
		}
	}
	return nil
}

// AccountOf returns a bank mandate's account, with its whole number.
//
//access:step
func AccountOf(op *usecase.Op, m db.Mandate) (BankAccount, error) {
	number, err := Unseal(op, m)
	if err != nil {
		return BankAccount{}, err
	}
	return BankAccount{
		Bank:   m.BankCode,
		Branch: m.BranchCode,
		Type:   m.AccountType,
		Number: number,
		Holder: m.Holder,
	}, nil
}

func bankMandate(op *usecase.Op, account BankAccount) db.AddMandateParams {
	return db.AddMandateParams{
		Payment:     billing.Debit,
		BankCode:    account.Bank,
		BranchCode:  account.Branch,
		AccountType: account.Type,
		Sealed:      op.App.Secrets.Seal(mandatePurpose, account.Number),
		LastDigits:  account.Number[len(account.Number)-3:],
		Holder:      account.Holder,
	}
}

// Unseal returns a mandate's account number or card token.
func Unseal(op *usecase.Op, m db.Mandate) (string, error) {
	return op.App.Secrets.Open(mandatePurpose, m.Sealed)
}

// Mandate returns the contract's newest mandate in a state. Its ID is 0 if there is none.
func (c *Contract) Mandate(op *usecase.Op, state string) (db.Mandate, error) {
	return MandateOf(op, c.ID, state)
}

// MandateOf is Mandate for a contract that is not loaded.
func MandateOf(op *usecase.Op, contractID int64, state string) (db.Mandate, error) {
	mandates, err := op.Q.Mandates(op, contractID)
	if err != nil {
		return db.Mandate{}, fmt.Errorf("load the contract's mandates: %w", err)
	}
	for _, m := range mandates {
		if m.State == state {
			return m, nil
		}
	}
	return db.Mandate{}, nil
}

// AddCardMandate stores the card processor's token for a card, encrypted.
//
//access:step
func (c *Contract) AddCardMandate(op *usecase.Op, token, brand, lastDigits string) (int64, error) {
	return c.addMandate(op, db.AddMandateParams{
		Payment:    billing.Card,
		State:      MandatePending,
		Sealed:     op.App.Secrets.Seal(mandatePurpose, token),
		LastDigits: lastDigits,
		Holder:     brand,
	})
}

func (c *Contract) addMandate(op *usecase.Op, mandate db.AddMandateParams) (int64, error) {
	mandate.ContractID = c.ID
	mandate.CreatedAt = op.Instant()
	id, err := op.Q.AddMandate(op, mandate)
	if err != nil {
		return 0, fmt.Errorf("store the mandate: %w", err)
	}
	return id, nil
}
