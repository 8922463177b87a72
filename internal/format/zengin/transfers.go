package zengin

import "errors"

// Transfers is a 総合振込: money that we ask our bank to send.
type Transfers struct {
	Heading
	Payees []Payee
}

// Payee is one transfer.
type Payee struct {
	Account
	Name   string
	Amount int64
	// Code is our own number for it, of up to ten digits.
	Code string
}

const (
	// transfersInJIS opens a header: the kind of business, 21, and the character code, 0.
	transfersInJIS = "210"
	// byWire is the 振込区分 of an ordinary transfer.
	byWire = "7"
)

// Bytes encodes the file. Its error names every value that does not fit.
func (t *Transfers) Bytes() ([]byte, error) {
	w := &writer{}
	w.header(transfersInJIS, t.Heading)
	var all tally
	for _, payee := range t.Payees {
		w.payee(payee)
		all.add(payee.Amount)
	}
	w.digits(trailerRecord, 1)
	w.tally(all)
	w.endLine(101)
	w.end()
	return w.out, errors.Join(w.misfits...)
}

func (w *writer) payee(p Payee) {
	w.digits(dataRecord, 1)
	w.account(p.Account, 4)
	w.text(p.Name, 30)
	w.number(p.Amount, 10)
	w.digits("0", 1) // 新規コード
	w.digits(p.Code, 10)
	w.digits("", 10) // a second code
	w.digits(byWire, 1)
	w.endLine(8)
}
