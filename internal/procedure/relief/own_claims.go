package relief

import (
	"fmt"

	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/lang"
	"mypage/store/db"
)

// OwnClaim is one of a customer's applications, as they follow it.
type OwnClaim struct {
	Disaster  string
	Reference string
	State     requests.State
	Measures  []lang.Text
	// Grant is nil unless the measures are in force.
	Grant *Grant
}

// Grant is the measures in force under one claim, and what they have given so far.
type Grant struct {
	Yen decimal.Decimal
	// Deferral and each Benefit are nil where that measure was not granted.
	Deferral               *Deferral
	NoUse, Unusable, Works *Benefit
	// Bills are those that the measures have changed.
	Bills []invoicing.Summary
}

// Deferral is the putting off of due dates, through a bill month.
type Deferral struct {
	Through billing.Month
	Bills   int
}

// Benefit is a discount or a waiver, through a day.
type Benefit struct {
	Yen     decimal.Decimal
	Through billing.Date
}

// OwnClaims lists a customer's applications, newest first.
func OwnClaims(op *usecase.Op, customerID int64) ([]OwnClaim, error) {
	if err := op.Actor.MaySee(customerID); err != nil {
		return nil, err
	}
	rows, err := op.Q.CustomerReliefs(op, db.Ref(customerID))
	if err != nil {
		return nil, fmt.Errorf("list the customer's claims for relief: %w", err)
	}
	claims := make([]OwnClaim, len(rows))
	for i, row := range rows {
		grant, err := grantOf(op, row.Relief, row.OccurredOn)
		if err != nil {
			return nil, err
		}
		claims[i] = OwnClaim{
			Disaster:  row.Name,
			Reference: row.Reference,
			State:     requests.State(row.State),
			Measures:  Measures(row.Relief),
			Grant:     grant,
		}
	}
	return claims, nil
}

func grantOf(op *usecase.Op, r db.Relief, disaster billing.Date) (*Grant, error) {
	if !r.Granted {
		return nil, nil
	}
	var given Given
	if err := given.Add(op, r.ContractID, disaster); err != nil {
		return nil, err
	}
	limit := billing.ReliefLimit(disaster)
	grant := &Grant{Yen: given.Yen(), Bills: invoicing.Summaries(given.Bills, op.Today)}
	if r.DeferDue {
		grant.Deferral = &Deferral{Through: billing.LastDeferred(disaster), Bills: given.Deferred}
	}
	if r.NoUse {
		grant.NoUse = &Benefit{Yen: given.NoUse, Through: limit}
	}
	if r.UnusableSize > 0 {
		grant.Unusable = &Benefit{Yen: given.Unusable, Through: min(limit, r.UnusableUntilOn)}
	}
	if r.Works {
		grant.Works = &Benefit{Yen: given.Waived, Through: limit}
	}
	return grant, nil
}

// IfApproved rehearses an application and its approval, to show what they would do to the customer's own bills.
// It opens a transaction of its own, and keeps nothing.
func IfApproved(op *usecase.Op, a Ask) ([]invoicing.Revision, error) {
	if err := op.Actor.MayChange(op.Actor.CustomerID); err != nil {
		return nil, err
	}
	var made []invoicing.Correction
	err := op.App.Rehearse(op, op.Actor, func(op *usecase.Op) error {
		r, err := Apply(op, a)
		if err != nil {
			return err
		}
		made, err = Approve(op.As(access.Operator()), r, lang.Text{})
		return err
	})
	if err != nil {
		return nil, err
	}
	return invoicing.Revisions(made, op.Today), nil
}
