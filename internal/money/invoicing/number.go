package invoicing

import (
	"fmt"
	"strings"

	"mypage/billing"
	"mypage/internal/app/usecase"
)

const counterPrefix = "bill "

// NumberCounter names the counter of a month's bill numbers, which have no gaps.
func NumberCounter(month billing.Month) string { return counterPrefix + month.String() }

// Number returns the number of a month's nth bill.
func Number(month billing.Month, n int64) string {
	return fmt.Sprintf("%04d%02d-%07d", month.Year(), month.OfYear(), n)
}

func takeNumber(op *usecase.Op, month billing.Month) (string, error) {
	n, err := op.Q.NextCount(op, NumberCounter(month))
	if err != nil {
		return "", fmt.Errorf("take the next bill number: %w", err)
	}
	return Number(month, n), nil
}

// Months lists the bill months that have bills, oldest first.
func Months(op *usecase.Op) ([]billing.Month, error) {
	counters, err := op.Q.BilledMonths(op)
	if err != nil {
		return nil, fmt.Errorf("list the billed months: %w", err)
	}
	var months []billing.Month
	for _, name := range counters {
		month, err := billing.ParseMonth(strings.TrimPrefix(name, counterPrefix))
		if err != nil {
			continue // not a month's counter
		}
		months = append(months, month)
	}
	return months, nil
}
