package payments

import (
	"fmt"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/money/receivables"
)

// Placement is where a payment that staff typed in has gone.
type Placement struct {
	// Matched is false for one that names no customer.
	Matched      bool
	CustomerName string
	Warning      receivables.BankWarning
}

// RecordByHand is [Record] for staff, who are shown where the payment goes before they confirm it.
func RecordByHand(op *usecase.Op, in Incoming) (Placement, error) {
	payment, err := Record(op, in)
	if err != nil {
		return Placement{}, err
	}
	if payment.CustomerID == 0 {
		return Placement{}, nil
	}
	payer, err := op.Q.Customer(op, payment.CustomerID.ID())
	if err != nil {
		return Placement{}, fmt.Errorf("load the payer: %w", err)
	}
	placement := Placement{Matched: true, CustomerName: payer.Name}
	if err := placement.Warning.AddCustomer(op, payer.ID); err != nil {
		return Placement{}, err
	}
	return placement, nil
}

// HandMatch is staff's word on whose an unmatched payment is.
type HandMatch struct {
	PaymentID int64
	// Number is a bill's or a customer's.
	Number string
	// EvenIfAtBank goes on although a debit is left to be stopped.
	EvenIfAtBank bool
}

// MatchByHand is [Match] for staff. They see no preview, so a debit at the bank refuses it until they acknowledge that.
func MatchByHand(op *usecase.Op, m HandMatch) error {
	if err := Match(op, m.PaymentID, m.Number); err != nil {
		return err
	}
	payment, err := op.Q.Payment(op, m.PaymentID)
	if err != nil {
		return fmt.Errorf("load the matched payment: %w", err)
	}
	var warning receivables.BankWarning
	if err := warning.AddCustomer(op, payment.CustomerID.ID()); err != nil {
		return err
	}
	if warning.Applies() && !m.EvenIfAtBank {
		return fault.Invalid("at_bank", warning.Words())
	}
	return nil
}
