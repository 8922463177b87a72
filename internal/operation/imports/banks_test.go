package imports_test

import (
	"testing"

	"mypage/internal/money/banks"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestAnImportedBankIsFoundByNameAndBranchesNeedTheirBank(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)

	app.Import("banks", `{"9998":{"code":"9998","name":"架空","kana":"カクウ"}}`)

	for _, typed := range []string{"架空銀行", "かくう", "９９９８"} {
		code, err := banks.FindBank(app.Op(), typed)
		expect.Allowed(t, typed, err)
		expect.Equal(t, typed, code, "9998")
	}
	refused := columnsAtFault(app.TryImport("banks", `{"101":{"code":"101","name":"本店"}}`))
	expect.Equal(t, "branches of no bank", refused, "the file")
}
