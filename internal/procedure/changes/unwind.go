package changes

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/lang"
	"mypage/store/db"
)

// Unwind ends a contract as if it had never been: its bookings, mandates, unposted letters and paperwork
// for staff all go. Nothing that is booked, here or by a next occupant, can refuse it. It names the bookings.
//
//access:step
func Unwind(op *usecase.Op, c *contracts.Contract, on billing.Date, reason string) (lang.Text, error) {
	kinds := append([]requests.Kind{requests.Inspection, requests.Slips, requests.Termination}, everyBooking...)
	cancelled, err := cancelFrom(op, c, 0, kinds...)
	if err != nil {
		return lang.Text{}, err
	}
	if err := setEnd(op, c, on, reason); err != nil {
		return lang.Text{}, err
	}
	if err := DropMandates(op, c, EndReason(reason)); err != nil {
		return lang.Text{}, err
	}
	if err := closeTasks(op, c, postSubject, settleSubject, spentCostsSubject, RepresentativeSubject); err != nil {
		return lang.Text{}, err
	}
	everyLetter := func(db.Delivery) bool { return true }
	if err := notices.Recall(op, c.ID, everyLetter); err != nil {
		return lang.Text{}, err
	}
	return citeAll(cancelled), nil
}

// DropMandates retires a contract's account or card, and one that waits to be confirmed.
//
//access:step
func DropMandates(op *usecase.Op, c *contracts.Contract, why lang.Text) error {
	if err := op.Q.RetireMandates(op, c.ID); err != nil {
		return fmt.Errorf("retire the contract's mandates: %w", err)
	}
	pending, err := requests.About(op, requests.Subject(requests.Mandate, c.ID))
	if err != nil {
		return err
	}
	if pending == nil {
		return nil
	}
	mandateID, err := requests.Data[int64](pending)
	if err != nil {
		return err
	}
	if err := op.Q.SetMandateState(op, mandateID, contracts.MandateRetired); err != nil {
		return fmt.Errorf("retire the pending mandate: %w", err)
	}
	return pending.Move(op, requests.Withdrawn, lang.F("取り下げました（%s）。", why))
}

// MoveTo returns the move that brought a contract, while the end at its old address is still booked.
// Otherwise it is nil.
func MoveTo(op *usecase.Op, c *contracts.Contract) (*requests.Request, error) {
	live, err := op.Q.LiveCustomerRequests(op, db.Ref(c.CustomerID))
	if err != nil {
		return nil, fmt.Errorf("load the customer's live requests: %w", err)
	}
	for _, row := range live {
		if requests.IsMove(row) && row.ContractID.ID() == c.ID {
			return requests.Load(op, row)
		}
	}
	return nil, nil
}

// OldAddressStillEnds reminds a customer whose new contract has fallen away of the other half of their move.
func OldAddressStillEnds(op *usecase.Op, c *contracts.Contract) (lang.Text, error) {
	move, err := MoveTo(op, c)
	if err != nil {
		return lang.Text{}, err
	}
	if move == nil {
		return lang.Text{}, nil
	}
	return lang.F(
		"お引越し前の場所の終了は、予約されたままです。住み続けるときは、%sのページから取り下げてください。",
		move.Cite(),
	), nil
}
