package letters

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
)

// AwaitedReceipt is a sale whose contract document is in the post. Its cooling-off starts on the day of receipt.
type AwaitedReceipt struct {
	CustomerID   int64
	CustomerName string
	ContractID   int64
	SentOn       billing.Date
}

// AwaitedReceipts lists the oldest of those for which staff have not yet recorded that day.
func AwaitedReceipts(op *usecase.Op) ([]AwaitedReceipt, error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return nil, err
	}
	rows, err := op.Q.AwaitedReceipts(op)
	if err != nil {
		return nil, fmt.Errorf("list the awaited receipts: %w", err)
	}
	var awaited []AwaitedReceipt
	for _, row := range rows {
		awaited = append(awaited, AwaitedReceipt{
			CustomerID:   row.Contract.CustomerID,
			CustomerName: row.Name,
			ContractID:   row.Contract.ID,
			SentOn:       row.SentOn,
		})
	}
	return awaited, nil
}
