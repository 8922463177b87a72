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
//
//access:step
func ReviewMandate(op *usecase.Op, contractID int64) error {
	contract, err := contracts.ByID(op, contractID)
	if err != nil {
		return err
	}
	if err := reviewRegistrations(op, []*contracts.Contract{contract}); err != nil {
		return err
	}
	return Review(op, contract.CustomerID)
}

// AskToRegister asks, once, every customer who is to pay by debit or card and has registered neither.
// It reaches those who came by import.
func AskToRegister(ctx context.Context, app *usecase.App) error {
	return app.Batches(ctx, func(op *usecase.Op, after int64) (int64, error) {
		batch, err := contracts.After(op, after)
		if err != nil {
			return 0, err
		}
		if len(batch) == 0 {
			return 0, nil
		}
		if err := reviewRegistrations(op, batch); err != nil {
			return 0, err
		}
		return batch[len(batch)-1].ID, nil
	})
}

// reviewRegistrations takes contracts in order of id.
func reviewRegistrations(op *usecase.Op, batch []*contracts.Contract) error {
	firstID, lastID := batch[0].ID, batch[len(batch)-1].ID
	mandates, err := MandatesBetween(op, firstID, lastID)
	if err != nil {
		return err
	}
	asks, err := op.Q.RegistrationAsksBetween(op, firstID, lastID)
	if err != nil {
		return fmt.Errorf("load who was asked to register: %w", err)
	}
	for _, contract := range batch {
		if err := reviewRegistration(op, contract, mandates, asks); err != nil {
			return err
		}
	}
	return nil
}

func reviewRegistration(
	op *usecase.Op, contract *contracts.Contract, mandates Mandates, asks []db.RegistrationAsk,
) error {
	payment := contract.On(op.Today).Payment
	mustRegister := payment != billing.Slip && mandates.Collector(contract, payment) == db.ByCustomer
	asked := slices.ContainsFunc(asks, func(ask db.RegistrationAsk) bool { return ask.ContractID == contract.ID })
	switch {
	case mustRegister && !asked && !contract.Ended(op.Today):
		return startAsking(op, contract)
	case !mustRegister && asked:
		return stopAsking(op, contract)
	}
	return nil
}

func startAsking(op *usecase.Op, contract *contracts.Contract) error {
	if err := op.Q.AddRegistrationAsk(op, contract.ID, op.Today); err != nil {
		return fmt.Errorf("record the request to register: %w", err)
	}
	body := lang.F(
		"%sのお支払いに使う口座かカードを、ご登録ください。登録がすむまでは、払込票でのお支払いになります。",
		contract.Label(),
	)
	slipFee := op.Catalog.FeesOn(contract.PlanOn(op.Today).Class, op.Today).Slip
	if slipFee > 0 {
		warning := lang.F("このお知らせのあと2回目のご請求から、1回%sの手数料がかかります。", display.Yen(slipFee))
		body = lang.Sentences(body, warning)
	}
	return notices.Send(op, contract.CustomerID, notices.Notice{
		Title:  lang.T("口座かカードをご登録ください"),
		Body:   body,
		Link:   fmt.Sprint("/contracts/", contract.ID, "/payment"),
		Formal: notices.Formal{Purpose: notices.ForRegister, ContractID: contract.ID},
	})
}

func stopAsking(op *usecase.Op, contract *contracts.Contract) error {
	if err := op.Q.DropRegistrationAsk(op, contract.ID); err != nil {
		return fmt.Errorf("drop the request to register: %w", err)
	}
	return notices.Recall(op, contract.ID, func(delivery db.Delivery) bool {
		return notices.Purpose(delivery.Purpose) == notices.ForRegister
	})
}
