package usage

import (
	"context"
	"errors"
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
	return errors.Join(op.Q.SetBudget(op, c.ID, yen), op.Audit("budget.set", c.CustomerID, lang.F("予算を設定（%s）", display.Yen(yen))))
}

// AlertBudgets tells customers, once in a period, that the forecast has passed their budget.
func AlertBudgets(ctx context.Context, app *usecase.App) error {
	return app.Batches(ctx, func(op *usecase.Op, after int64) (last int64, err error) {
		budgets, err := op.Q.BudgetsAfter(op, after)
		for _, budget := range budgets {
			last, err = budget.ContractID, errors.Join(err, alert(op, budget))
		}
		return last, err
	})
}

func alert(op *usecase.Op, budget db.Budget) error {
	c, err := contracts.ByID(op, budget.ContractID)
	if err != nil {
		return err
	}
	f, err := ForecastOf(op, c)
	if err != nil || !f.Withheld.IsZero() || f.Likely <= budget.Amount {
		return err
	}
	return notices.Send(op, c.CustomerID, notices.Notice{Once: fmt.Sprint("budget ", c.ID, " ", f.Month), Link: fmt.Sprint("/contracts/", c.ID, "/usage/forecast"),
		Title: lang.T("予算を超える見込みです"),
		Body:  lang.F("%sの%sは、約%sの見込みです。予算は%sです。", c.Label(), display.BillMonth(f.Month), display.Yen(f.Likely), display.Yen(budget.Amount))})
}
