package receivables

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// Notice writes a notice about a bill: some words, and then what is to be paid, how and when.
func Notice(op *usecase.Op, bill db.Bill, title, words lang.Text) (notices.Notice, error) {
	position, err := PositionOf(op, bill)
	if err != nil {
		return notices.Notice{}, err
	}
	whichBill := lang.F("%s（請求番号 %s）。", Title(bill), bill.Number)
	return notices.Notice{
		Title: title,
		Body:  lang.Sentences(whichBill, words, position.Words()),
		Link:  "/bills/" + bill.Number,
	}, nil
}

// Tell sends a notice about a bill.
//
//access:step
func Tell(op *usecase.Op, bill db.Bill, title, words lang.Text) error {
	notice, err := Notice(op, bill, title, words)
	if err != nil {
		return err
	}
	return notices.Send(op, bill.CustomerID, notice)
}

// TellNewWay follows a change between debit and card, which changes how and when a contract's open bills are taken.
//
//access:step
func TellNewWay(op *usecase.Op, contract *contracts.Contract) error {
	open, err := openBills(op, contract.CustomerID)
	if err != nil {
		return err
	}
	for _, bill := range open {
		if bill.ContractID != contract.ID || bill.Collector != db.ByUs {
			continue
		}
		if err := tellWayChanged(op, bill); err != nil {
			return err
		}
	}
	return nil
}

func tellWayChanged(op *usecase.Op, bill db.Bill) error {
	return Tell(op, bill, lang.T("お支払いの方法が変わりました"), lang.Text{})
}

// TellCalledOff tells the customer that a debit, of which they have heard, will not be taken.
//
//access:step
func TellCalledOff(op *usecase.Op, bill db.Bill, debit db.Collection) error {
	words := lang.F("%sの%sの振替は、行いません。", display.Date(debit.CollectOn), display.Yen(debit.Amount))
	return Tell(op, bill, lang.T("口座振替を取りやめました"), words)
}
