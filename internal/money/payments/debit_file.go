package payments

import (
	"fmt"
	"slices"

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
	codeRepeatDebit    = "0"
	codeFirstDebit     = "1"
	codeChangedAccount = "2"
)

// DebitRecord is one line of a request: all that is taken under a mandate.
type DebitRecord struct {
	zengin.Debit
	// Collections holds one for each of its bills.
	Collections []db.Collection
}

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
	if err := checkOurAccount(op); err != nil {
		return nil, err
	}
	records, err := DebitRecords(op, id)
	if err != nil {
		return nil, err
	}
	file := &zengin.File{Heading: ourHeading(op, batch.CollectOn)}
	for _, record := range records {
		file.Debits = append(file.Debits, record.Debit)
	}
	return file, nil
}

func ourHeading(op *usecase.Op, on billing.Date) zengin.Heading {
	ours := op.App.Settings.Bank
	return zengin.Heading{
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

// DebitRecords returns a batch's, in the order of its file.
func DebitRecords(op *usecase.Op, batchID int64) (records []DebitRecord, err error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return nil, err
	}
	rows, err := debitsIn(op, batchID)
	if err != nil {
		return nil, err
	}
	type owner struct {
		customerID int64
		number     string
	}
	positions := map[owner]int{}
	for _, row := range rows {
		number := receivables.DebitNumber(row.Collection, row.Mandate.ContractID)
		whose := owner{customerID: row.CustomerID, number: number}
		if _, begun := positions[whose]; !begun {
			account, err := accountOf(op, row.Mandate)
			if err != nil {
				return nil, err
			}
			positions[whose] = len(records)
			records = append(records, DebitRecord{Debit: zengin.Debit{
				Account:        account,
				Holder:         row.Mandate.Holder,
				NewCode:        newCodeOf(row.Collection),
				CustomerNumber: number,
				Result:         zengin.Collected,
			}})
		}
		record := &records[positions[whose]]
		record.Amount += row.Collection.Amount
		record.Collections = append(record.Collections, row.Collection)
	}
	return records, nil
}

func accountOf(op *usecase.Op, mandate db.Mandate) (zengin.Account, error) {
	account, err := contracts.AccountOf(op, mandate)
	return inBankFile(account), err
}

func inBankFile(account contracts.BankAccount) zengin.Account {
	return zengin.Account{Bank: account.Bank, Branch: account.Branch, Type: account.Type, Number: account.Number}
}

func newCodeOf(debit db.Collection) string {
	switch {
	case debit.AccountChanged:
		return codeChangedAccount
	case debit.FirstTime:
		return codeFirstDebit
	}
	return codeRepeatDebit
}

// recordKey is what the bank's answer must give back of a record.
type recordKey struct {
	number, bank, account string
	yen                   int64
}

func keyOf(d zengin.Debit) recordKey {
	return recordKey{number: d.CustomerNumber, bank: d.Bank, account: d.Number, yen: d.Amount}
}

// repeatsAnother reports whether a request for the same day has the very same records. Nothing in the bank's
// answers would then say which was which.
func repeatsAnother(op *usecase.Op, batch db.DebitBatch) (bool, error) {
	sameDay, err := op.Q.BatchesAtBank(op, batch.CollectOn.String())
	if err != nil {
		return false, fmt.Errorf("load the day's debit requests: %w", err)
	}
	sameDay = slices.DeleteFunc(sameDay, func(other db.DebitBatch) bool {
		return other.ID == batch.ID || other.Total != batch.Total
	})
	if len(sameDay) == 0 {
		return false, nil
	}
	file, err := RequestFile(op, batch.ID)
	if err != nil {
		return false, err
	}
	for _, other := range sameDay {
		records, err := DebitRecords(op, other.ID)
		if err != nil {
			return false, err
		}
		if _, line := pairUp(records, file.Debits); line == 0 {
			return true, nil
		}
	}
	return false, nil
}
