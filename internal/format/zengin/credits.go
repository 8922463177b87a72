package zengin

import (
	"bytes"
	"regexp"
	"strings"

	"mypage/billing"
	"mypage/internal/format/table"
	"mypage/internal/text/jptext"
	"mypage/lang"
)

// Credit is one record of a 振込入金通知: a transfer that has arrived, or its cancellation.
type Credit struct {
	Line int
	// Reference is the bank's own number for it, which comes round again.
	Reference string
	BookedOn  billing.Date
	Amount    int64
	// PayerCode and EDI are what the payer sent besides their name.
	Payer, PayerCode, EDI string
	Cancelled             bool
}

var creditLayout = layout{
	recordBytes: 200,
	mayFollow: map[string]string{
		headerRecord:  dataRecord + trailerRecord,
		dataRecord:    dataRecord + trailerRecord,
		trailerRecord: headerRecord + endRecord, // a file may cover several accounts
	},
}

var (
	creditsHeader = regexp.MustCompile(`^101[01]\d{22}`)
	otherHeader   = regexp.MustCompile(`^1(91|21|03)[01]\d{10}`)
)

func opening(source table.Source) []byte { return bytes.TrimPrefix(source.Head(32), []byte("\uFEFF")) }

// IsCredits reports whether a file starts as a 振込入金通知 does.
func IsCredits(source table.Source) bool { return creditsHeader.Match(opening(source)) }

// IsOther reports whether a file starts as another of the banks' files does.
func IsOther(source table.Source) bool { return otherHeader.Match(opening(source)) }

// ReadCredits reads a 振込入金通知, with or without line ends. It refuses a trailer that does not add up.
func ReadCredits(source table.Source) ([]Credit, error) {
	notice := &creditNotice{}
	if err := creditLayout.read(source, notice.take); err != nil {
		return nil, err
	}
	return notice.credits, nil
}

type creditNotice struct {
	credits []Credit
	// all and cancelled count the records since the last header.
	all, cancelled tally
}

func (n *creditNotice) take(kind string, r *record) (problem lang.Text) {
	switch kind {
	case headerRecord:
		n.all, n.cancelled = tally{}, tally{}
		if r.text(2) != "01" {
			return lang.T("振込入金通知（種別01）のファイルではありません。")
		}
	case dataRecord:
		return n.takeCredit(r)
	case trailerRecord:
		return n.takeTrailer(r)
	}
	return lang.Text{}
}

func (n *creditNotice) takeCredit(r *record) (problem lang.Text) {
	c := Credit{Line: r.line, Reference: strings.TrimSpace(r.text(6))}
	booked := r.digits("booking date", 6)
	r.skip(6) // the value date
	c.Amount = r.number("amount", 10)
	r.skip(10) // how much of it is cheques
	c.PayerCode = strings.TrimSpace(r.text(10))
	c.Payer = jptext.Clean(r.text(48))
	r.skip(15 + 15) // the payer's bank and branch
	mark := r.text(1)
	c.EDI = jptext.Clean(r.text(20))
	if r.damaged != "" {
		return lang.Text{}
	}

	var isDate bool
	c.BookedOn, isDate = jptext.Date("R" + booked[:2] + "." + booked[2:4] + "." + booked[4:])
	if !isDate {
		return lang.F("勘定日「%s」は、令和の年月日（YYMMDD）ではありません。", booked)
	}
	if mark != "" && mark != "0" && mark != "1" {
		return lang.F("取消区分「%s」は定義されていません。", mark)
	}
	if strings.Trim(c.PayerCode, "0") == "" {
		c.PayerCode = ""
	}
	c.Cancelled = mark == "1"
	n.all.add(c.Amount)
	if c.Cancelled {
		n.cancelled.add(c.Amount)
	}
	n.credits = append(n.credits, c)
	return lang.Text{}
}

// takeTrailer allows a first total with or without the cancellations, as descriptions of the layout do not say.
func (n *creditNotice) takeTrailer(r *record) (problem lang.Text) {
	stated := r.tally()
	var cancelled tally
	if len(bytes.TrimSpace(r.rest[:6+12])) > 0 {
		cancelled = r.tally()
	}
	standing := tally{count: n.all.count - n.cancelled.count, yen: n.all.yen - n.cancelled.yen}
	if cancelled != n.cancelled || stated != n.all && stated != standing {
		return wrongTrailer
	}
	return lang.Text{}
}
