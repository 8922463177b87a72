package payments

import (
	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// CheckSlipReason refuses slips without a reason, where one is needed.
func CheckSlipReason(class billing.Class, field, reason string) error {
	if class.SlipsNeedAgreement() && reason == "" {
		return fault.Invalid(field, lang.T(
			"高圧・特別高圧のお支払いは、原則として口座振替です。払込票をご希望の事情をお書きください。",
		))
	}
	return nil
}

// SlipChoice asks for payment slips.
type SlipChoice struct {
	// Warned is set once the customer has accepted that their plan changes, where it does.
	Warned bool
	Reason string
}

// ChooseSlip turns to payment slips. Above low voltage, that waits for staff.
func ChooseSlip(op *usecase.Op, contractID int64, choice SlipChoice) (*requests.Request, error) {
	contract, err := contracts.ToChange(op, contractID)
	if err != nil {
		return nil, err
	}
	cost, err := costOfSlips(op, contract)
	if err != nil {
		return nil, err
	}
	if cost.Fallback != nil && !choice.Warned {
		return nil, fault.Invalid("warned", cost.Warning())
	}
	class := contract.PlanOn(op.Today).Class
	if err := CheckSlipReason(class, "reason", choice.Reason); err != nil {
		return nil, err
	}
	if class.SlipsNeedAgreement() {
		return askForSlips(op, contract, choice.Reason)
	}
	if err := turnToSlips(op, contract, cost); err != nil {
		return nil, err
	}
	chosen := lang.List(display.Payment(billing.Slip), lang.Same(choice.Reason))
	return recordChoice(op, contract, requests.Payment, chosen, cost)
}

func askForSlips(op *usecase.Op, contract *contracts.Contract, reason string) (*requests.Request, error) {
	return requests.Add(op, requests.New{
		Kind:       requests.Slips,
		CustomerID: contract.CustomerID,
		ContractID: contract.ID,
		Subject:    requests.Subject(requests.Slips, contract.ID),
		Facts:      []requests.Fact{contract.SiteFact(), requests.Is(lang.T("理由"), lang.Same(reason))},
		Next:       lang.T("担当者が確認して、結果をお知らせします。それまでは、いまのお支払い方法のままです。"),
	})
}

// AgreeToSlips carries out a request for slips that waited for staff.
func AgreeToSlips(op *usecase.Op, request *requests.Request, note lang.Text) error {
	if err := op.Actor.Require(access.Support); err != nil {
		return err
	}
	contract, err := contracts.ToChange(op.ForCustomer(request.CustomerID.ID()), request.ContractID.ID())
	if err != nil {
		return err
	}
	cost, err := costOfSlips(op, contract)
	if err != nil {
		return err
	}
	if err := turnToSlips(op, contract, cost); err != nil {
		return err
	}
	words := lang.Sentences(lang.T("払込票でのお支払いに変更しました。"), cost.Words(), note)
	return request.Move(op, requests.Done, words)
}

// costOfSlips also refuses a contract that cannot turn to them.
func costOfSlips(op *usecase.Op, contract *contracts.Contract) (Cost, error) {
	now := contract.On(op.Today)
	if now.Payment == billing.Slip {
		return Cost{}, fault.Invalid("payment", noChange)
	}
	for _, booked := range contract.Booked(op.Today) {
		if booked.Reason == contracts.ReasonPlan && !op.Catalog.Plan(booked.Plan).Accepts(billing.Slip) {
			return Cost{}, fault.Conflict(lang.T(
				"予約済みのプランは、払込票では選べません。先にプランの変更を取り下げてください。",
			))
		}
	}
	return CostOf(op, contract, billing.Slip, now.Paper)
}

func turnToSlips(op *usecase.Op, contract *contracts.Contract, cost Cost) error {
	if cost.Fallback != nil {
		err := contract.Append(op, db.ContractChange{
			EffectiveOn: cost.FallbackOn,
			Reason:      contracts.ReasonFallback,
			Plan:        cost.Fallback.ID,
		})
		if err != nil {
			return err
		}
	}
	if err := retireMandates(op, contract); err != nil {
		return err
	}
	if err := setWayOfPaying(op, contract, billing.Slip); err != nil {
		return err
	}
	return receivables.ReviewMandate(op, contract.ID)
}
