package zengin

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"mypage/internal/text/jptext"
)

// kanaOffset is the distance from a half-width kana's byte to its code point.
const kanaOffset = 'ｱ' - 0xB1

type writer struct {
	out []byte
	err error
}

// text cuts a name to its field, as banks do.
func (w *writer) text(value string, width int) {
	narrow, err := jptext.BankText(value)
	w.err = errors.Join(w.err, err)
	letters := []rune(narrow + strings.Repeat(" ", width))
	for _, r := range letters[:width] {
		if r > unicode.MaxASCII {
			r -= kanaOffset
		}
		w.out = append(w.out, byte(r))
	}
}

func (w *writer) digits(value string, width int) {
	if len(value) > width || !isDigits(value) {
		w.err = errors.Join(w.err, fmt.Errorf("a value does not fit its field of %d digits", width))
		return
	}
	w.out = append(w.out, strings.Repeat("0", width-len(value))+value...)
}

func (w *writer) number(n int64, width int) { w.digits(strconv.FormatInt(n, 10), width) }

func (w *writer) account(a Account, gap int) {
	w.digits(a.Bank, 4)
	w.text(a.BankName, 15)
	w.digits(a.Branch, 3)
	w.text(a.BranchName, 15)
	w.text("", gap)
	w.digits(a.Type, 1)
	w.digits(a.Number, 7)
}

func (w *writer) end(blanks int) {
	w.text("", blanks)
	w.out = append(w.out, "\r\n"...)
}

// Bytes encodes the file.
func (f *File) Bytes() ([]byte, error) {
	w := &writer{}
	w.digits("1910", 4)
	w.digits(f.ConsignorCode, 10)
	w.text(f.ConsignorName, 40)
	w.digits(f.Day, 4)
	w.account(f.Account, 0)
	w.end(17)
	for _, d := range f.Debits {
		w.digits("2", 1)
		w.account(d.Account, 4)
		w.text(d.Holder, 30)
		w.number(d.Amount, 10)
		w.digits(d.NewCode, 1)
		w.digits(d.CustomerNumber, 20)
		w.digits(d.Result, 1)
		w.end(8)
	}
	w.digits("8", 1)
	for _, t := range f.tallies() {
		w.number(t.count, 6)
		w.number(t.yen, 12)
	}
	w.end(65)
	w.digits("9", 1)
	w.end(119)
	return w.out, w.err
}
