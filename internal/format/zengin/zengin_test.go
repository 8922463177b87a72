package zengin_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"mypage/internal/format/formattest"
	"mypage/internal/format/table"
	"mypage/internal/format/zengin"
	"mypage/internal/testapp/expect"
)

func request() *zengin.File {
	account := zengin.Account{Bank: "9999", Branch: "001", Type: "1", Number: "0000001"}
	return &zengin.File{
		ConsignorCode: "0000012345",
		ConsignorName: "ｶｸｳ",
		Day:           "0120",
		Account:       account,
		Debits: []zengin.Debit{{
			Account:        account,
			Holder:         "ｶ)ｷﾀﾃﾞﾝｷ2",
			Amount:         8348,
			NewCode:        "1",
			CustomerNumber: strings.Repeat("0", 19) + "7",
			Result:         "0",
		}},
	}
}

func answer() *zengin.File {
	file := request()
	file.Answered = true
	return file
}

func encoded(t testing.TB, file *zengin.File) []byte {
	t.Helper()
	content, err := file.Bytes()
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func TestRecordsHaveTheirWidthsAndReadBack(t *testing.T) {
	content := encoded(t, answer())

	records := bytes.Split(content, []byte("\r\n"))
	expect.Equal(t, "length", len(content), 4*122)
	expect.Equal(t, "the header's start", string(records[0][:14]), "19100000012345")
	expect.Equal(t, "the amount and new code", string(records[1][80:91]), "00000083481")
	expect.Equal(t, "the trailer's start", string(records[2][:37]), "8000001000000008348000001000000008348")

	unbroken := append(bytes.Join(records, nil), 0x1A)
	for _, file := range [][]byte{content, unbroken} {
		got, err := zengin.Read(table.Bytes("f", file))
		expect.Allowed(t, "reading", err)
		expect.Equal(t, "the file", got, answer())
	}
}

func TestATrailerThatDoesNotAddUpIsRefused(t *testing.T) {
	changed := bytes.Replace(encoded(t, answer()), []byte("8348"), []byte("8349"), 1)

	_, err := zengin.Read(table.Bytes("f", changed))

	expect.Contains(t, "the error", fmt.Sprint(err), "f:3: ")
}

func FuzzRead(f *testing.F) {
	f.Add(encoded(f, answer()))
	f.Add(encoded(f, request()))
	f.Fuzz(func(t *testing.T, content []byte) {
		file, err := zengin.Read(table.Bytes("f", content))
		if err != nil {
			formattest.ExpectExplained(t, err)
			return
		}
		answersNothing := file.Answered && len(file.Debits) == 0
		paysOut := slices.ContainsFunc(file.Debits, func(d zengin.Debit) bool { return d.Amount < 0 })
		if answersNothing || paysOut {
			t.Fatalf("it let through %+v", file)
		}
	})
}
