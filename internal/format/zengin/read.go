package zengin

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"

	"mypage/internal/format/table"
	"mypage/lang"
)

// maxBytes holds as many records as a trailer can count.
const maxBytes = 1_000_003 * (recordBytes + 2)

// mayFollow holds the kinds of record that can come after each.
var mayFollow = map[string]string{
	headerRecord:  dataRecord + trailerRecord,
	dataRecord:    dataRecord + trailerRecord,
	trailerRecord: endRecord,
	endRecord:     "",
}

// Read reads a request or a result, with or without line ends. It refuses a trailer that does not add up.
func Read(source table.Source) (*File, error) {
	if source.Size > maxBytes {
		return nil, source.Refuse(0, lang.T("全銀ファイルとしては大きすぎます。"))
	}
	rest, err := io.ReadAll(source.Stream())
	if err != nil {
		return nil, fmt.Errorf("read the bank's file: %w", err)
	}
	rest = bytes.TrimRight(rest, "\r\n\x1a")

	f := &File{}
	expected := headerRecord
	for line := 1; len(rest) > 0 || expected != ""; line++ {
		if len(rest) < recordBytes || bytes.ContainsAny(rest[:recordBytes], "\r\n") {
			return nil, source.Refuse(line,
				lang.T("120バイトのレコードがありません。銀行から受け取ったファイルを、編集せずに使ってください。"))
		}
		kind := string(rest[:1])
		if !strings.Contains(expected, kind) {
			return nil, source.Refuse(line,
				lang.T("レコードが、ヘッダー・データ・トレーラー・エンドの順になっていません。"))
		}
		if problem := f.take(kind, &record{rest: rest[1:recordBytes]}); !problem.IsZero() {
			return nil, source.Refuse(line, problem)
		}
		expected = mayFollow[kind]
		rest = bytes.TrimLeft(rest[recordBytes:], "\r\n")
	}
	return f, nil
}

// take reads one record. A damaged number is named first, as it explains whatever else is wrong.
func (f *File) take(kind string, r *record) (problem lang.Text) {
	switch kind {
	case headerRecord:
		problem = f.takeHeader(r)
	case dataRecord:
		problem = f.takeDebit(r)
	case trailerRecord:
		problem = f.takeTrailer(r)
	}
	if r.damaged != "" {
		return lang.F("数字の欄（%s）に、数字でないものがあります。", r.damaged)
	}
	return problem
}

func (f *File) takeHeader(r *record) (problem lang.Text) {
	if r.text(len(debitsInJIS)) != debitsInJIS {
		return lang.T("預金口座振替（種別91、JIS）のファイルではありません。")
	}
	f.ConsignorCode = r.digits("consignor", 10)
	f.ConsignorName = r.text(40)
	f.Day = r.digits("date", 4)
	f.Account = r.account(0)
	return lang.Text{}
}

func (f *File) takeDebit(r *record) (problem lang.Text) {
	d := Debit{
		Account:        r.account(4),
		Holder:         r.text(30),
		Amount:         r.number("amount", 10),
		NewCode:        r.text(1),
		CustomerNumber: r.text(20),
		Result:         r.digits("result", 1),
	}
	if !strings.ContainsAny(d.Result, definedResults) {
		return lang.F("結果コード %s は定義されていません。", d.Result)
	}
	f.Debits = append(f.Debits, d)
	return lang.Text{}
}

func (f *File) takeTrailer(r *record) (problem lang.Text) {
	stated := trailer{all: r.tally(), collected: r.tally(), failed: r.tally()}
	f.Answered = stated.collected != tally{} || stated.failed != tally{}
	if stated != f.trailer() {
		return lang.T("トレーラーの件数や金額が、データの合計と合いません。銀行に再送を依頼してください。")
	}
	return lang.Text{}
}

// record hands out one record's fields in order.
type record struct {
	rest []byte
	// damaged names the first numeric field that holds something else.
	damaged string
}

func (r *record) skip(width int) { r.rest = r.rest[width:] }

func (r *record) text(width int) string {
	letters := make([]rune, width)
	for i, b := range r.rest[:width] {
		letters[i] = rune(b)
		if b > unicode.MaxASCII {
			letters[i] += kanaOffset
		}
	}
	r.skip(width)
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

func (r *record) tally() tally {
	return tally{count: r.number("count", 6), yen: r.number("total", 12)}
}

// account reads an account that has so many unused bytes before its type.
func (r *record) account(gap int) (a Account) {
	a.Bank = r.digits("bank", 4)
	a.BankName = r.text(15)
	a.Branch = r.digits("branch", 3)
	a.BranchName = r.text(15)
	r.skip(gap)
	a.Type = r.digits("account type", 1)
	a.Number = r.digits("account", 7)
	return a
}
