package ledger

import (
	"fmt"
	"slices"

	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// Credits is a customer's money that is on no bill, by the payment that brought it, oldest first.
type Credits []db.CreditsRow

// CreditsOf reads a customer's credit.
func CreditsOf(op *usecase.Op, customerID int64) (Credits, error) {
	credits, err := op.Q.Credits(op, customerID)
	if err != nil {
		return nil, fmt.Errorf("load the customer's credit: %w", err)
	}
	return credits, nil
}

// Credit returns what the customer has paid that is on no bill. Below zero, it is a shortfall.
func Credit(op *usecase.Op, customerID int64) (int64, error) {
	credits, err := CreditsOf(op, customerID)
	if err != nil {
		return 0, err
	}
	var total int64
	for _, part := range credits {
		total += part.Amount
	}
	return total, nil
}

// Shortfall returns what is owed on no bill: money that was refunded or used, and then taken back.
func (c Credits) Shortfall() (yen int64) {
	for _, part := range c {
		yen -= min(0, part.Amount)
	}
	return yen
}

// leftOf returns what is left of one payment.
func (c Credits) leftOf(paymentID int64) int64 {
	for _, part := range c {
		if part.PaymentID.ID() == paymentID {
			return part.Amount
		}
	}
	return 0
}

// spend takes up to an amount out of the credit, from the front, and hands each part to use.
func (c Credits) spend(amount int64, use func(paymentID, part int64) error) error {
	for i := range c {
		part := min(amount, c[i].Amount)
		if part <= 0 {
			continue
		}
		amount -= part
		c[i].Amount -= part
		if err := use(c[i].PaymentID.ID(), part); err != nil {
			return err
		}
	}
	return nil
}

// UseCredit pays open bills from the customer's credit, and then any shortfall.
//
//access:step
func UseCredit(op *usecase.Op, customerID int64) error {
	return accountToday(op, customerID).useCredit(noBill)
}

// useCredit is UseCredit with one bill, or noBill, put ahead of the others.
func (a account) useCredit(firstBillID int64) error {
	credits, err := CreditsOf(a.op, a.customerID)
	if err != nil {
		return err
	}
	if len(credits) == 0 {
		return nil
	}
	if err := a.payClaims(credits, firstBillID); err != nil {
		return err
	}
	return a.coverShortfall(credits)
}

func (a account) payClaims(credits Credits, firstBillID int64) error {
	claims, err := a.claims(firstBillID)
	if err != nil {
		return err
	}
	for _, claim := range claims {
		err := credits.spend(claim.Yen, func(paymentID, part int64) error {
			return a.move(claim.billID, paymentID, part)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// coverShortfall makes up each part of the credit that is below zero from those that are above.
func (a account) coverShortfall(credits Credits) error {
	for _, short := range credits {
		err := credits.spend(-short.Amount, func(paymentID, part int64) error {
			return a.post(
				entry{paymentID: paymentID, kind: KindMove, amount: part},
				entry{paymentID: short.PaymentID.ID(), kind: KindMove, amount: -part},
			)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// Refund takes an amount out of credit, newest payment first. The caller has checked that there is enough.
//
//access:step
func Refund(op *usecase.Op, customerID, amount int64) error {
	credits, err := CreditsOf(op, customerID)
	if err != nil {
		return err
	}
	slices.Reverse(credits)
	a := accountToday(op, customerID)
	return credits.spend(amount, func(paymentID, part int64) error {
		return a.post(entry{paymentID: paymentID, kind: KindRefund, amount: part})
	})
}

// CancelRefund puts back into credit a refund that was never sent.
//
//access:step
func CancelRefund(op *usecase.Op, customerID, amount int64) error {
	a := accountToday(op, customerID)
	if err := a.post(entry{kind: KindRefund, amount: -amount}); err != nil {
		return err
	}
	return a.useCredit(noBill)
}
