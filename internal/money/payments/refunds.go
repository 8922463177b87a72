package payments

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/customer/requests"
	"mypage/internal/money/banks"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/ledger"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

const payoutPurpose = "payout"

func isUnsentRefund(p db.Payout) bool { return p.Kind == Refund && p.ClosedOn.IsZero() }

// setAside takes an amount out of credit, as a refund to be made.
func setAside(op *usecase.Op, p db.AddPayoutParams) error {
	p.Kind = Refund
	if _, err := addPayout(op, p.Amount, p); err != nil {
		return err
	}
	return ledger.Refund(op, p.CustomerID, p.Amount)
}

func askForAccount(op *usecase.Op, customerID int64, once string, words lang.Text) error {
	return notices.Send(op, customerID, notices.Notice{
		Once:  once,
		Title: lang.T("返金先の口座をお知らせください"),
		Body:  words,
		Link:  "/payments",
	})
}

// OweRefund sets money aside after a cooling-off, as far as other bills have not used it.
func OweRefund(op *usecase.Op, customerID, yen int64) error {
	credit, err := ledger.Credit(op, customerID)
	if err != nil {
		return err
	}
	yen = min(yen, credit)
	if yen <= 0 {
		return nil
	}
	if err := setAside(op, db.AddPayoutParams{CustomerID: customerID, Amount: yen, ReasonText: requests.CoolingOff.Label()}); err != nil {
		return err
	}
	return askForAccount(op, customerID, "", lang.F("お支払いいただいた%sをお返しします。", display.Yen(yen)))
}

// Refundable returns the customer's credit, and the refunds that still lack an account.
func Refundable(op *usecase.Op, customerID int64) (credit int64, waiting []db.Payout, err error) {
	if credit, err = ledger.Credit(op, customerID); err != nil {
		return 0, nil, err
	}
	payouts, err := op.Q.CustomerPayouts(op, customerID)
	return max(0, credit), slices.DeleteFunc(payouts, func(p db.Payout) bool { return !isUnsentRefund(p) || p.Sealed != "" }), err
}

// RequestRefund sends all that the actor's account is owed to a bank account.
func RequestRefund(op *usecase.Op, to contracts.BankAccount) (*requests.Request, error) {
	id := op.Actor.CustomerID
	if err := op.Actor.MayChange(id); err != nil {
		return nil, err
	}
	total, waiting, err := Refundable(op, id)
	if err != nil {
		return nil, err
	}
	sealed := op.App.Secrets.Seal(payoutPurpose, db.JSON(to))
	if total > 0 {
		reason := lang.T("お預かり金")
		if err := setAside(op, db.AddPayoutParams{CustomerID: id, Amount: total, Sealed: sealed, ReasonText: reason}); err != nil {
			return nil, err
		}
	}
	for _, p := range waiting {
		p.Sealed = sealed
		total += p.Amount
		if err := savePayout(op, p); err != nil {
			return nil, err
		}
	}
	if total == 0 {
		return nil, fault.Conflict(lang.T("お返しするお金はありません。"))
	}
	return requests.Add(op, requests.New{
		Kind:       requests.Refund,
		State:      requests.Done,
		CustomerID: id,
		Facts: []requests.Fact{
			requests.Is(lang.T("金額"), display.Yen(total)),
			requests.Is(lang.T("返金先"), lang.Same(banks.Name(op, to.Bank, to.Branch)+" ****"+to.Number[4:])),
		},
		Next: lang.T("お振込みがすみしだい、お知らせします。"),
	})
}

// RefundAccount returns where a refund goes, for the staff who pay it.
func RefundAccount(op *usecase.Op, p db.Payout) (account contracts.BankAccount, err error) {
	if err := op.Actor.Require(access.Billing); err != nil || p.Sealed == "" {
		return account, err
	}
	text, err := op.App.Secrets.Open(payoutPurpose, p.Sealed)
	if err != nil {
		return account, err
	}
	return account, json.Unmarshal([]byte(text), &account)
}

// LeftCredit is credit of a customer whose contracts have all ended. It is a refund to be made.
type LeftCredit struct {
	CustomerID   int64
	Number, Name string
	Yen          int64
	// Final is set once no bill can come to use it.
	Final bool
}

// LeftCredits lists all such credit.
func LeftCredits(op *usecase.Op) (left []LeftCredit, err error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return nil, err
	}
	rows, err := op.Q.CreditOfFormerCustomers(op, op.Today)
	if err != nil {
		return nil, err
	}
	for _, row := range rows {
		own, err := contracts.OfCustomer(op, row.ID)
		if err != nil {
			return nil, err
		}
		final, err := invoicing.AllFinished(op, own)
		if err != nil {
			return nil, err
		}
		left = append(left, LeftCredit{CustomerID: row.ID, Number: row.Number, Name: row.Name, Yen: row.Amount, Final: final})
	}
	return left, nil
}

// OfferRefunds asks those who have left with credit where to send it, once for each amount.
func OfferRefunds(ctx context.Context, app *usecase.App) error {
	read, err := app.Read(ctx, access.Operator())
	if err != nil {
		return err
	}
	left, err := LeftCredits(read)
	if err != nil {
		return err
	}
	for _, credit := range left {
		if !credit.Final {
			continue
		}
		words := lang.F("ご契約は終了しましたが、%sをお預かりしています。", display.Yen(credit.Yen))
		err := app.Write(ctx, access.Operator(), func(op *usecase.Op) error {
			return askForAccount(op, credit.CustomerID, fmt.Sprint("credit left ", credit.CustomerID, " ", credit.Yen), words)
		})
		if err != nil {
			return err
		}
	}
	return nil
}
