package invoicing

import (
	"fmt"
	"slices"
	"time"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// LatestOf lists a customer's last few bills that are not void, newest first.
func LatestOf(op *usecase.Op, customerID int64) ([]Summary, error) {
	if err := op.Actor.MaySee(customerID); err != nil {
		return nil, err
	}
	bills, err := op.Q.LatestBills(op, customerID)
	if err != nil {
		return nil, fmt.Errorf("list the customer's latest bills: %w", err)
	}
	return Summaries(bills, op.Today), nil
}

// BilledYears lists the calendar years in which a customer has bills, newest first, each by its last bill month.
func BilledYears(op *usecase.Op, customerID int64) ([]billing.Month, error) {
	if err := op.Actor.MaySee(customerID); err != nil {
		return nil, err
	}
	months, err := op.Q.CustomerBillMonths(op, customerID)
	if err != nil {
		return nil, fmt.Errorf("list the customer's bill months: %w", err)
	}
	return slices.CompactFunc(months, func(a, b billing.Month) bool { return a.Year() == b.Year() }), nil
}

// OfYear lists a customer's bills of a calendar year, newest first, void ones included.
func OfYear(op *usecase.Op, customerID int64, year int) ([]Summary, error) {
	bills, err := billsOfYear(op, customerID, year)
	if err != nil {
		return nil, err
	}
	return Summaries(bills, op.Today), nil
}

// EachOfYear calls fn with each of a customer's invoices of a calendar year that is not void, newest first.
// A year with none is not found.
func EachOfYear(op *usecase.Op, customerID int64, year int, fn func(*Invoice) error) error {
	bills, err := billsOfYear(op, customerID, year)
	if err != nil {
		return err
	}
	bills = slices.DeleteFunc(bills, func(b db.Bill) bool { return !b.VoidedOn.IsZero() })
	if len(bills) == 0 {
		return fault.NotFound()
	}
	for _, bill := range bills {
		inv, err := Load(op, bill)
		if err != nil {
			return err
		}
		if err := fn(inv); err != nil {
			return err
		}
	}
	return nil
}

func billsOfYear(op *usecase.Op, customerID int64, year int) ([]db.Bill, error) {
	if err := op.Actor.MaySee(customerID); err != nil {
		return nil, err
	}
	first, last := billing.NewMonth(year, time.January), billing.NewMonth(year, time.December)
	bills, err := op.Q.CustomerBillsBetween(op, customerID, first, last)
	if err != nil {
		return nil, fmt.Errorf("list the customer's bills of %d: %w", year, err)
	}
	return bills, nil
}
