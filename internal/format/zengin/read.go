package zengin

import (
	"bytes"
	"cmp"
	"io"
	"strconv"
	"strings"
	"unicode"

	"mypage/internal/format/table"
	"mypage/lang"
)

// maxBytes holds as many records as a trailer can count.
const maxBytes = 1_000_003 * (recordBytes + 2)

func isDigits(s string) bool { return strings.Trim(s, "0123456789") == "" }

// record hands out one record's fields in order.
type record struct {
	rest []byte
	// damaged names the first numeric field that holds something else.
	damaged string
}

func (r *record) text(width int) string {
	letters := make([]rune, width)
	for i, b := range r.rest[:width] {
		if letters[i] = rune(b); b > unicode.MaxASCII {
			letters[i] += kanaOffset
		}
	}
	r.rest = r.rest[width:]
	return strings.TrimRight(string(letters), " ")
}

func (r *record) digits(name string, width int) string {
	value := r.text(width)
	if len(value) != width || !isDigits(value) {
		r.damaged = cmp.Or(r.damaged, name)
	}
	return value
}

func (r *record) number(name string, width int) int64 {
	n, _ := strconv.ParseInt(r.digits(name, width), 10, 64) // digits notes what is not one
	return n
}

func (r *record) account(gap int) Account {
	a := Account{Bank: r.digits("bank", 4), BankName: r.text(15), Branch: r.digits("branch", 3), BranchName: r.text(15)}
	r.text(gap)
	a.Type, a.Number = r.digits("account type", 1), r.digits("account", 7)
	return a
}

// Read reads a request or a result, with or without line ends. It refuses a trailer that does not add up.
func Read(source table.Source) (*File, error) {
	if source.Size > maxBytes {
		return nil, source.Refuse(0, lang.T("全銀ファイルとしては大きすぎます。"))
	}
	rest, err := io.ReadAll(source.Stream())
	if err != nil {
		return nil, err
	}
	f, allowed := &File{}, "1"
	rest = bytes.TrimRight(rest, "\r\n\x1a")
	for line := 1; len(rest) > 0 || allowed != ""; line++ {
		if len(rest) < recordBytes || bytes.ContainsAny(rest[:recordBytes], "\r\n") {
			return nil, source.Refuse(line, lang.T("120バイトのレコードがありません。銀行から受け取ったファイルを、編集せずに使ってください。"))
		}
		kind, r := string(rest[:1]), &record{rest: rest[1:recordBytes]}
		if !strings.Contains(allowed, kind) {
			return nil, source.Refuse(line, lang.T("レコードが、ヘッダー・データ・トレーラー・エンドの順になっていません。"))
		}
		var problem lang.Text
		if allowed, problem = f.take(kind, r); r.damaged != "" {
			problem = lang.F("数字の欄（%s）に、数字でないものがあります。", r.damaged)
		}
		if !problem.IsZero() {
			return nil, source.Refuse(line, problem)
		}
		rest = bytes.TrimLeft(rest[recordBytes:], "\r\n")
	}
	return f, nil
}

// take reads one record, and returns the kinds that may follow it.
func (f *File) take(kind string, r *record) (allowed string, problem lang.Text) {
	switch kind {
	case "1":
		if r.text(3) != "910" {
			return "", lang.T("預金口座振替（種別91、JIS）のファイルではありません。")
		}
		f.ConsignorCode, f.ConsignorName, f.Day, f.Account = r.digits("consignor", 10), r.text(40), r.digits("date", 4), r.account(0)
	case "2":
		d := Debit{r.account(4), r.text(30), r.number("amount", 10), r.text(1), r.text(20), r.digits("result", 1)}
		if f.Debits = append(f.Debits, d); !strings.ContainsAny(d.Result, "0123489") {
			problem = lang.F("結果コード %s は定義されていません。", d.Result)
		}
	case "8":
		var stated [3]tally
		for i := range stated {
			stated[i] = tally{r.number("count", 6), r.number("total", 12)}
		}
		if f.Answered = stated[1] != (tally{}) || stated[2] != (tally{}); stated != f.tallies() {
			problem = lang.T("トレーラーの件数や金額が、データの合計と合いません。銀行に再送を依頼してください。")
		}
		return "9", problem
	default:
		return "", problem
	}
	return "28", problem
}
