package zengin_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/format/formattest"
	"mypage/internal/format/table"
	"mypage/internal/format/zengin"
	"mypage/internal/testapp/expect"
)

func request() *zengin.File {
	account := zengin.Account{Bank: "9999", Branch: "001", Type: "1", Number: "0000001"}
	return &zengin.File{
		Heading: zengin.Heading{ConsignorCode: "0000012345", ConsignorName: "ｶｸｳ", Day: "0120", Account: account},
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

func TestANoticeOfTransfersIsReadWithOrWithoutLineEndsAndMustAddUp(t *testing.T) {
	notice := formattest.Credits(t,
		formattest.Credit{Reference: 7, Day: "080305", Yen: 8000, Payer: "7000000001ﾎﾂｶｲ ﾀﾛｳ", EDI: "202602"},
		formattest.Credit{Reference: 8, Day: "080306", Yen: 500, Cancelled: true},
	)
	first := zengin.Credit{
		Line: 2, Reference: "000007", BookedOn: billing.NewDate(2026, 3, 5), Amount: 8000,
		Payer: "7000000001ﾎﾂｶｲ ﾀﾛｳ", EDI: "202602",
	}
	second := zengin.Credit{Line: 3, Reference: "000008", BookedOn: first.BookedOn + 1, Amount: 500, Cancelled: true}
	read := func(file string) ([]zengin.Credit, error) { return zengin.ReadCredits(table.Bytes("f", []byte(file))) }

	for _, file := range []string{
		notice,
		strings.ReplaceAll(notice, "\r\n", "") + "\x1a",
		strings.Replace(notice, "8000002000000008500", "8000001000000008000", 1),
	} {
		credits, err := read(file)
		expect.Allowed(t, "reading", err)
		expect.List(t, "credits", credits, first, second)
	}
	for file, place := range map[string]string{
		strings.Replace(notice, "0000008000", "0000008001", 1): "4:",
		strings.Replace(notice, "080305", "081305", 1):         "2:",
		notice[:3*202]: "4:",
	} {
		_, err := read(file)
		expect.List(t, "the fault", formattest.Places(err), place)
	}
}

func TestTransfersAreLaidOutAsTheBankTakesThem(t *testing.T) {
	file := zengin.Transfers{
		Heading: request().Heading,
		Payees: []zengin.Payee{{
			Account: zengin.Account{Bank: "9900", BankName: "YUCHO", Branch: "408", Type: "1", Number: "1234567"},
			Name:    "MIHON", Amount: 1200, Code: "42",
		}},
	}

	content, err := file.Bytes()

	expect.Allowed(t, "writing", err)
	lines := strings.Split(string(content), "\r\n")
	blank := func(n int) string { return strings.Repeat(" ", n) }
	expect.Equal(t, "the header", lines[0][:14]+lines[0][54:62], "1210"+"0000012345"+"0120"+"9999")
	expect.List(t, "the rest", lines[1:],
		"2"+"9900"+"YUCHO"+blank(10)+"408"+blank(15)+blank(4)+"1"+"1234567"+"MIHON"+blank(25)+
			"0000001200"+"0"+"0000000042"+"0000000000"+"7"+blank(8),
		"8"+"000001"+"000000001200"+blank(101),
		"9"+blank(119),
		"")
}

func FuzzCredits(f *testing.F) {
	f.Add([]byte(formattest.Credits(f, formattest.Credit{Reference: 1, Day: "080305", Yen: 8000, Payer: "ﾐﾎﾝ"})))
	f.Fuzz(func(t *testing.T, content []byte) {
		credits, err := zengin.ReadCredits(table.Bytes("f", content))
		formattest.ExpectExplained(t, err)
		for _, credit := range credits {
			if credit.Amount < 0 || credit.BookedOn.IsZero() {
				t.Errorf("it let through %+v", credit)
			}
		}
	})
}
