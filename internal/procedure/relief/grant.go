package relief

import (
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/lang"
	"mypage/store/db"
)

// What is stored of whether an application's measures are in force.
const (
	granted    = true
	notGranted = false
)

// Approve grants the measures, and corrects the bills already issued.
func Approve(op *usecase.Op, r *requests.Request, note lang.Text) ([]invoicing.Correction, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return nil, err
	}
	if err := op.Q.GrantRelief(op, r.ID, granted); err != nil {
		return nil, fmt.Errorf("grant the measures: %w", err)
	}
	made, err := correctBills(op, r, lang.T("災害特別措置を適用しました。"))
	if err != nil {
		return nil, err
	}
	said := lang.F("特別措置を適用しました。発行済みのご請求は、%d件を訂正しました。", len(made))
	if err := r.Move(op, requests.Done, lang.Sentences(said, note)); err != nil {
		return nil, err
	}
	return made, nil
}

// Revoke takes granted measures back, through corrections.
func Revoke(op *usecase.Op, r *requests.Request, why lang.Text) ([]invoicing.Correction, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return nil, err
	}
	if err := op.Q.GrantRelief(op, r.ID, notGranted); err != nil {
		return nil, fmt.Errorf("take the measures back: %w", err)
	}
	made, err := correctBills(op, r, lang.T("災害特別措置を取り消しました。"))
	if err != nil {
		return nil, err
	}
	if err := r.Move(op, requests.Rejected, why); err != nil {
		return nil, err
	}
	return made, nil
}

// correctBills prices again each of the customer's bills that an application's measures can alter.
func correctBills(op *usecase.Op, r *requests.Request, why lang.Text) ([]invoicing.Correction, error) {
	measures, err := op.Q.Relief(op, r.ID)
	if err != nil {
		return nil, fmt.Errorf("load the measures asked for: %w", err)
	}
	disaster, err := disasterRow(op, measures.DisasterID)
	if err != nil {
		return nil, err
	}
	own, err := contracts.OfCustomer(op, r.CustomerID.ID())
	if err != nil {
		return nil, err
	}
	var made []invoicing.Correction
	for _, c := range own {
		bills, err := billsReached(op, c, measures.ContractID, disaster.OccurredOn)
		if err != nil {
			return nil, err
		}
		for _, bill := range bills {
			correction, err := invoicing.Correct(op, bill, why)
			if err != nil {
				return nil, err
			}
			if correction != nil {
				made = append(made, *correction)
			}
		}
	}
	return made, nil
}

// billsReached lists a contract's bills that the measures for a stricken contract can alter, oldest first.
// On the customer's other contracts, only works are waived.
func billsReached(op *usecase.Op, c *contracts.Contract, strickenID int64, disaster billing.Date) ([]db.Bill, error) {
	bills, err := op.Q.OwnContractBills(op, c.ID, c.CustomerID)
	if err != nil {
		return nil, fmt.Errorf("load the contract's bills: %w", err)
	}
	charges, err := op.Q.ChargesBetween(op, c.ID, c.ID)
	if err != nil {
		return nil, fmt.Errorf("load the contract's charges: %w", err)
	}
	var reached []db.Bill
	for _, bill := range slices.Backward(bills) {
		inForce := bill.VoidedOn.IsZero()
		if !inForce || bill.Month < disaster.Month()-1 {
			continue
		}
		withinMeasures := c.ID == strickenID && bill.FromOn <= billing.ReliefLimit(disaster)
		if withinMeasures || hasWaivableCharge(bill, charges) {
			reached = append(reached, bill)
		}
	}
	return reached, nil
}

func hasWaivableCharge(bill db.Bill, charges []db.Charge) bool {
	return slices.ContainsFunc(charges, func(charge db.Charge) bool {
		return charge.BillID.ID() == bill.ID && charge.Kind != string(billing.LineInterest)
	})
}
