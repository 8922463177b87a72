package usage

import (
	"context"
	"fmt"

	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// SetBudget sets the amount past which the forecast raises an alert; 0 turns that off.
func SetBudget(op *usecase.Op, contractID, yen int64) error {
	c, err := contracts.ToChange(op, contractID)
	if err != nil {
		return err
	}
	if err := op.Q.SetBudget(op, c.ID, yen); err != nil {
		return fmt.Errorf("store the budget: %w", err)
	}
	return op.Audit("budget.set", c.CustomerID, lang.F("予算を設定（%s）", display.Yen(yen)))
}

// AlertBudgets tells customers, once in a period, that the forecast has passed their budget.
func AlertBudgets(ctx context.Context, app *usecase.App) error {
	return app.Batches(ctx, func(op *usecase.Op, after int64) (int64, error) {
		budgets, err := op.Q.BudgetsAfter(op, after)
		if err != nil {
			return 0, fmt.Errorf("load the budgets: %w", err)
		}
		var last int64
		for _, budget := range budgets {
			if err := alertIfOver(op, budget); err != nil {
				return 0, err
			}
			last = budget.ContractID
		}
		return last, nil
	})
}

func alertIfOver(op *usecase.Op, budget db.Budget) error {
	c, err := contracts.ByID(op, budget.ContractID)
	if err != nil {
		return err
	}
	forecast, err := ForecastOf(op, c)
	if err != nil {
		return err
	}
	if !forecast.Withheld.IsZero() || forecast.Likely <= budget.Amount {
		return nil
	}
	return notices.Send(op, c.CustomerID, notices.Notice{
		Once:  fmt.Sprint("budget ", c.ID, " ", forecast.Month),
		Title: lang.T("予算を超える見込みです"),
		Body: lang.F("%sの%sは、約%sの見込みです。予算は%sです。",
			c.Label(),
			display.BillMonth(forecast.Month),
			display.Yen(forecast.Likely),
			display.Yen(budget.Amount),
		),
		Link: fmt.Sprint("/contracts/", c.ID, "/usage/forecast"),
	})
}
