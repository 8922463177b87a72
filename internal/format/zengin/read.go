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

// mostRecords is as many as a trailer can count, with those around them.
const mostRecords = 1_000_003

// layout is the shape of one kind of file.
type layout struct {
	recordBytes int
	// mayFollow holds the kinds of record that can come after each.
	mayFollow map[string]string
}

var debitLayout = layout{
	recordBytes: recordBytes,
	mayFollow: map[string]string{
		headerRecord:  dataRecord + trailerRecord,
		dataRecord:    dataRecord + trailerRecord,
		trailerRecord: endRecord,
	},
}

// Read reads a request or a result, with or without line ends. It refuses a trailer that does not add up.
func Read(source table.Source) (*File, error) {
	f := &File{}
	if err := debitLayout.read(source, f.take); err != nil {
		return nil, err
	}
	return f, nil
}

// read hands each record to take. A damaged number is named first, as it explains whatever else is wrong.
func (l layout) read(source table.Source, take func(kind string, r *record) (problem lang.Text)) error {
	if source.Size > mostRecords*int64(l.recordBytes+2) {
		return source.Refuse(0, lang.T("全銀ファイルとしては大きすぎます。"))
	}
	rest, err := io.ReadAll(source.Stream())
	if err != nil {
		return fmt.Errorf("read the bank's file: %w", err)
	}
	rest = bytes.TrimRight(rest, "\r\n\x1a")

	expected := headerRecord
	for line := 1; len(rest) > 0 || expected != ""; line++ {
		if len(rest) < l.recordBytes || bytes.ContainsAny(rest[:l.recordBytes], "\r\n") {
			return source.Refuse(line, lang.F(
				"%dバイトのレコードがありません。銀行から受け取ったファイルを、編集せずに使ってください。", l.recordBytes))
		}
		kind := string(rest[:1])
		if !strings.Contains(expected, kind) {
			return source.Refuse(line,
				lang.T("レコードが、ヘッダー・データ・トレーラー・エンドの順になっていません。"))
		}
		r := &record{line: line, rest: rest[1:l.recordBytes]}
		problem := take(kind, r)
		if r.damaged != "" {
			problem = lang.F("数字の欄（%s）に、数字でないものがあります。", r.damaged)
		}
		if !problem.IsZero() {
			return source.Refuse(line, problem)
		}
		expected = l.mayFollow[kind]
		rest = bytes.TrimLeft(rest[l.recordBytes:], "\r\n")
	}
	return nil
}

func (f *File) take(kind string, r *record) (problem lang.Text) {
	switch kind {
	case headerRecord:
		return f.takeHeader(r)
	case dataRecord:
		return f.takeDebit(r)
	case trailerRecord:
		return f.takeTrailer(r)
	}
	return lang.Text{}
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
		return wrongTrailer
	}
	return lang.Text{}
}

var wrongTrailer = lang.T("トレーラーの件数や金額が、データの合計と合いません。銀行に再送を依頼してください。")

// record hands out one record's fields in order.
type record struct {
	line int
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
