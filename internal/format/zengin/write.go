package zengin

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"mypage/internal/text/jptext"
)

// Bytes encodes the file. Its error names every value that does not fit.
func (f *File) Bytes() ([]byte, error) {
	w := &writer{}
	w.header(debitsInJIS, f.Heading)
	for _, d := range f.Debits {
		w.debit(d)
	}
	w.trailer(f.trailer())
	w.end()
	return w.out, errors.Join(w.misfits...)
}

// writer lays fields out in order.
type writer struct {
	out     []byte
	misfits []error
}

func (w *writer) header(business string, f Heading) {
	w.digits(headerRecord, 1)
	w.digits(business, 3)
	w.digits(f.ConsignorCode, 10)
	w.text(f.ConsignorName, 40)
	w.digits(f.Day, 4)
	w.account(f.Account, 0)
	w.endLine(17)
}

func (w *writer) debit(d Debit) {
	w.digits(dataRecord, 1)
	w.account(d.Account, 4)
	w.text(d.Holder, 30)
	w.number(d.Amount, 10)
	w.digits(d.NewCode, 1)
	w.digits(d.CustomerNumber, 20)
	w.digits(d.Result, 1)
	w.endLine(8)
}

func (w *writer) trailer(sums trailer) {
	w.digits(trailerRecord, 1)
	for _, t := range []tally{sums.all, sums.collected, sums.failed} {
		w.tally(t)
	}
	w.endLine(65)
}

func (w *writer) tally(t tally) {
	w.number(t.count, 6)
	w.number(t.yen, 12)
}

func (w *writer) end() {
	w.digits(endRecord, 1)
	w.endLine(119)
}

// account writes an account with so many unused bytes before its type.
func (w *writer) account(a Account, gap int) {
	w.digits(a.Bank, 4)
	w.text(a.BankName, 15)
	w.digits(a.Branch, 3)
	w.text(a.BranchName, 15)
	w.text("", gap)
	w.digits(a.Type, 1)
	w.digits(a.Number, 7)
}

// text cuts a name to its field, as banks do.
func (w *writer) text(value string, width int) {
	narrow, err := jptext.BankText(value)
	if err != nil {
		w.misfits = append(w.misfits, err)
		return
	}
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
		w.misfits = append(w.misfits, fmt.Errorf("a value does not fit its field of %d digits", width))
		return
	}
	w.out = append(w.out, strings.Repeat("0", width-len(value))+value...)
}

func (w *writer) number(n int64, width int) { w.digits(strconv.FormatInt(n, 10), width) }

// endLine fills the rest of a record with blanks.
func (w *writer) endLine(blanks int) {
	w.text("", blanks)
	w.out = append(w.out, "\r\n"...)
}
