// Package zengin reads and writes the 全銀 direct debit file (預金口座振替): 120-byte records in JIS X 0201.
package zengin

import "mypage/lang"

const recordBytes = 120

// Collected is the result of a debit that went through. A request carries it too.
const Collected = "0"

// Account is a bank account. Names are in half-width text.
type Account struct{ Bank, BankName, Branch, BranchName, Type, Number string }

// Debit is one data record.
type Debit struct {
	Account
	Holder string
	Amount int64
	// NewCode is 1 for an account's first debit, and otherwise 0.
	NewCode, CustomerNumber, Result string
}

// File is a request, or the bank's answer to one.
type File struct {
	ConsignorCode, ConsignorName string
	// Day is the day of collection, as MMDD.
	Day     string
	Account Account
	Debits  []Debit
	// Answered is set when the trailer counts results, which a request's does not.
	Answered bool
}

type tally struct{ count, yen int64 }

// tallies returns the trailer's three pairs: all, collected and failed.
func (f *File) tallies() (all [3]tally) {
	for _, d := range f.Debits {
		all[0] = tally{all[0].count + 1, all[0].yen + d.Amount}
		outcome := &all[1]
		if d.Result != Collected {
			outcome = &all[2]
		}
		if f.Answered {
			*outcome = tally{outcome.count + 1, outcome.yen + d.Amount}
		}
	}
	return all
}

// Why says what a result code means.
func Why(result string) lang.Text {
	switch result {
	case "1":
		return lang.T("残高不足")
	case "2":
		return lang.T("該当する口座なし")
	case "3":
		return lang.T("預金者の都合による停止")
	case "4":
		return lang.T("振替依頼書なし")
	case StoppedByUs:
		return lang.T("当社の都合による停止")
	}
	return lang.T("その他の理由")
}

// StoppedByUs is the result of a debit that the retailer called off.
const StoppedByUs = "8"
