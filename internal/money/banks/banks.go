// Package banks finds banks and branches in the imported list. Without a list, codes are taken as they are typed.
package banks

import (
	"cmp"
	"fmt"

	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/jptext"
	"mypage/store/db"
)

// noBranch is the branch code under which the list holds a bank's own name.
const noBranch = ""

// Name writes a bank and branch by name, or by code where the name is not known.
//
//access:open the list of banks is public, and visitors use it to apply
func Name(op *usecase.Op, bankCode, branchCode string) string {
	bank := cmp.Or(listedName(op, bankCode, noBranch), bankCode)
	branch := cmp.Or(listedName(op, bankCode, branchCode), branchCode)
	return bank + " " + branch
}

// DebitedName is Name for an account that we debit. One at ゆうちょ goes by its 記号.
//
//access:open the list of banks is public, and visitors use it to apply
func DebitedName(op *usecase.Op, bankCode, branchCode string) string {
	if bankCode == contracts.PostBank {
		return "ゆうちょ 記号" + contracts.PassbookSymbol(branchCode)
	}
	return Name(op, bankCode, branchCode)
}

// Kana returns a bank's or branch's name as a bank's file takes it, or "" if the list has none.
//
//access:open the list of banks is public
func Kana(op *usecase.Op, bankCode, branchCode string) (string, error) {
	row, _, err := db.Optional(op.Q.Bank(op, bankCode, branchCode))
	if err != nil {
		return "", fmt.Errorf("look up bank %s: %w", bankCode, err)
	}
	kana, _ := jptext.BankText(row.Kana) // the name is optional, so one that does not fit is left out
	return kana, nil
}

// listedName logs a failure and returns "", as the code will do for a page.
func listedName(op *usecase.Op, bankCode, branchCode string) string {
	row, _, err := db.Optional(op.Q.Bank(op, bankCode, branchCode))
	if err != nil {
		op.App.Log.Error("reading a bank's name failed", "error", err)
		return ""
	}
	return row.Name
}
