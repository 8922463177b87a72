package receivables

import (
	"context"
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// ReviewMandate follows a change to a contract's mandates or way of paying. It asks the customer to register
// if they now have to, and reviews the account.
func ReviewMandate(op *usecase.Op, contractID int64) error {
	c, err := contracts.ByID(op, contractID)
	if err != nil {
		return err
	}
	if err := reviewRegistrations(op, []*contracts.Contract{c}); err != nil {
		return err
	}
	return Review(op, c.CustomerID)
}

// AskToRegister asks, once, every customer who is to pay by debit or card and has registered neither.
// It reaches those who came by import.
func AskToRegister(ctx context.Context, app *usecase.App) error {
	return app.Batches(ctx, func(op *usecase.Op, after int64) (int64, error) {
		batch, err := contracts.After(op, after)
		if err != nil || len(batch) == 0 {
			return 0, err
		}
		return batch[len(batch)-1].ID, reviewRegistrations(op, batch)
	})
}

func reviewRegistrations(op *usecase.Op, batch []*contracts.Contract) error {
	first, last := batch[0].ID, batch[len(batch)-1].ID
	mandates, err := MandatesBetween(op, first, last)
	if err != nil {
		return err
	}
	asks, err := op.Q.RegistrationAsksBetween(op, first, last)
	if err != nil {
		return err
	}
	for _, c := range batch {
		payment := c.On(op.Today).Payment
		wanting := payment != billing.Slip && mandates.Collector(c, payment) == db.ByCustomer
		asked := slices.ContainsFunc(asks, func(ask db.RegistrationAsk) bool { return ask.ContractID == c.ID })
		switch {
		case wanting && !asked && !c.Ended(op.Today):
			err = ask(op, c)
		case !wanting && asked:
			err = stopAsking(op, c)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func stopAsking(op *usecase.Op, c *contracts.Contract) error {
	if err := op.Q.DropRegistrationAsk(op, c.ID); err != nil {
		return err
	}
	return notices.Recall(op, c.ID, func(d db.Delivery) bool { return notices.Purpose(d.Purpose) == notices.ForRegister })
}

func ask(op *usecase.Op, c *contracts.Contract) error {
	if err := op.Q.AddRegistrationAsk(op, c.ID, op.Today); err != nil {
		return err
	}
	body := lang.F("%sのお支払いに使う口座かカードを、ご登録ください。登録がすむまでは、払込票でのお支払いになります。", c.Label())
	if fee := op.Catalog.FeesOn(c.PlanOn(op.Today).Class, op.Today).Slip; fee > 0 {
		body = lang.Sentences(body, lang.F("このお知らせのあと2回目のご請求から、1回%sの手数料がかかります。", display.Yen(fee)))
	}
	return notices.Send(op, c.CustomerID, notices.Notice{
		Title:  lang.T("口座かカードをご登録ください"),
		Body:   body,
		Link:   fmt.Sprint("/contracts/", c.ID, "/payment"),
		Formal: notices.Formal{Purpose: notices.ForRegister, ContractID: c.ID},
	})
}
