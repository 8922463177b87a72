package imports_test

import (
	"fmt"
	"strings"
	"testing"

	"mypage/internal/format/formattest"
	"mypage/internal/money/payments"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestAReferenceRepeatsOnlyWithItsDayAmountAndPayer(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.AddHome(0, "2026-11-01")
	app.AddHome(1, "2026-11-01")
	const header = "paid_on,amount,customer_number,payer,id\n"
	app.Import("payments", header+"2026-12-01,1000,T0,,1\n2026-12-01,2000,,ｱ,1\n2026-12-01,3000,X,,1\n")

	for _, test := range []struct {
		row  string
		want counts
	}{
		{row: "2026-12-02,1000,T0,,1", want: counts{added: 1}},
		{row: "2026-12-01,1001,T0,,1", want: counts{added: 1}},
		{row: "2026-12-01,1000,T1,,1", want: counts{added: 1}},
		{row: "2026-12-01,2000,,ｲ,1", want: counts{added: 1}},
		{row: "2026-12-01,3000,Y,,1", want: counts{added: 1}},
		{row: "2026/12/1,1000,t0,,1", want: counts{unchanged: 1}},
		{row: "2026-12-01,2000,T0,ア,1", want: counts{unchanged: 1}},
	} {
		expect.Equal(t, test.row, countsOf(app.Import("payments", header+test.row+"\n")), test.want)
	}
}

func TestAReversalOnALaterDayTakesBackTheLastPaymentOfItsReference(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddHome(0, "2026-11-01")
	const header = "paid_on,amount,customer_number,id,reversed\n"
	app.Import("payments", header+"2026-12-09,1000,T0,1,\n2026-12-05,1000,T0,1,\n2026-11-05,1000,T0,1,\n")

	app.Import("payments", header+"2026-12-07,1000,T0,1,yes\n")

	december, err := app.Op().Q.Payment(t.Context(), 2)
	testapp.Must(t, err)
	expect.Date(t, "that of the 5th is reversed on", december.ReversedOn, "2026-12-20")
	expect.Equal(t, "balance", app.Balance(c), -2000)
}

func TestPaymentsThatAnEarlierReleaseKeyedAreStillRecognised(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.AddHome(0, "2026-11-01")
	in := payments.Incoming{Amount: 1000, PaidOn: date("2026-12-01"), CustomerNumber: "T0"}
	for _, key := range []string{"A1", app.Secrets.Sign("payment", "2026-12-01", "1000", "", "T0", "") + " 1"} {
		in.Key = "import " + key
		app.Receive(in)
	}

	report := app.Import("payments",
		"日付,入金額,顧客番号,照会番号,内容,残高\n2026-12-01,1000,T0,A1,,\n2026-12-01,1000,T0,,ﾐﾎﾝ,5000\n")

	expect.Equal(t, "counts", countsOf(report), counts{unchanged: 2})
}

func TestStatementsThatOverlapInAnyOrderGiveEachDepositOnce(t *testing.T) {
	t.Parallel()
	const header = "日付,内容,出金金額(円),入金金額(円),残高(円),メモ\n"
	rows := []string{
		"2026/12/01,振込＊ミホン,,500,1500,-\n",
		"2026/12/01,振込＊ミホン,,500,2000,-\n",
		"2026/12/01,手数料,500,,1500,-\n",
		"2026/12/01,振込＊ホカノヒト,,500,2000,-\n",
		"2026/12/02,振込＊ミホン,,500,2500,-\n",
	}
	newestFirst := rows[4] + rows[3] + rows[2] + rows[1]
	for _, files := range [][]string{
		{rows[0], newestFirst, strings.Join(rows, "")},
		{newestFirst, rows[0] + rows[1]},
		{rows[3], rows[1], rows[0], rows[4]},
	} {
		app := testapp.New(t)
		var added int
		for _, file := range files {
			added += app.Import("payments", header+file).Added
		}

		expect.Equal(t, fmt.Sprint(files), added, 4)
	}
}

func TestAWithdrawalIsSkippedAndCountedHoweverItIsMarked(t *testing.T) {
	t.Parallel()
	for _, file := range []string{
		"日付,金額\n2026-12-01,800\n2026-12-01,-440\n",
		"日付,入出金(円)\n2026-12-01,800\n2026-12-01,▲440\n",
		"日付,金額,入出金区分\n2026-12-01,800,1\n2026-12-01,440,2\n",
		"日付,金額,種類\n2026-12-01,800,入金\n2026-12-01,440,出金\n",
		"日付,入金,出金,残高\n2026-12-01,,,100\n2026-12-01,800,0,900\n2026-12-01,0,440,460\n合計,800,440,\n",
	} {
		report := testapp.New(t).Import("payments", file)

		expect.Equal(t, file, countsOf(report), counts{added: 1})
		expect.Contains(t, file, notesOf(report), "1 withdrawal(s)")
	}
}

func TestAnAmountWhoseDirectionOrUnitIsInDoubtIsRefused(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for file, cause := range map[string]string{
		"日付,金額,入払区分\n2026-12-01,800,その他\n":          "その他",
		"日付,金額,入払区分\n2026-12-01,-800,入金\n":          "negative",
		"日付,入金額,出金額\n2026-12-01,800,440\n":          "both in and out",
		"日付,金額,取引区分\n2026-12-01,800,取消\n":           "reversed",
		"出金明細\n日付,金額\n2026-12-01,800\n":             "withdrawals",
		"単位：千円\n日付,金額\n2026-12-01,8\n":              "千円",
		"日付,金額(USD)\n2026-12-01,8\n":                "USD",
		"日付,金額,通貨\n2026-12-01,8,AUD\n":              "AUD",
		"19100000012345" + strings.Repeat(" ", 106): "debit result",
	} {
		_, err := app.TryImport("payments", file)

		expect.Contains(t, file, fmt.Sprint(err), cause)
	}
}

func TestABanksNoticeRecordsAndCancelsInEitherOrder(t *testing.T) {
	t.Parallel()
	kept := formattest.Credit{Reference: 1, Day: "081201", Yen: 800, Payer: "ﾐﾎﾝ", EDI: "C-1001"}
	mistaken := formattest.Credit{Reference: 2, Day: "081201", Yen: 300, Payer: "C1001 ﾐﾎﾝ"}
	cancellation := mistaken
	cancellation.Cancelled = true
	for _, files := range [][]string{
		{formattest.Credits(t, kept, mistaken), formattest.Credits(t, cancellation)},
		{formattest.Credits(t, cancellation), formattest.Credits(t, kept, mistaken)},
		{formattest.Credits(t, kept, mistaken, cancellation), formattest.Credits(t, mistaken, kept)},
	} {
		app := testapp.New(t)
		app.Import("contracts", contractsFile(cells{"customer_number": "C-1001"}))
		for _, file := range files {
			app.Import("payments", file)
		}

		expect.Equal(t, "balance", app.Balance(app.At(point)), -800)
		app.Check()
	}
}

func TestANoticeInWesternYearsIsRefusedByName(t *testing.T) {
	t.Parallel()
	notice := formattest.Credits(t, formattest.Credit{Reference: 1, Day: "261201", Yen: 800})

	_, err := testapp.New(t).TryImport("payments", notice)

	expect.Contains(t, "the refusal", fmt.Sprint(err), "Reiwa", "2044-12-01")
}
