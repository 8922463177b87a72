package simulation

import (
	"mypage/billing"
	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/payments"
)

func (w *world) closeBooks(step, billing.Month) error { return nil }
func turnToSlips(op *core.Op, id int64) error {
	_, err := payments.ChooseSlip(op, id, true)
	return err
}
func proposeWriteOff(op *core.Op, b db.Bill, yen *int64) error {
	*yen = b.Outstanding
	return payments.ProposeWriteOff(op, b.Number, "x")
}
func takeBackWriteOff(*core.Op, db.Bill) error { return errNothingToDo }
func (w *world) mustSend(b db.Bill) bool {
	_, send, err := payments.HowToPay(w.op(), b)
	w.must(err)
	return send
}
