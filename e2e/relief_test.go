package e2e

import (
	"fmt"
	"testing"

	"mypage/internal/core"
	"mypage/internal/payments"
	"mypage/internal/say"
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
	p.Do(0, func(op *core.Op) error {
		_, err := payments.Record(op, payments.Incoming{Amount: p.Balance(c), PaidOn: op.Today, Reference: before.Number})
		return err
	})

	s := p.as("billing").press("Disasters", "Record a disaster").next("name", "架空の暴風雪", "on", "2026-12-10", "notice", "2026-12-11", "areas", "01207").press("Record it").see("帯広市架空町6-7")
	s.press("Add areas").next("areas", "01206").press("Add them").see("釧路市")
	p.GoTo("2027-01-03")
	equal(t, "notices", p.Notices(c, "Disaster relief is available"), 1)
	p.as("home").visit("/relief").see("is not among this disaster's areas")

	u := p.as("electric").see("30 Jun 2027").press("Apply for relief").next().see("Bills corrected", say.Yen(before.Total).EN)
	u.attach("証明書.heic", []byte("not a picture")).press("Apply for relief").see("Choose a PDF or a photograph")
	photo := []byte("\x00\x00\x00\x18ftypheic\x00\x00\x00\x00")
	u.attach("証明書.heic", photo).press("Apply for relief").see("With our staff")
	equal(t, "the attachment", string(u.download("Attachment 1")), string(photo))

	s.press("Disasters", "架空の暴風雪", "Decide in bulk").next("requests", "{").see("Bills corrected").press("Confirm").see("Done")
	after := p.Bill(c, "2026-12")
	equal(t, "the corrected bill", fmt.Sprint(after.DueOn, p.Balance(c), after.Total < before.Total), fmt.Sprint("2027-03-01 ", after.Total-before.Total, " true"))
	u.press("Bills", "Payments and balance", "Get a refund").giveBankAccount().see(say.Yen(before.Total - after.Total).EN).press("Refund to this account")
	u.visit("/relief").see("Taken off so far").press("December 2026").see("22 days", "Disaster relief has moved the due date")
	s.press("Money", "Mark as paid", "Mark as paid")
	equal(t, "after the refund", p.Balance(c), 0)

	s.press("Disasters", "架空の暴風雪", "試作 みどり", "Revoke").next("words", "対象外でした").press("Revoke")
	equal(t, "after revoking", p.Bill(c, "2026-12").Total, before.Total)
}
