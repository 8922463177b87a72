// Package zengin reads and writes the banks' 全銀 files, of fixed records in JIS X 0201: direct debits (預金口座振替),
// transfers that we send (総合振込), and notices of those that we receive (振込入金通知).
package zengin

import (
	"strings"

	"mypage/lang"
)

const recordBytes = 120

// The kinds of record, which stand in this order. Each record's first byte gives its kind.
const (
	headerRecord  = "1"
	dataRecord    = "2"
	trailerRecord = "8"
	endRecord     = "9"
)

// debitsInJIS opens a header: the kind of business, 91, and the character code, 0.
const debitsInJIS = "910"

// kanaOffset is the distance from a half-width kana's byte to its code point.
const kanaOffset = 'ｱ' - 0xB1

// The results that callers tell apart. [Why] words the others.
const (
	// Collected is the result of a debit that went through. A request carries it too.
	Collected = "0"
	// StoppedByUs is the result of a debit that the retailer called off.
	StoppedByUs = "8"
)

// definedResults holds every result code.
const definedResults = "0123489"

// Account is a bank account. Names are in half-width text.
type Account struct {
	Bank, BankName     string
	Branch, BranchName string
	Type, Number       string
}

// Debit is one data record.
type Debit struct {
	Account
	Holder string
	Amount int64
	// NewCode is 1 for a first debit, 2 for the first after a change of account, and otherwise 0.
	NewCode        string
	CustomerNumber string
	Result         string
}

// Heading is who a file is from, and for which day.
type Heading struct {
	ConsignorCode, ConsignorName string
	// Day is the day of collection or payment, as MMDD.
	Day     string
	Account Account
}

// File is a request for debits, or the bank's answer to one.
type File struct {
	Heading
	Debits []Debit
	// Answered is set when the trailer counts results, which a request's does not.
	Answered bool
}

// trailer is what a file's debits add up to.
type trailer struct{ all, collected, failed tally }

type tally struct{ count, yen int64 }

func (t *tally) add(yen int64) {
	t.count++
	t.yen += yen
}

func (f *File) trailer() (sums trailer) {
	for _, d := range f.Debits {
		sums.all.add(d.Amount)
		if !f.Answered {
			continue
		}
		if d.Result == Collected {
			sums.collected.add(d.Amount)
		} else {
			sums.failed.add(d.Amount)
		}
	}
	return sums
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

func isDigits(s string) bool { return strings.Trim(s, "0123456789") == "" }
