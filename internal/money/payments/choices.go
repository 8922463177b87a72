package payments

import (
	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

var noChange = lang.T("すでに、そのようになっています。")

// SetPaper turns the paper statement on or off, from the next bill issued.
func SetPaper(op *usecase.Op, contractID int64, paper bool) (*requests.Request, error) {
	contract, err := contracts.ToChange(op, contractID)
	if err != nil {
		return nil, err
	}
	if contract.On(op.Today).Paper == paper {
		return nil, fault.Invalid("paper", noChange)
	}
	cost, err := CostOfPaper(op, contract, paper)
	if err != nil {
		return nil, err
	}
	request, err := recordChoice(op, contract, requests.Paper, display.YesNo(paper), cost)
	if err != nil {
		return nil, err
	}
	err = contract.Append(op, db.ContractChange{
		EffectiveOn: op.Today,
		Reason:      contracts.ReasonPaper,
		Paper:       contracts.PaperValue(paper),
	})
	if err != nil {
		return nil, err
	}
	return request, nil
}

// setWayOfPaying writes the customer's choice into the contract's history.
func setWayOfPaying(op *usecase.Op, contract *contracts.Contract, payment billing.Payment) error {
	return contract.Append(op, db.ContractChange{
		EffectiveOn: op.Today,
		Reason:      contracts.ReasonPayment,
		Payment:     payment,
	})
}

// recordChoice keeps a choice that needs no decision as a request that is already done.
func recordChoice(
	op *usecase.Op, contract *contracts.Contract, kind requests.Kind, choice lang.Text, cost Cost,
) (*requests.Request, error) {
	return requests.Add(op, requests.New{
		Kind:       kind,
		State:      requests.Done,
		CustomerID: contract.CustomerID,
		ContractID: contract.ID,
		Facts:      []requests.Fact{contract.SiteFact(), requests.Is(lang.T("way of paying|変更後"), choice)},
		Next:       lang.Sentences(cost.Words(), cost.Warning()),
	})
}
