// Package banks finds banks and branches in the imported list. Without a list, codes are taken as they are typed.
package banks

import (
	"cmp"
	"strings"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/text/jptext"
	"mypage/lang"
	"mypage/store/db"
)

// Name writes a bank and branch by name, or by code where the name is not known.
func Name(op *usecase.Op, bankCode, branchCode string) string {
	return nameOr(op, bankCode, "", bankCode) + " " + nameOr(op, bankCode, branchCode, branchCode)
}

// nameOr logs a failure and carries on, as the code will do for a page.
func nameOr(op *usecase.Op, bankCode, branchCode, code string) string {
	row, _, err := db.Optional(op.Q.Bank(op, bankCode, branchCode))
	if err != nil {
		op.App.Log.Error("reading a bank's name failed", "error", err)
	}
	return cmp.Or(row.Name, code)
}

// FindBank returns the code of the bank with this name, kana or code.
func FindBank(op *usecase.Op, typed string) (string, error) {
	all, err := op.Q.Banks(op)
	if err != nil {
		return "", err
	}
	return find(all, typed, "bank", 4, func(b db.Bank) string { return b.BankCode })
}

// FindBranch returns the code of a bank's branch with this name, kana or code.
func FindBranch(op *usecase.Op, bankCode, typed string) (string, error) {
	all, err := op.Q.Branches(op, bankCode)
	if err != nil {
		return "", err
	}
	return find(all, typed, "branch", 3, func(b db.Bank) string { return b.BranchCode })
}

// The list leaves out 銀行 and 支店, and shortens the rest.
var shorten = strings.NewReplacer("銀行", "", "ギンコウ", "", "支店", "", "シテン", "", "信用金庫", "信金", "信用組合", "信組", "労働金庫", "労金", "農業協同組合", "農協")

func find(all []db.Bank, typed, field string, width int, codeOf func(db.Bank) string) (string, error) {
	if digits, ok := jptext.Digits(typed); ok && len(digits) == width {
		// A list can be out of date, so a code that it lacks is left for staff to check against the signed form.
		return digits, nil
	}
	fold := func(name string) string { return shorten.Replace(jptext.SearchKey(name)) }
	key := fold(typed)
	var exact, near []db.Bank
	for _, b := range all {
		switch name, kana := fold(b.Name), fold(b.Kana); {
		case name == key || kana == key:
			exact = append(exact, b)
		case key != "" && (strings.Contains(name, key) || strings.Contains(kana, key)):
			near = append(near, b)
		}
	}
	if len(exact) > 0 {
		near = exact
	}
	if len(near) == 1 {
		return codeOf(near[0]), nil
	}
	if len(near) == 0 {
		return "", fault.Invalid(field, lang.F("名前では見つかりませんでした。通帳やカードにある%d桁のコードを入力してください。", width))
	}
	var names []lang.Text
	for _, b := range near[:min(len(near), 8)] {
		names = append(names, lang.Same(b.Name+" "+codeOf(b)))
	}
	return "", fault.Invalid(field, lang.F("候補が複数あります。コードで入力してください：%s", lang.List(names...)))
}
