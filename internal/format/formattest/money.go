package formattest

import (
	"fmt"
	"testing"

	"golang.org/x/text/encoding/japanese"
)

// Credit is one record of a made-up 振込入金通知. Its day is YYMMDD, in the Reiwa era.
type Credit struct {
	Reference  int
	Day        string
	Yen        int64
	Payer, EDI string
	Cancelled  bool
}

// Credits writes a 振込入金通知 of one account.
func Credits(t testing.TB, credits ...Credit) string {
	t.Helper()
	file := fmt.Sprintf("1010081201081201081201%4s%-15s%3s%-15s1%7s%-40s%93s\r\n",
		"9999", "ｶｸｳ", "001", "ﾎﾝﾃﾝ", "0000001", "ｷﾀｱｶﾘ", "")
	var total, cancelled, cancelledYen int64
	for _, c := range credits {
		mark := " "
		if c.Cancelled {
			mark = "1"
			cancelled++
			cancelledYen += c.Yen
		}
		total += c.Yen
		file += fmt.Sprintf("2%06d%s%s%010d%010d%10s%-48s%-15s%-15s%s%-20s%52s\r\n",
			c.Reference, c.Day, c.Day, c.Yen, 0, "", c.Payer, "ﾎｶﾉ", "ｴｷﾏｴ", mark, c.EDI, "")
	}
	file += fmt.Sprintf("8%06d%012d%06d%012d%163s\r\n9%199s\r\n", len(credits), total, cancelled, cancelledYen, "", "")
	encoded, err := japanese.ShiftJIS.NewEncoder().String(file)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

// StoresHeader opens a file of convenience-store results.
const StoresHeader = "種別,収納日,収納時刻,バーコード情報,ユーザー使用欄１,ユーザー使用欄２,印紙フラグ,金額," +
	"コンビニ本部コード,コンビニ名,コンビニ店舗コード,振込日,データ作成日\n"

// StoreRow is one row of such a file. Its days are YYYYMMDD.
type StoreRow struct {
	Kind, Day, Time, Barcode string
	Yen                      int64
	Made                     string
}

func (r StoreRow) String() string {
	return fmt.Sprintf("%s,%s,%s,EAN%s,000000,00000000000,0,%d,010,\"架空マート\",110001,0,%s\n",
		r.Kind, r.Day, r.Time, r.Barcode, r.Yen, r.Made)
}
