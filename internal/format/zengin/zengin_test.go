package zengin_test

import (
	"bytes"
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"mypage/internal/format/table"
	"mypage/internal/format/zengin"
)

func sample(answered bool) *zengin.File {
	account := zengin.Account{Bank: "9999", Branch: "001", Type: "1", Number: "0000001"}
	return &zengin.File{ConsignorCode: "0000012345", ConsignorName: "ｶｸｳ", Day: "0120", Account: account, Answered: answered,
		Debits: []zengin.Debit{{Account: account, Holder: "ｶ)ｷﾀﾃﾞﾝｷ2", Amount: 8348, NewCode: "1", CustomerNumber: strings.Repeat("0", 19) + "7", Result: "0"}}}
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
	content := encoded(t, sample(true))
	records := bytes.Split(content, []byte("\r\n"))
	if len(content) != 4*122 || string(records[0][:14]) != "19100000012345" || string(records[1][80:91]) != "00000083481" || string(records[2][:37]) != "8000001000000008348000001000000008348" {
		t.Fatalf("%q", content)
	}
	for _, file := range [][]byte{content, append(bytes.Join(records, nil), 0x1A)} {
		if got, err := zengin.Read(table.Bytes("f", file)); err != nil || !reflect.DeepEqual(got, sample(true)) {
			t.Errorf("%+v, %v", got, err)
		}
	}
	if _, err := zengin.Read(table.Bytes("f", bytes.Replace(content, []byte("8348"), []byte("8349"), 1))); err == nil {
		t.Error("a trailer that does not add up was accepted")
	}
}

func FuzzRead(f *testing.F) {
	f.Add(encoded(f, sample(true)))
	f.Add(encoded(f, sample(false)))
	f.Fuzz(func(t *testing.T, content []byte) {
		file, err := zengin.Read(table.Bytes("f", content))
		if _, explained := errors.AsType[*table.Faults](err); err != nil && !explained {
			t.Fatalf("an unexplained failure: %v", err)
		} else if err == nil && (file.Answered && len(file.Debits) == 0 || slices.ContainsFunc(file.Debits, func(d zengin.Debit) bool { return d.Amount < 0 })) {
			t.Fatalf("it let through %+v", file)
		}
	})
}
