package banks

import (
	"unicode/utf8"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/jptext"
	"mypage/lang"
)

// Typed is a bank account as someone types it: the bank and branch by name, kana or code.
type Typed struct {
	Bank, Branch string
	Type         string
	Number       string
	Holder       string
}

// ReadAccount finds the bank and branch, and puts the number and the holder as a bank's file takes them.
//
//access:open it reads only the published list of banks
func ReadAccount(op *usecase.Op, typed Typed, use Use) (contracts.BankAccount, error) {
	const longestHolder = 30
	account, err := findAccount(op, typed, use)
	if err != nil {
		return contracts.BankAccount{}, err
	}
	holder, err := jptext.BankText(typed.Holder)
	if err != nil || utf8.RuneCountInString(holder) > longestHolder {
		return contracts.BankAccount{}, fault.Invalid("holder",
			lang.T("口座名義は、カナ・英数字と（）－．で、30文字以内（濁点も1文字）にしてください。"))
	}
	account.Holder = holder
	return account, nil
}

func findAccount(op *usecase.Op, typed Typed, use Use) (account contracts.BankAccount, err error) {
	account.Bank, err = FindBank(op, typed.Bank)
	if err != nil {
		return account, err
	}
	if IsPassbook(account.Bank, typed.Branch) {
		return FromPassbook(account, typed.Branch, typed.Number, use)
	}
	if account.Bank == contracts.PostBank && use == ToDebit {
		// The branch for transfers has lost a digit of the 記号, which a debit needs.
		return account, fault.Invalid("branch", lang.T("ゆうちょ銀行は、振込用の店番ではなく、通帳の記号（5桁）を入力してください。"))
	}
	account.Branch, err = FindBranch(op, account.Bank, typed.Branch)
	if err != nil {
		return account, err
	}
	var fits bool
	account.Number, fits = jptext.Padded(typed.Number, accountDigits)
	if !fits {
		return account, fault.Invalid("account", lang.T("口座番号は、7桁までの数字で入力してください。"))
	}
	account.Type = typed.Type
	return account, nil
}
