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
func ReadAccount(op *usecase.Op, typed Typed) (contracts.BankAccount, error) {
	const numberDigits, longestHolder = 7, 30
	bank, err := FindBank(op, typed.Bank)
	if err != nil {
		return contracts.BankAccount{}, err
	}
	branch, err := FindBranch(op, bank, typed.Branch)
	if err != nil {
		return contracts.BankAccount{}, err
	}
	number, ok := jptext.Padded(typed.Number, numberDigits)
	if !ok {
		return contracts.BankAccount{}, fault.Invalid("account", lang.T("口座番号は、7桁までの数字で入力してください。"))
	}
	holder, err := jptext.BankText(typed.Holder)
	if err != nil || utf8.RuneCountInString(holder) > longestHolder {
		return contracts.BankAccount{}, fault.Invalid("holder",
			lang.T("口座名義は、カナ・英数字と（）－．で、30文字以内（濁点も1文字）にしてください。"))
	}
	return contracts.BankAccount{Bank: bank, Branch: branch, Type: typed.Type, Number: number, Holder: holder}, nil
}
