package banks_test

import (
	"fmt"
	"testing"

	"mypage/internal/app/usecase"
	"mypage/internal/money/banks"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

// listed starts a parallel test with some made-up banks, and returns an Op of a visitor's.
func listed(t *testing.T, more ...db.SetBankParams) *usecase.Op {
	t.Helper()
	t.Parallel()
	app := testapp.New(t)
	rows := append([]db.SetBankParams{
		{BankCode: "9001", Name: "架空", Kana: "カクウ"},
		{BankCode: "9002", Name: "北架空", Kana: "キタカクウ"},
		{BankCode: "9003", Name: "見本信金", Kana: "ミホンシンキン"},
		{BankCode: "9001", BranchCode: "101", Name: "駅前", Kana: "エキマエ"},
		{BankCode: "9002", BranchCode: "202", Name: "港", Kana: "ミナト"},
	}, more...)
	app.Do(0, func(op *usecase.Op) error {
		for _, row := range rows {
			testapp.Must(t, op.Q.SetBank(op, row))
		}
		return nil
	})
	return app.Op().As(testapp.AsVisitor())
}

func TestABankIsFoundByNameKanaOrCode(t *testing.T) {
	op := listed(t)
	for typed, want := range map[string]string{
		"架空銀行":   "9001", // the whole name wins over 北架空, which holds it
		"かくう":    "9001",
		"見本信用金庫": "9003",
		"見本":     "9003",
		"９００２":   "9002",
		"1234":   "1234", // the list may be out of date
	} {
		code, err := banks.FindBank(op, typed)
		expect.Allowed(t, typed, err)
		expect.Equal(t, typed, code, want)
	}
}

func TestABankThatIsNotFoundNeedsItsCode(t *testing.T) {
	op := listed(t)
	for _, typed := range []string{"存在しない", "123", "銀行", ""} {
		_, err := banks.FindBank(op, typed)
		expect.Invalid(t, typed, err, "bank", "4")
	}
}

func TestANameThatFitsManyBanksListsEightOfThem(t *testing.T) {
	var nine []db.SetBankParams
	for n := 1; n <= 9; n++ {
		bank := db.SetBankParams{BankCode: fmt.Sprint(8000 + n), Name: fmt.Sprint("地方", n), Kana: "チホウ"}
		nine = append(nine, bank)
	}
	op := listed(t, nine...)

	_, err := banks.FindBank(op, "地方")

	expect.Invalid(t, "the name", err, "bank", "地方1 8001", "地方8 8008")
	expect.Lacks(t, "the refusal", fmt.Sprint(err), "8009")
}

func TestABranchIsLookedForOnlyInItsOwnBank(t *testing.T) {
	op := listed(t)

	code, err := banks.FindBranch(op, "9001", "駅前支店")
	expect.Allowed(t, "its own", err)
	expect.Equal(t, "its code", code, "101")

	_, err = banks.FindBranch(op, "9001", "港")
	expect.Invalid(t, "another bank's", err, "branch", "3")
}

func TestACodeStandsInForANameThatIsNotListed(t *testing.T) {
	op := listed(t)
	expect.Equal(t, "both listed", banks.Name(op, "9001", "101"), "架空 駅前")
	expect.Equal(t, "only the bank", banks.Name(op, "9001", "999"), "架空 999")
	expect.Equal(t, "neither", banks.Name(op, "1234", "567"), "1234 567")
}

func TestABankIsFoundByItsEverydayName(t *testing.T) {
	op := listed(t,
		db.SetBankParams{BankCode: "2951", Name: "北海道労金", Kana: "ホツカイドウロウキン"},
		db.SetBankParams{BankCode: "0116", Name: "北海道", Kana: "ホツカイドウ"},
		db.SetBankParams{BankCode: "1020", Name: "旭川信金", Kana: "アサヒカワシンキン"},
		db.SetBankParams{BankCode: "2013", Name: "札幌中央信組", Kana: "サツポロチユウオウシンクミ"},
		db.SetBankParams{BankCode: "3133", Name: "札幌市農協", Kana: "サツポロシノウキヨウ"},
		db.SetBankParams{BankCode: "3210", Name: "あさひかわ農協", Kana: "アサヒカワノウキヨウ"},
		db.SetBankParams{BankCode: "3220", Name: "東旭川農協", Kana: "ヒガシアサヒカワノウキヨウ"},
		db.SetBankParams{BankCode: "3228", Name: "美瑛町農協", Kana: "ビエイチヨウノウキヨウ"},
	)

	for typed, want := range map[string]string{
		"北海道ろうきん": "2951", "旭川しんきん": "1020", "あさひかわ信用金庫": "1020", "札幌中央しんくみ": "2013",
		"JAさっぽろ": "3133", "ＪＡ 札幌": "3133", "JAあさひかわ": "3210", "JAびえい": "3228", "北海道銀行": "0116",
	} {
		code, err := banks.FindBank(op, typed)

		expect.Allowed(t, typed, err)
		expect.Equal(t, typed, code, want)
	}
}
