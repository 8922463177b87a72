package banks

import (
	"strings"

	"mypage/internal/app/fault"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/jptext"
	"mypage/lang"
)

// Use is what an account is wanted for. At ゆうちょ, one account has a different branch for each.
type Use int

// The uses.
const (
	ToDebit Use = iota + 1
	ToPay
)

const (
	symbolDigits, accountDigits = 5, 7
	ordinary, current           = "1", "2"
)

// IsPassbook reports whether what was given as a branch is the 記号 of a ゆうちょ passbook.
func IsPassbook(bank, branch string) bool {
	digits, isNumber := jptext.Digits(branch)
	return bank == contracts.PostBank && isNumber && len(digits) > 3
}

// FromPassbook fills in an account's branch, type and number from a passbook's 記号 and 番号.
func FromPassbook(account contracts.BankAccount, symbol, number string, use Use) (contracts.BankAccount, error) {
	symbol, fits := jptext.Padded(symbol, symbolDigits)
	if !fits || symbol[0] > '1' || symbol[4] != '0' {
		return account, fault.Invalid("branch", lang.T("記号は、1か0で始まり0で終わる5桁の数字です。通帳をお確かめください。"))
	}
	number, _ = jptext.Digits(number) // checked below
	isSavings := symbol[0] == '1'
	switch {
	case isSavings && use == ToDebit:
		account.Branch, account.Type = symbol[1:4], ordinary
	case isSavings:
		account.Branch, account.Type = symbol[1:3]+"8", ordinary
	case use == ToDebit:
		return account, fault.Invalid("branch",
			lang.T("記号が0で始まる振替口座からは、引き落とせません。記号が1で始まる口座をお使いください。"))
	default:
		account.Branch, account.Type = symbol[1:3]+"9", current
	}

	endsRightly := true
	if isSavings {
		number, endsRightly = strings.CutSuffix(number, "1")
	}
	account.Number, fits = jptext.Padded(number, accountDigits)
	if !fits || !endsRightly {
		return account, fault.Invalid("account",
			lang.T("番号は、通帳のとおりに入力してください。記号が1で始まる口座では、1で終わる8桁までの数字です。"))
	}
	return account, nil
}
