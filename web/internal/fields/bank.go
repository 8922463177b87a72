// Package fields holds the groups of fields, and the whole steps, that several forms ask alike.
package fields

import (
	"cmp"

	"mypage/internal/app/usecase"
	"mypage/internal/money/banks"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/views/fieldview"
	"mypage/views/ui"
	"mypage/web/internal/form"
)

// BankForm is a bank account as it is typed. It can be a step's answers, or a field of them.
type BankForm struct {
	Bank   string `form:"bank" validate:"required,max=60"`
	Branch string `form:"branch" validate:"required,max=60"`
	Type   string `form:"account_type" validate:"required"`
	Number string `form:"account" validate:"required,max=20"`
	Holder string `form:"holder" validate:"required,max=60"`
}

// The types of account, as banks' files number them.
const (
	ordinaryAccount = "1"
	currentAccount  = "2"
)

// Fields asks for the account.
func (in *BankForm) Fields() []*form.Field {
	in.Type = cmp.Or(in.Type, ordinaryAccount)
	types := form.Each([]string{ordinaryAccount, currentAccount}, display.AccountType)
	return []*form.Field{
		form.Text(&in.Bank, lang.T("金融機関")).Hint(lang.T("名前か、4桁のコード。例：北海道銀行、0116")),
		form.Text(&in.Branch, lang.T("支店")).Hint(lang.T("名前か、3桁の店番。ゆうちょ銀行は、通帳の記号（5桁）。")),
		form.One(&in.Type, lang.T("預金種目"), types...),
		form.Text(&in.Number, lang.T("口座番号")).Hint(lang.T("ゆうちょ銀行は、通帳の番号。")).Completes("off").Masked(),
		form.Text(&in.Holder, lang.T("口座名義（カナ）")).Hint(lang.T("通帳のとおりに。ひらがなでもかまいません。")),
	}
}

// Account reads what was typed. Call it in the step's Check, as it refuses a bank that it cannot find.
func (in *BankForm) Account(op *usecase.Op, use banks.Use) (contracts.BankAccount, error) {
	return banks.ReadAccount(op, banks.Typed(*in), use)
}

// BankFound shows an account to be debited as it was understood, if there is one.
func BankFound(op *usecase.Op, account contracts.BankAccount) ui.Node {
	if account.Bank == "" {
		return nil
	}
	return fieldview.BankFound(banks.DebitedName(op, account.Bank, account.Branch), account.Holder)
}
