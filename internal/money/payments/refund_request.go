package payments

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/money/ledger"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// RefundBatch is a request to our bank to send refunds. Its states are a debit request's: sent, and then answered
// once staff have seen the money leave, or cancelled.
type RefundBatch struct {
	ID           int64
	PayOn        billing.Date
	Refunds, Yen int64
	State        string
}

// AwaitsResult reports whether the request may still go to the bank, be cancelled, or be marked as paid.
func (b RefundBatch) AwaitsResult() bool { return b.State == BatchSent }

func refundBatchOf(row db.RefundBatch) RefundBatch {
	return RefundBatch{ID: row.ID, PayOn: row.PayOn, Refunds: row.Refunds, Yen: row.Total, State: row.State}
}

// RequestRefunds puts into a new batch every refund that is approved, has an account and is in no other.
// It says which it left out, if any.
func RequestRefunds(op *usecase.Op, on billing.Date) (batch RefundBatch, leftOut lang.Text, err error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return RefundBatch{}, lang.Text{}, err
	}
	if err := checkBankDay(op, on); err != nil {
		return RefundBatch{}, lang.Text{}, err
	}
	refunds, leftOut, err := refundsToSend(op)
	if err != nil {
		return RefundBatch{}, lang.Text{}, err
	}
	if len(refunds) == 0 {
		return RefundBatch{}, lang.Text{}, fault.Conflict(lang.Sentences(lang.T("振り込める返金は、ありません。"), leftOut))
	}
	params := db.AddRefundBatchParams{PayOn: on, Refunds: int64(len(refunds)), CreatedAt: op.Instant()}
	for _, refund := range refunds {
		params.Total += refund.Amount
	}
	row, err := op.Q.AddRefundBatch(op, params)
	if err != nil {
		return RefundBatch{}, lang.Text{}, fmt.Errorf("store the refund request: %w", err)
	}
	if err := putInBatch(op, refunds, row.ID); err != nil {
		return RefundBatch{}, lang.Text{}, err
	}
	summary := lang.F("返金の振込依頼 %d を作成（%d件、%s）", row.ID, row.Refunds, display.Yen(row.Total))
	return refundBatchOf(row), leftOut, op.Audit("refund.request", 0, summary)
}

func refundsToSend(op *usecase.Op) (refunds []db.Payout, leftOut lang.Text, err error) {
	ready, err := op.Q.RefundsToSend(op)
	if err != nil {
		return nil, lang.Text{}, fmt.Errorf("list the refunds to send: %w", err)
	}
	var unfunded, ownApprovals int
	for _, refund := range ready {
		credit, err := ledger.Credit(op, refund.CustomerID)
		if err != nil {
			return nil, lang.Text{}, err
		}
		switch {
		case credit < 0:
			unfunded++
		case needsAnotherSender(op, refund):
			ownApprovals++
		default:
			refunds = append(refunds, refund)
		}
	}
	if unfunded > 0 {
		leftOut = lang.F("入金の取消で不足額のあるお客さまの%d件は、入れていません。", unfunded)
	}
	if ownApprovals > 0 {
		leftOut = lang.Sentences(leftOut, lang.F("ご自身で承認した%d件は、別の担当者の依頼に入ります。", ownApprovals))
	}
	return refunds, leftOut, nil
}

// noBatch is that of a refund that is in no request.
const noBatch = 0

func putInBatch(op *usecase.Op, refunds []db.Payout, batchID int64) error {
	for _, refund := range refunds {
		if err := op.Q.SetPayoutBatch(op, refund.ID, batchID); err != nil {
			return fmt.Errorf("set the request of refund %d: %w", refund.ID, err)
		}
	}
	return nil
}

// RecentRefundBatches lists the latest, newest first.
func RecentRefundBatches(op *usecase.Op) (batches []RefundBatch, err error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return nil, err
	}
	rows, err := op.Q.RefundBatches(op)
	if err != nil {
		return nil, fmt.Errorf("list the refund requests: %w", err)
	}
	for _, row := range rows {
		batches = append(batches, refundBatchOf(row))
	}
	return batches, nil
}

// openRefundBatch loads a request that is still open, with those of its refunds that are.
func openRefundBatch(op *usecase.Op, id int64) (db.RefundBatch, []db.Payout, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return db.RefundBatch{}, nil, err
	}
	batch, err := op.Q.RefundBatch(op, id)
	if err != nil {
		return db.RefundBatch{}, nil, fmt.Errorf("load refund request %d: %w", id, err)
	}
	if batch.State != BatchSent {
		return db.RefundBatch{}, nil, fault.Conflict(lang.F("振込依頼 %d は、振込済みか取消済みです。", id))
	}
	refunds, err := op.Q.UnsentRefundsOfBatch(op, id)
	if err != nil {
		return db.RefundBatch{}, nil, fmt.Errorf("load the refunds of request %d: %w", id, err)
	}
	return batch, refunds, nil
}

// FinishRefunds records that the bank has sent a request's refunds, and tells each customer. It returns how many.
func FinishRefunds(op *usecase.Op, id int64) (int, error) {
	batch, refunds, err := openRefundBatch(op, id)
	if err != nil {
		return 0, err
	}
	if op.Today < batch.PayOn {
		return 0, fault.Conflict(lang.F("振込日（%s）は、まだ来ていません。", display.Date(batch.PayOn)))
	}
	for _, refund := range refunds {
		if err := closeRefund(op, refund); err != nil {
			return 0, err
		}
	}
	return len(refunds), closeRefundBatch(op, id, BatchAnswered, lang.F("返金の振込依頼 %d を振込済みに", id))
}

// CancelRefunds frees the refunds of a request that the bank never got.
func CancelRefunds(op *usecase.Op, id int64) error {
	_, refunds, err := openRefundBatch(op, id)
	if err != nil {
		return err
	}
	if err := putInBatch(op, refunds, noBatch); err != nil {
		return err
	}
	return closeRefundBatch(op, id, BatchCancelled, lang.F("返金の振込依頼 %d を取消", id))
}

func closeRefundBatch(op *usecase.Op, id int64, state string, summary lang.Text) error {
	if err := op.Q.SetRefundBatchState(op, id, state); err != nil {
		return fmt.Errorf("mark refund request %d as %s: %w", id, state, err)
	}
	return op.Audit("refund."+state, 0, summary)
}

// checkNotAtBank keeps a refund that the bank is still to send from being sent by hand too, or turned back into credit.
func checkNotAtBank(op *usecase.Op, refund db.Payout) error {
	if refund.BatchID == noBatch {
		return nil
	}
	batch, err := op.Q.RefundBatch(op, refund.BatchID)
	if err != nil {
		return fmt.Errorf("load refund request %d: %w", refund.BatchID, err)
	}
	if op.Today >= batch.PayOn {
		return nil
	}
	return fault.Conflict(lang.F("この返金は、%sの振込依頼 %d に入っています。銀行に渡す前なら、先に依頼を取り消してください。",
		display.Date(batch.PayOn), batch.ID))
}
