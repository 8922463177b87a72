package payments

import (
	"context"
	"fmt"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
)

// LeftCredit is credit of a customer whose contracts have all ended. It is a refund to be made.
type LeftCredit struct {
	CustomerID   int64
	Number, Name string
	Yen          int64
	// Final is set once no bill can come to use it.
	Final bool
}

// LeftCredits lists all such credit.
func LeftCredits(op *usecase.Op) ([]LeftCredit, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return nil, err
	}
	customers, err := op.Q.CreditOfFormerCustomers(op, op.Today)
	if err != nil {
		return nil, fmt.Errorf("list the former customers with credit: %w", err)
	}
	var left []LeftCredit
	for _, customer := range customers {
		own, err := contracts.OfCustomer(op, customer.ID)
		if err != nil {
			return nil, err
		}
		final, err := invoicing.AllFinished(op, own)
		if err != nil {
			return nil, err
		}
		left = append(left, LeftCredit{
			CustomerID: customer.ID,
			Number:     customer.Number,
			Name:       customer.Name,
			Yen:        customer.Amount,
			Final:      final,
		})
	}
	return left, nil
}

// OfferRefunds asks those who have left with credit where to send it, once for each amount.
func OfferRefunds(ctx context.Context, app *usecase.App) error {
	read, err := app.Read(ctx, access.Operator())
	if err != nil {
		return err
	}
	left, err := LeftCredits(read)
	if err != nil {
		return err
	}
	for _, credit := range left {
		if !credit.Final {
			continue
		}
		if err := app.Write(ctx, access.Operator(), credit.offer); err != nil {
			return err
		}
	}
	return nil
}

func (c LeftCredit) offer(op *usecase.Op) error {
	notice := askForAccount(lang.F("ご契約は終了しましたが、%sをお預かりしています。", display.Yen(c.Yen)))
	notice.Once = fmt.Sprint("credit left ", c.CustomerID, " ", c.Yen)
	return notices.Send(op, c.CustomerID, notice)
}
