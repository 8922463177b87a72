package customer

import (
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/receivables"
	"mypage/internal/procedure/coolingoff"
	"mypage/internal/procedure/relief"
	"mypage/internal/supply/contracts"
	"mypage/internal/usage"
	"mypage/lang"
	view "mypage/views/customer"
	"mypage/web/internal/page"
)

func home(c *page.Context) error {
	own, err := contracts.OfAccount(c.Op, c.Customer.ID)
	if err != nil {
		return err
	}
	latest, err := invoicing.LatestOf(c.Op, c.Customer.ID)
	if err != nil {
		return err
	}
	due, err := amountDue(c)
	if err != nil {
		return err
	}
	tasks, err := thingsToDo(c, own)
	if err != nil {
		return err
	}
	running, _ := contracts.SplitEnded(own, c.Op.Today)
	var thisPeriod usage.Forecast
	if len(running) == 1 {
		if thisPeriod, err = usage.ForecastOf(c.Op, running[0]); err != nil {
			return err
		}
	}
	return c.Render(view.Home(view.HomeData{
		Name:      c.Customer.Name,
		Number:    c.Customer.Number,
		Contracts: own,
		Running:   running,
		Tasks:     tasks,
		Due:       due,
		Forecast:  thisPeriod,
		Latest:    latest,
		Today:     c.Op.Today,
		ReadOnly:  c.Op.Actor.ReadOnly,
	}))
}

func amountDue(c *page.Context) (view.AmountDue, error) {
	owed, err := receivables.AccountOf(c.Op, c.Customer.ID)
	if err != nil {
		return view.AmountDue{}, err
	}
	due := view.AmountDue{Yen: owed.ToPay(), Sentences: owed.Sentences(), Bills: len(owed.Bills)}
	if len(due.Sentences) == 0 {
		due.Sentences = []lang.Text{owed.Words()}
	}
	if len(owed.Bills) > 0 {
		due.FirstBill = owed.Bills[0].Number
	}
	return due, nil
}

func thingsToDo(c *page.Context, own []*contracts.Contract) (view.Tasks, error) {
	disasters, err := relief.Recent(c.Op)
	if err != nil {
		return view.Tasks{}, err
	}
	offers, err := relief.Offers(c.Op, disasters, own...)
	if err != nil {
		return view.Tasks{}, err
	}
	byContract, err := contractTasks(c, own)
	if err != nil {
		return view.Tasks{}, err
	}
	waiting, err := requests.NeedingAttention(c.Op, c.Customer.ID)
	if err != nil {
		return view.Tasks{}, err
	}
	return view.Tasks{Relief: offers, Contracts: byContract, Requests: waiting}, nil
}

func contractTasks(c *page.Context, own []*contracts.Contract) ([]view.ContractTasks, error) {
	tasks := make([]view.ContractTasks, len(own))
	for i, contract := range own {
		reminder, err := coolingoff.ReminderOf(c.Op, contract)
		if err != nil {
			return nil, err
		}
		need, err := contract.MandateNeed(c.Op)
		if err != nil {
			return nil, err
		}
		tasks[i] = view.ContractTasks{Contract: contract, CoolingOff: reminder, Mandate: need}
	}
	return tasks, nil
}
