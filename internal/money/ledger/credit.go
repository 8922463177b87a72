package ledger

import (
	"cmp"
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// Credits is a customer's money that is on no bill, by the payment that brought it, oldest first.
type Credits []db.CreditsRow

// CreditsOf reads a customer's credit.
func CreditsOf(op *usecase.Op, customerID int64) (Credits, error) {
	return op.Q.Credits(op, customerID)
}

// Credit returns what the customer has paid that is on no bill. Below zero, it is a shortfall.
func Credit(op *usecase.Op, customerID int64) (total int64, err error) {
	credits, err := CreditsOf(op, customerID)
	for _, part := range credits {
		total += part.Amount
	}
	return total, err
}

// Shortfall returns what is owed on no bill: money that was refunded or used, and then taken back.
func (c Credits) Shortfall() (yen int64) {
	for _, part := range c {
		yen -= min(0, part.Amount)
	}
	return yen
}

func (c Credits) of(paymentID int64) int64 {
	for _, part := range c {
		if part.PaymentID.ID() == paymentID {
			return part.Amount
		}
	}
	return 0
}

// spend takes up to an amount out of the credit, oldest first, and hands each part to use.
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
func UseCredit(op *usecase.Op, customerID int64) error { return today(op, customerID).useCredit(0) }

func (a account) useCredit(firstBillID int64) error {
	credits, err := CreditsOf(a.op, a.customer)
	if err != nil || len(credits) == 0 {
		return err
	}
	claims, err := a.claims(firstBillID)
	if err != nil {
		return err
	}
	for _, claim := range claims {
		err := credits.spend(claim.Yen, func(paymentID, part int64) error { return a.move(claim.bill, paymentID, part) })
		if err != nil {
			return err
		}
	}
	for _, short := range credits {
		err := credits.spend(-short.Amount, func(paymentID, part int64) error {
			return a.post(
				entry{payment: paymentID, kind: KindMove, amount: part},
				entry{payment: short.PaymentID.ID(), kind: KindMove, amount: -part})
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// claim is an open amount of a bill, with its place in the queue for credit.
type claim struct {
	billing.Due
	bill int64
	rank int
}

// What a termination notice names comes early, so that paying its sum ends it. What is already being collected
// comes last, so that the customer's money is not taken twice while another bill waits.
const (
	rankFirst = iota
	rankUnderNotice
	rankOpen
	rankBeingCollected
)

// claims lists what is open in the order in which it is paid: by rank, and then by due date.
func (a account) claims(firstBillID int64) (claims []claim, err error) {
	open, err := a.op.Q.OpenBills(a.op, a.customer)
	if err != nil {
		return nil, err
	}
	pending, err := a.op.Q.PendingCollections(a.op, a.customer)
	if err != nil {
		return nil, err
	}
	named, err := a.op.Q.BillsUnderNotice(a.op, db.Ref(a.customer))
	if err != nil {
		return nil, err
	}
	collecting := map[int64]int64{}
	for _, k := range pending {
		collecting[k.BillID] = k.Amount
	}
	for _, bill := range open {
		taken, rest := OpenDues(bill).Split(collecting[bill.ID])
		for _, due := range rest {
			rank := rankOpen
			if bill.ID == firstBillID {
				rank = rankFirst
			} else if slices.ContainsFunc(named, func(n db.NamedBill) bool { return n.BillID == bill.ID && due.On <= n.DueOn }) {
				rank = rankUnderNotice
			}
			claims = append(claims, claim{Due: due, bill: bill.ID, rank: rank})
		}
		for _, due := range taken {
			claims = append(claims, claim{Due: due, bill: bill.ID, rank: rankBeingCollected})
		}
	}
	slices.SortStableFunc(claims, func(x, y claim) int { return cmp.Or(cmp.Compare(x.rank, y.rank), cmp.Compare(x.On, y.On)) })
	return claims, nil
}

// Refund takes an amount out of credit, newest payment first. The caller has checked that there is enough.
func Refund(op *usecase.Op, customerID, amount int64) error {
	credits, err := CreditsOf(op, customerID)
	if err != nil {
		return err
	}
	slices.Reverse(credits)
	return credits.spend(amount, func(paymentID, part int64) error {
		return today(op, customerID).post(entry{payment: paymentID, kind: KindRefund, amount: part})
	})
}

// CancelRefund puts back into credit a refund that was never sent.
func CancelRefund(op *usecase.Op, customerID, amount int64) error {
	a := today(op, customerID)
	if err := a.post(entry{kind: KindRefund, amount: -amount}); err != nil {
		return err
	}
	return a.useCredit(0)
}
