// Package banks finds banks and branches in the imported list. Without a list, codes are taken as they are typed.
package banks

import (
	"cmp"

	"mypage/internal/app/usecase"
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

// listedName logs a failure and returns "", as the code will do for a page.
func listedName(op *usecase.Op, bankCode, branchCode string) string {
	row, _, err := db.Optional(op.Q.Bank(op, bankCode, branchCode))
	if err != nil {
		op.App.Log.Error("reading a bank's name failed", "error", err)
		return ""
	}
	return row.Name
}
