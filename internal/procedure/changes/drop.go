package changes

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/lang"
	"mypage/store/db"
)

// Withdrawable reports whether the customer can still take a request back.
func Withdrawable(r *requests.Request, today billing.Date) bool {
	isChange := isKind(r,
		requests.Plan, requests.Size, requests.End, requests.Snow, requests.Extension, requests.Inspection)
	stillAhead := r.Is(requests.Booked) && r.EffectiveOn > today
	return isChange && (r.Undecided() || stillAhead)
}

// Drop undoes whatever a change has booked, and closes it. Changes that rested on it lapse.
func Drop(op *usecase.Op, r *requests.Request, to requests.State, said lang.Text) error {
	if err := op.Actor.MayChange(r.CustomerID.ID()); err != nil {
		return err
	}
	if isKind(r, requests.End, requests.Imposed) {
		return dropEnd(op, r, to, said)
	}
	c, _, err := load(op, r)
	if err != nil {
		return err
	}
	if err := unbookAndClose(op, c, r, to, said); err != nil {
		return err
	}
	if err := restoreFallback(op, c); err != nil {
		return err
	}
	return lapseOutdated(op, c)
}

// everyBooking lists the kinds of request that are overtaken by an end which the customer did not book.
var everyBooking = []requests.Kind{
	requests.Plan, requests.Size, requests.Snow, requests.Extension, requests.End, requests.Imposed,
}

// cancelFrom withdraws a contract's requests of some kinds that would take effect on or after a day.
// It leaves the contract's end to its caller, so no next occupant can stand in its way.
func cancelFrom(
	op *usecase.Op, c *contracts.Contract, day billing.Date, kinds ...requests.Kind,
) ([]*requests.Request, error) {
	live, err := requests.Live(op, c.Contract)
	if err != nil {
		return nil, err
	}
	said := lang.T("ご契約の終了にともない、取り下げました。")
	var cancelled []*requests.Request
	for _, r := range live {
		if !isKind(r, kinds...) || r.EffectiveOn < day {
			continue
		}
		if err := unbookAndClose(op, c, r, requests.Withdrawn, said); err != nil {
			return nil, err
		}
		cancelled = append(cancelled, r)
	}
	return cancelled, nil
}

// citeAll names requests in a list.
func citeAll(all []*requests.Request) lang.Text {
	var cited []lang.Text
	for _, r := range all {
		cited = append(cited, r.Cite())
	}
	return lang.List(cited...)
}

func unbookAndClose(
	op *usecase.Op, c *contracts.Contract, r *requests.Request, to requests.State, said lang.Text,
) error {
	if err := unbook(op, c, r); err != nil {
		return err
	}
	return r.Move(op, to, said)
}

// unbook takes back the rows of the history that a request booked, and any settlement of its that is not yet billed.
func unbook(op *usecase.Op, c *contracts.Contract, r *requests.Request) error {
	charges, err := chargesOf(op, c)
	if err != nil {
		return err
	}
	for _, charge := range charges {
		if charge.RequestID != r.ID || charge.BillID != 0 {
			continue
		}
		if err := cancelCharge(op, charge); err != nil {
			return err
		}
	}
	if err := op.Q.WithdrawRequestChanges(op, c.ID, r.ID, op.Instant()); err != nil {
		return fmt.Errorf("withdraw the request's changes: %w", err)
	}
	history, err := op.Q.Changes(op, c.ID)
	if err != nil {
		return fmt.Errorf("reload the contract's history: %w", err)
	}
	c.Changes = history
	return nil
}

func chargesOf(op *usecase.Op, c *contracts.Contract) ([]db.Charge, error) {
	charges, err := op.Q.ChargesBetween(op, c.ID, c.ID)
	if err != nil {
		return nil, fmt.Errorf("load the contract's charges: %w", err)
	}
	return charges, nil
}

func cancelCharge(op *usecase.Op, charge db.Charge) error {
	if err := op.Q.CancelCharge(op, charge.ID, op.Instant()); err != nil {
		return fmt.Errorf("cancel charge %d: %w", charge.ID, err)
	}
	return nil
}
