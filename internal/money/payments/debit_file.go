package payments

import (
	"strconv"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/format/zengin"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
	"mypage/lang"
	"mypage/store/db"
)

// The 新規コード of a debit in the bank's file.
const (
	codeRepeatDebit = "0"
	codeFirstDebit  = "1"
)

// RequestFile returns a batch as it goes to the bank.
func RequestFile(op *usecase.Op, id int64) (*zengin.File, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return nil, err
	}
	batch, err := batchByID(op, id)
	if err != nil {
		return nil, err
	}
	if batch.State == batchPreparing || batch.State == BatchCancelled {
		return nil, fault.Conflict(lang.F("依頼 %d は、作成中か取消済みです。", id))
	}
	rows, err := debitsIn(op, id)
	if err != nil {
		return nil, err
	}
	file := emptyRequestFile(op, batch.CollectOn)
	for _, row := range rows {
		debit, err := debitRecord(op, row.Collection, row.Mandate)
		if err != nil {
			return nil, err
		}
		file.Debits = append(file.Debits, debit)
	}
	return file, nil
}

func emptyRequestFile(op *usecase.Op, on billing.Date) *zengin.File {
	ours := op.App.Settings.Bank
	return &zengin.File{
		ConsignorCode: ours.ConsignorCode,
		ConsignorName: ours.ConsignorName,
		Day:           on.Start().Format("0102"),
		Account: zengin.Account{
			Bank:       ours.BankCode,
			BankName:   ours.BankName,
			Branch:     ours.BranchCode,
			BranchName: ours.BranchName,
			Type:       ours.AccountType,
			Number:     ours.AccountNumber,
		},
	}
}

func debitRecord(op *usecase.Op, collection db.Collection, mandate db.Mandate) (zengin.Debit, error) {
	accountNumber, err := contracts.Unseal(op, mandate)
	if err != nil {
		return zengin.Debit{}, err
	}
	newCode := codeRepeatDebit
	if collection.FirstTime {
		newCode = codeFirstDebit
	}
	return zengin.Debit{
		Account: zengin.Account{
			Bank:   mandate.BankCode,
			Branch: mandate.BranchCode,
			Type:   mandate.AccountType,
			Number: accountNumber,
		},
		Holder:         mandate.Holder,
		Amount:         collection.Amount,
		NewCode:        newCode,
		CustomerNumber: receivables.DebitNumber(mandate.ContractID, collection.ID),
		Result:         zengin.Collected,
	}, nil
}

// collectionIDOf reads the last ten digits of a [receivables.DebitNumber]. Anything else gives 0, which names none.
func collectionIDOf(debit zengin.Debit) int64 {
	const idDigits = 10
	number := debit.CustomerNumber
	id, _ := strconv.ParseInt(number[max(0, len(number)-idDigits):], 10, 64)
	return id
}
