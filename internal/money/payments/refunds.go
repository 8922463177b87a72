package payments

import (
	"encoding/json"
	"fmt"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/customer/requests"
	"mypage/internal/money/banks"
	"mypage/internal/money/ledger"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// payoutPurpose is what a refund's bank account is sealed for.
const payoutPurpose = "payout"

// hasAccount reports whether we know where to send a refund.
func hasAccount(refund db.Payout) bool { return refund.Sealed != "" }

// setAside takes an amount out of credit, as a refund to be made.
func setAside(op *usecase.Op, refund db.AddPayoutParams) error {
	refund.Kind = Refund
	if _, err := addPayout(op, refund.Amount, refund); err != nil {
		return err
	}
	return ledger.Refund(op, refund.CustomerID, refund.Amount)
}

// askForAccount writes the notice that asks where to send a refund.
func askForAccount(why lang.Text) notices.Notice {
	return notices.Notice{
		Title: lang.T("返金先の口座をお知らせください"),
		Body:  why,
		Link:  paymentsLink,
	}
}

// OweRefund sets money aside after a cooling-off, as far as other bills have not used it.
//
//access:step
func OweRefund(op *usecase.Op, customerID, yen int64) error {
	credit, err := ledger.Credit(op, customerID)
	if err != nil {
		return err
	}
	yen = min(yen, credit)
	if yen <= 0 {
		return nil
	}
	refund := db.AddPayoutParams{CustomerID: customerID, Amount: yen, ReasonText: requests.CoolingOff.Label()}
	if err := setAside(op, refund); err != nil {
		return err
	}
	notice := askForAccount(lang.F("お支払いいただいた%sをお返しします。", display.Yen(yen)))
	return notices.Send(op, customerID, notice)
}

// Refundable returns the customer's credit, and the refunds that still lack an account.
func Refundable(op *usecase.Op, customerID int64) (credit int64, waiting []db.Payout, err error) {
	if err := op.Actor.MaySee(customerID); err != nil {
		return 0, nil, err
	}
	credit, err = ledger.Credit(op, customerID)
	if err != nil {
		return 0, nil, err
	}
	payouts, err := op.Q.CustomerPayouts(op, customerID)
	if err != nil {
		return 0, nil, fmt.Errorf("load the customer's payouts: %w", err)
	}
	for _, payout := range payouts {
		unsentRefund := payout.Kind == Refund && payout.ClosedOn.IsZero()
		if unsentRefund && !hasAccount(payout) {
			waiting = append(waiting, payout)
		}
	}
	return max(0, credit), waiting, nil
}

// RequestRefund sends all that the actor's account is owed to a bank account.
func RequestRefund(op *usecase.Op, to contracts.BankAccount) (*requests.Request, error) {
	customerID := op.Actor.CustomerID
	if err := op.Actor.MayChange(customerID); err != nil {
		return nil, err
	}
	total, err := directRefunds(op, customerID, to)
	if err != nil {
		return nil, err
	}
	if total == 0 {
		return nil, fault.Conflict(lang.T("お返しするお金はありません。"))
	}
	maskedAccount := banks.Name(op, to.Bank, to.Branch) + " ****" + to.Number[4:]
	return requests.Add(op, requests.New{
		Kind:       requests.Refund,
		State:      requests.Done,
		CustomerID: customerID,
		Facts: []requests.Fact{
			requests.Is(lang.T("金額"), display.Yen(total)),
			requests.Is(lang.T("返金先"), lang.Same(maskedAccount)),
		},
		Next: lang.T("お振込みがすみしだい、お知らせします。"),
	})
}

// directRefunds sets the credit aside for a bank account, and gives that to the refunds that lack one.
// It returns what they come to together.
func directRefunds(op *usecase.Op, customerID int64, to contracts.BankAccount) (int64, error) {
	credit, waiting, err := Refundable(op, customerID)
	if err != nil {
		return 0, err
	}
	sealed := op.App.Secrets.Seal(payoutPurpose, db.JSON(to))
	if credit > 0 {
		err := setAside(op, db.AddPayoutParams{
			CustomerID: customerID,
			Amount:     credit,
			Sealed:     sealed,
			ReasonText: lang.T("お預かり金"),
		})
		if err != nil {
			return 0, err
		}
	}
	total := credit
	for _, refund := range waiting {
		refund.Sealed = sealed
		if err := savePayout(op, refund); err != nil {
			return 0, err
		}
		total += refund.Amount
	}
	return total, nil
}

// RefundAccount returns where a refund goes, for the staff who pay it. It is empty until the customer has said.
func RefundAccount(op *usecase.Op, refund db.Payout) (contracts.BankAccount, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return contracts.BankAccount{}, err
	}
	if !hasAccount(refund) {
		return contracts.BankAccount{}, nil
	}
	text, err := op.App.Secrets.Open(payoutPurpose, refund.Sealed)
	if err != nil {
		return contracts.BankAccount{}, fmt.Errorf("unseal the refund's account: %w", err)
	}
	var account contracts.BankAccount
	if err := json.Unmarshal([]byte(text), &account); err != nil {
		return contracts.BankAccount{}, fmt.Errorf("read the refund's account: %w", err)
	}
	return account, nil
}
