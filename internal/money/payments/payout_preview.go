package payments

import (
	"fmt"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/money/banks"
	"mypage/internal/money/receivables"
	"mypage/lang"
	"mypage/store/db"
)

// PayoutPreview is what staff see before they move a payout.
type PayoutPreview struct {
	ID                  int64
	CustomerID          int64
	Kind, State, Reason lang.Text
	Yen                 int64
	// Payee is nil for a write-off, and for a refund that has no account yet.
	Payee   *Payee
	Warning receivables.BankWarning
	// RequestID is the request to the bank that a refund is in, or 0.
	RequestID int64
}

// Payee is the account that a refund goes to.
type Payee struct {
	BankAndBranch string
	Type          string
	// Number is whole only for the one who is about to send the money.
	Number string
	Holder string
}

// PreviewPayout describes a payout to someone who would move it to a state.
func PreviewPayout(op *usecase.Op, id int64, to string) (PayoutPreview, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return PayoutPreview{}, err
	}
	p, err := op.Q.Payout(op, id)
	if err != nil {
		return PayoutPreview{}, fmt.Errorf("load the payout: %w", err)
	}
	preview := PayoutPreview{
		ID:         p.ID,
		CustomerID: p.CustomerID,
		Kind:       PayoutKind(p),
		State:      PayoutState(p),
		Reason:     p.ReasonText,
		Yen:        p.Amount,
		RequestID:  p.BatchID,
	}
	preview.Payee, err = payeeOf(op, p, to)
	if err != nil {
		return PayoutPreview{}, err
	}
	approvingWriteOff := p.Kind == WriteOff && to == Owed
	if approvingWriteOff {
		preview.Warning, err = receivables.WarnOfWriteOff(op, p.BillID.ID())
		if err != nil {
			return PayoutPreview{}, err
		}
	}
	return preview, nil
}

func payeeOf(op *usecase.Op, p db.Payout, to string) (*Payee, error) {
	const hiddenDigits = 4
	account, err := RefundAccount(op, p)
	if err != nil {
		return nil, err
	}
	if account.Bank == "" {
		return nil, nil
	}
	number := account.Number
	aboutToSend := p.State == Owed && to == Done
	if !aboutToSend {
		number = "****" + number[min(hiddenDigits, len(number)):]
	}
	return &Payee{
		BankAndBranch: banks.Name(op, account.Bank, account.Branch),
		Type:          account.Type,
		Number:        number,
		Holder:        account.Holder,
	}, nil
}
