package changes

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
)

// A reserve ends with its main contract, and runs on again if that end is withdrawn or put off.

func outlasts(reserve *contracts.Contract, day billing.Date) bool {
	return !reserve.NeverSupplies() && !endsBy(reserve, day)
}

// reservesEndingWith names the reserves that a main contract's end on a day would end, with any settlement.
func reservesEndingWith(op *usecase.Op, main *contracts.Contract, on billing.Date) (lang.Text, error) {
	reserves, err := main.Reserves(op)
	if err != nil {
		return lang.Text{}, err
	}
	var named []lang.Text
	for _, reserve := range reserves {
		if !outlasts(reserve, on) {
			continue
		}
		words := lang.F("%s（%s）", reserve.Label(), display.Plan(reserve.PlanOn(on)))
		if on > reserve.StartOn {
			estimate, err := EstimateSettlement(op, reserve, on, noSupply)
			if err != nil {
				return lang.Text{}, err
			}
			words = lang.Sentences(lang.Sentence(words), estimate.Words())
		}
		named = append(named, words)
	}
	return lang.Sentences(named...), nil
}

// withItsReserves returns a contract, and after it the reserves that end with it.
func withItsReserves(op *usecase.Op, main *contracts.Contract) ([]*contracts.Contract, error) {
	reserves, err := main.Reserves(op)
	if err != nil {
		return nil, err
	}
	together := []*contracts.Contract{main}
	for _, reserve := range reserves {
		if reserve.EndOn == max(main.EndOn, reserve.StartOn) {
			together = append(together, reserve)
		}
	}
	return together, nil
}

// leadReserves has a main contract's reserves follow its end.
func leadReserves(op *usecase.Op, main *contracts.Contract) error {
	reserves, err := main.Reserves(op)
	if err != nil {
		return err
	}
	for _, reserve := range reserves {
		if err := follow(op, reserve, main); err != nil {
			return err
		}
	}
	return nil
}

// FollowMain gives a reserve its main contract's end, if that has one. It leaves any other contract alone.
//
//access:step
func FollowMain(op *usecase.Op, c *contracts.Contract) error {
	if c.MainContractID == 0 {
		return nil
	}
	main, err := contracts.ByID(op, c.MainContractID.ID())
	if err != nil {
		return err
	}
	return follow(op, c, main)
}

func follow(op *usecase.Op, reserve, main *contracts.Contract) error {
	var on billing.Date
	if !main.EndOn.IsZero() {
		on = max(main.EndOn, reserve.StartOn)
	}
	switch {
	case !on.IsZero() && outlasts(reserve, on):
		return endWithMain(op, reserve, on)
	case reserve.EndReason == contracts.EndWithMain && reserve.EndOn != on:
		return runOnWithMain(op, reserve, on)
	}
	return nil
}

func endWithMain(op *usecase.Op, reserve *contracts.Contract, on billing.Date) error {
	if _, err := cancelFrom(op, reserve, on, everyBooking...); err != nil {
		return err
	}
	if !reserve.EndIsImposed() {
		reserve.EndReason = contracts.EndWithMain
	}
	reserve.EndOn = on
	if err := reserve.Save(op); err != nil {
		return err
	}
	said := lang.F("常時供給のご契約が終わるため、予備電力（%s）は%sに終了します。", reserve.Label(), display.Date(on))
	return tellOfReserve(op, reserve, lang.T("予備電力も終了します"), said)
}

// runOnWithMain puts a reserve's end off to a day, or with a zero day for good, unless those days are taken.
func runOnWithMain(op *usecase.Op, reserve *contracts.Contract, on billing.Date) error {
	longer := reserve.Contract
	longer.EndOn = on
	if on.IsZero() {
		longer.EndReason = ""
	}
	taken, err := contracts.Overlapping(op, longer)
	if err != nil {
		return err
	}
	if len(taken) > 0 {
		return nil
	}
	reserve.Contract = longer
	if err := reserve.Save(op); err != nil {
		return err
	}
	said := lang.F("予備電力（%s）は、常時供給のご契約とともに続きます。", reserve.Label())
	if !on.IsZero() {
		said = lang.Sentences(said, lang.F("終了日は%sです。", display.Date(on)))
	}
	return tellOfReserve(op, reserve, lang.T("予備電力は続きます"), said)
}

func tellOfReserve(op *usecase.Op, reserve *contracts.Contract, title, body lang.Text) error {
	if err := op.Audit("contract.reserve", reserve.CustomerID, title); err != nil {
		return err
	}
	return notices.Send(op, reserve.CustomerID, notices.Notice{
		Title:  title,
		Body:   body,
		Link:   contractPath(reserve),
		Formal: notices.Formal{Purpose: notices.ForEnd, ContractID: reserve.ID},
	})
}

// watchReserve is the daily look at a reserve. It reaches those that came by import, or outlived their main contract
// before schema 14, and confirms an end that no request stands behind.
func watchReserve(op *usecase.Op, reserve *contracts.Contract) error {
	main, err := contracts.ByID(op, reserve.MainContractID.ID())
	if err != nil {
		return err
	}
	switch {
	case main.EndOn.IsZero():
		return nil
	case reserve.EndReason == contracts.EndWithMain && reserve.Ended(op.Today):
		return confirmEndWithMain(op, reserve)
	case reserve.Ended(op.Today):
		return nil
	case !main.Ended(op.Today):
		return follow(op, reserve, main)
	}
	// Days since then may be billed, so staff choose the day and see what it corrects.
	return addTask(op, reserve, orphanSubject, lang.F(
		"常時供給の契約は%sに終了しましたが、予備電力が続いています。「終了日の登録・訂正」で終了してください。",
		display.Date(main.EndOn),
	))
}

func confirmEndWithMain(op *usecase.Op, reserve *contracts.Contract) error {
	once := fmt.Sprint("reserve ended ", reserve.ID)
	sent, err := wasSent(op, once)
	if err != nil {
		return err
	}
	if sent || reserve.NeverSupplies() {
		return nil
	}
	if err := settleByHand(op, reserve, reserve.EndOn, noSupply); err != nil {
		return err
	}
	return notices.Send(op, reserve.CustomerID, notices.Notice{
		Once:  once,
		Title: lang.T("予備電力が終了しました"),
		Body:  lang.F("予備電力（%s）は、%sに終了しました。", reserve.Label(), display.Date(reserve.EndOn)),
		Link:  contractPath(reserve),
	})
}
