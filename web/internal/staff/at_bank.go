package staff

import (
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/receivables"
	view "mypage/views/staff"
	"mypage/views/ui"
)

// atBank gathers the debits that an act leaves to be stopped, for its check page. The act calls it when it is done.
type atBank struct{ found receivables.BankWarning }

func (a *atBank) look(op *usecase.Op, customerID int64) error {
	return a.found.AddCustomer(op, customerID)
}

func (a *atBank) lookAfter(op *usecase.Op, made []invoicing.Correction) error {
	for _, correction := range made {
		if err := a.look(op, correction.New.CustomerID); err != nil {
			return err
		}
	}
	return nil
}

func (a *atBank) warning() ui.Node { return view.BankWarning(a.found) }
