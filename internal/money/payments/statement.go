package payments

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/ledger"
	"mypage/lang"
)

// Statement is a customer's balance, and what brought it about.
type Statement struct {
	// Balance is what the customer owes. Below zero, it is what we hold of theirs.
	Balance int64
	// Entries are the latest, newest first.
	Entries []StatementEntry
	Refunds []StatementRefund
	// AwaitsAccount says that a refund is set aside, and has nowhere to go.
	AwaitsAccount bool
	// CanBeRefunded says that RequestRefund would find something to send.
	CanBeRefunded bool
}

// StatementEntry is one posting. A positive amount is owed by the customer.
type StatementEntry struct {
	On   billing.Date
	Kind ledger.Kind
	// BillNumber is empty for a posting on no bill.
	BillNumber   string
	Yen          int64
	BalanceAfter int64
}

// StatementRefund is a refund, sent or not.
type StatementRefund struct {
	MadeOn billing.Date
	Yen    int64
	State  lang.Text
}

// StatementOf returns a customer's statement today.
func StatementOf(op *usecase.Op, customerID int64) (Statement, error) {
	if err := op.Actor.MaySee(customerID); err != nil {
		return Statement{}, err
	}
	balance, err := op.Q.Balance(op, customerID)
	if err != nil {
		return Statement{}, fmt.Errorf("add up the customer's balance: %w", err)
	}
	entries, err := statementEntries(op, customerID, balance)
	if err != nil {
		return Statement{}, err
	}
	refunds, err := statementRefunds(op, customerID)
	if err != nil {
		return Statement{}, err
	}
	credit, waiting, err := Refundable(op, customerID)
	if err != nil {
		return Statement{}, err
	}
	return Statement{
		Balance:       balance,
		Entries:       entries,
		Refunds:       refunds,
		AwaitsAccount: len(waiting) > 0,
		CanBeRefunded: credit > 0 || len(waiting) > 0,
	}, nil
}

// statementEntries works back from today's balance, as the list may not reach the first posting.
func statementEntries(op *usecase.Op, customerID, balance int64) ([]StatementEntry, error) {
	rows, err := op.Q.Statement(op, customerID)
	if err != nil {
		return nil, fmt.Errorf("list the customer's postings: %w", err)
	}
	entries := make([]StatementEntry, len(rows))
	for i, row := range rows {
		entries[i] = StatementEntry{
			On:           row.PostedOn,
			Kind:         ledger.Kind(row.Kind),
			BillNumber:   row.Number,
			Yen:          row.Amount,
			BalanceAfter: balance,
		}
		balance -= row.Amount
	}
	return entries, nil
}

func statementRefunds(op *usecase.Op, customerID int64) (refunds []StatementRefund, err error) {
	payouts, err := op.Q.CustomerPayouts(op, customerID)
	if err != nil {
		return nil, fmt.Errorf("list the customer's refunds: %w", err)
	}
	for _, p := range payouts {
		if p.Kind == Refund {
			refunds = append(refunds, StatementRefund{MadeOn: p.CreatedAt.Date(), Yen: p.Amount, State: PayoutState(p)})
		}
	}
	return refunds, nil
}
