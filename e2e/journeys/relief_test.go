package journeys

import (
	"testing"

	"mypage/internal/app/usecase"
	"mypage/internal/money/payments"
	"mypage/internal/text/display"
)

func TestFromADisasterToACorrectedBillAndARefund(t *testing.T) {
	p := open(t)
	c := p.Of("electric")[0]
	p.GoTo("2026-12-21")
	p.Meter(c, "2026-12-10", "2026-12-31", 0)
	p.Meter(c, "2026-12-01", "2026-12-09", 900)
	p.GoTo("2027-01-03")
	p.Run("2026-12")
	before := p.Bill(c, "2026-12")
	p.Do(0, func(op *usecase.Op) error {
		in := payments.Incoming{Amount: p.Balance(c), PaidOn: op.Today, Reference: before.Number}
		_, err := payments.Record(op, in)
		return err
	})

	s := p.As("billing").Press("Disasters", "Record a disaster").
		Next("name", "架空の暴風雪", "on", "2026-12-10", "notice", "2026-12-11", "areas", "01207").
		Press("Record it").See("帯広市架空町6-7")
	s.Press("Add areas").Next("areas", "01206").Press("Add them").See("釧路市")
	p.GoTo("2027-01-03")
	equal(t, "notices", p.Notices(c, "Disaster relief is available"), 1)
	p.As("home").Visit("/relief").See("is not among this disaster's areas")

	u := p.As("electric").See("30 Jun 2027").
		Press("Apply for relief").
		Next().See("Bills corrected", display.Yen(before.Total).EN)
	u.Attach("証明書.heic", []byte("not a picture")).Press("Apply for relief").See("Choose a PDF or a photograph")
	photo := []byte("\x00\x00\x00\x18ftypheic\x00\x00\x00\x00")
	u.Attach("証明書.heic", photo).Press("Apply for relief").See("With our staff")
	equal(t, "the attachment", string(u.Download("Attachment 1")), string(photo))

	s.Press("Disasters", "架空の暴風雪", "Decide in bulk").
		Next("requests", "{").See("Bills corrected").
		Press("Confirm").See("Done")
	after := p.Bill(c, "2026-12")
	equal(t, "the new due date", after.DueOn.String(), "2027-03-01")
	equal(t, "the bill is smaller", after.Total < before.Total, true)
	equal(t, "the balance", p.Balance(c), after.Total-before.Total)
	u.Press("Bills", "Payments and balance", "Get a refund").
		Next(bankAccount...).See(display.Yen(before.Total - after.Total).EN).
		Press("Refund to this account")
	u.Visit("/relief").See("Taken off so far").
		Press("December 2026").See("22 days", "Disaster relief has moved the due date")
	s.Press("Money", "Mark as paid", "Mark as paid")
	equal(t, "after the refund", p.Balance(c), 0)

	s.Press("Disasters", "架空の暴風雪", "試作 みどり", "Revoke").Next("words", "対象外でした").Press("Revoke")
	equal(t, "after revoking", p.Bill(c, "2026-12").Total, before.Total)
}
