package statement_test

import (
	"fmt"
	"testing"

	"mypage/billing"
	"mypage/internal/format/formattest"
	"mypage/internal/format/statement"
	"mypage/internal/format/table"
	"mypage/internal/testapp/expect"
	"mypage/lang"
)

const inEraDates = "年月日（和暦）,お引出し,お預入れ,お取り扱い内容,残高\n" +
	"R08.03.05,,\"\\8,000\",振込 ﾐﾎﾝ,\"108,000\"\nR08.03.06,440,,手数料,107560\n"

func TestADepositIsReadWithItsDescriptionAndBalance(t *testing.T) {
	var entries []statement.Entry
	source := table.Bytes("f", []byte(inEraDates))

	withdrawals, err := statement.Read(source, func(e statement.Entry, _ *table.Row) error {
		entries = append(entries, e)
		return nil
	})

	expect.Allowed(t, "reading", err)
	expect.Equal(t, "withdrawals", withdrawals, 1)
	expect.List(t, "entries", entries,
		statement.Entry{PaidOn: billing.NewDate(2026, 3, 5), Amount: 8000, Description: "振込 ﾐﾎﾝ", Mark: "108000"})
}

func TestARowWithNoAmountIsSkippedAloud(t *testing.T) {
	var remarks []string
	source := table.Bytes("f", []byte(inEraDates+"R08.03.07,,,振込 ﾐﾎﾝ,112560\nR08.03.31,,,繰越,112560\n"))
	source.Remark = func(remark lang.Text) { remarks = append(remarks, remark.JA) }

	_, err := statement.Read(source, func(statement.Entry, *table.Row) error { return nil })

	expect.Allowed(t, "reading", err)
	expect.List(t, "remarks", remarks, "入金も出金もない2行は、読み飛ばしました（最初は4行目）。")
}

func TestAWithdrawalInTheColumnOfDepositsIsRefused(t *testing.T) {
	source := table.Bytes("f", []byte("日付,出金額,入金額,入払区分\n2026/3/5,,8000,出金\n"))

	_, err := statement.Read(source, func(e statement.Entry, _ *table.Row) error {
		t.Errorf("it let through %+v", e)
		return nil
	})

	expect.Contains(t, "the refusal", fmt.Sprint(err), "f:2")
}

func FuzzStatement(f *testing.F) {
	f.Add([]byte(inEraDates))
	f.Add([]byte("単位：円\n日付,金額,入払区分,種類,通貨\n2026/3/5,-1,出金,取消,JPY\n"))
	f.Add([]byte(formattest.Archive(f, formattest.File{Name: "a.csv", Content: inEraDates})))
	f.Fuzz(func(t *testing.T, content []byte) {
		_, err := statement.Read(table.Bytes("f", content), func(e statement.Entry, _ *table.Row) error {
			if e.Amount < 1 || e.PaidOn.IsZero() {
				t.Errorf("it let through %+v", e)
			}
			return nil
		})
		formattest.ExpectExplained(t, err)
	})
}
