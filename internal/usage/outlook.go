package usage

import (
	"fmt"

	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
)

// Outlook is the running period's forecast, beside the customer's budget.
type Outlook struct {
	Forecast
	// Budget is 0 where none is set.
	Budget int64
}

// OverBudget reports whether the bill is likely to pass a budget.
func (o Outlook) OverBudget() bool { return o.Budget > 0 && o.Likely > o.Budget }

// OutlookOf returns a contract's outlook today.
func OutlookOf(op *usecase.Op, c *contracts.Contract) (Outlook, error) {
	forecast, err := ForecastOf(op, c)
	if err != nil {
		return Outlook{}, err
	}
	budget, err := BudgetOf(op, c)
	if err != nil {
		return Outlook{}, err
	}
	return Outlook{Forecast: forecast, Budget: budget}, nil
}

// BudgetOf returns a contract's monthly budget, or 0 if it has none.
func BudgetOf(op *usecase.Op, c *contracts.Contract) (int64, error) {
	yen, err := op.Q.Budget(op, c.ID)
	if err != nil {
		return 0, fmt.Errorf("load the contract's budget: %w", err)
	}
	return yen, nil
}
