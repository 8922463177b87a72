package payments

import (
	"fmt"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/money/ledger"
	"mypage/internal/money/receivables"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// The kinds of payout.
const (
	Refund   = "refund"
	WriteOff = "write_off"
)

// The states of a payout.
const (
	// Proposed waits for a second staff member.
	Proposed = "proposed"
	// Owed is a refund that is ready to be paid.
	Owed     = "owed"
	Done     = "done"
	Declined = "declined"
	// Undone is a write-off that was taken back.
	Undone = "undone"
)

var errSamePerson = fault.Conflict(lang.T("この金額には、もう1人の担当者が必要です。"))

// PayoutKind names a payout.
func PayoutKind(payout db.Payout) lang.Text {
	if payout.Kind == WriteOff {
		return lang.T("貸倒れ")
	}
	return lang.T("返金")
}

// PayoutState names where a payout stands.
func PayoutState(payout db.Payout) lang.Text {
	switch {
	case payout.State == Done:
		return lang.F("%sに完了", display.Date(payout.ClosedOn))
	case payout.State == Declined, payout.State == Undone:
		return lang.T("取り消し")
	case payout.Kind == Refund && !hasAccount(payout):
		return lang.T("返金先の口座待ち")
	case payout.State == Proposed:
		return lang.T("承認待ち")
	case payout.BatchID != noBatch:
		return lang.T("銀行に振込を依頼済み")
	}
	return lang.T("お振込みの準備中")
}

// addPayout stores a payout. It waits for a second staff member if the amount at stake is large.
func addPayout(op *usecase.Op, atStake int64, params db.AddPayoutParams) (db.Payout, error) {
	params.CreatedAt = op.Instant()
	params.State = Owed
	if atStake > op.App.Settings.Policy.SecondApproverAbove {
		params.State = Proposed
	}
	if op.Actor.Kind == access.Staff {
		params.ProposerID = op.Actor.UserID
	}
	payout, err := op.Q.AddPayout(op, params)
	if err != nil {
		return db.Payout{}, fmt.Errorf("store the payout: %w", err)
	}
	if err := auditPayout(op, payout); err != nil {
		return db.Payout{}, err
	}
	return payout, nil
}

func savePayout(op *usecase.Op, payout db.Payout) error {
	err := op.Q.SavePayout(op, db.SavePayoutParams{
		ID:         payout.ID,
		State:      payout.State,
		Sealed:     payout.Sealed,
		ApproverID: payout.ApproverID,
		ClosedOn:   payout.ClosedOn,
	})
	if err != nil {
		return fmt.Errorf("save the payout: %w", err)
	}
	return auditPayout(op, payout)
}

// closePayout leaves a payout in its last state, as of today.
func closePayout(op *usecase.Op, payout db.Payout, state string) error {
	payout.State = state
	payout.ClosedOn = op.Today
	return savePayout(op, payout)
}

func auditPayout(op *usecase.Op, payout db.Payout) error {
	summary := lang.F("payout|%s %s：%s", PayoutKind(payout), display.Yen(payout.Amount), PayoutState(payout))
	return op.Audit("payout."+payout.Kind, payout.CustomerID, summary)
}

// MovePayout takes a payout to its next state: Owed approves it, Done says that it was paid, Declined drops it.
func MovePayout(op *usecase.Op, id int64, to string) error {
	if err := op.Actor.Require(access.Billing); err != nil {
		return err
	}
	payout, err := op.Q.Payout(op, id)
	if err != nil {
		return fmt.Errorf("load payout %d: %w", id, err)
	}
	if payout.State == Owed {
		if err := checkNotAtBank(op, payout); err != nil {
			return err
		}
	}
	switch {
	case to == Declined && payout.ClosedOn.IsZero():
		return declinePayout(op, payout)
	case to == Owed && payout.State == Proposed:
		return approvePayout(op, payout)
	case to == Done && payout.State == Owed:
		return markRefundSent(op, payout)
	}
	return fault.Conflict(lang.F("すでに状態が変わっています（%s）。", PayoutState(payout)))
}

func isActor(op *usecase.Op, userID int64) bool { return userID != 0 && userID == op.Actor.UserID }

func approvePayout(op *usecase.Op, payout db.Payout) error {
	if isActor(op, payout.ProposerID) {
		return errSamePerson
	}
	payout.State = Owed
	payout.ApproverID = op.Actor.UserID
	if payout.Kind == WriteOff {
		return carryOutWriteOff(op, payout)
	}
	return savePayout(op, payout)
}

// needsAnotherSender holds that with no staff proposer, the two people are the one who approves and the one who pays.
func needsAnotherSender(op *usecase.Op, refund db.Payout) bool {
	return refund.ProposerID == 0 && isActor(op, refund.ApproverID)
}

func markRefundSent(op *usecase.Op, refund db.Payout) error {
	if needsAnotherSender(op, refund) {
		return errSamePerson
	}
	if !hasAccount(refund) {
		return fault.Conflict(lang.T("返金先の口座が、まだ届いていません。"))
	}
	return closeRefund(op, refund)
}

func closeRefund(op *usecase.Op, refund db.Payout) error {
	if err := closePayout(op, refund, Done); err != nil {
		return err
	}
	return notices.Send(op, refund.CustomerID, notices.Notice{
		Title: lang.T("返金しました"),
		Body:  lang.F("%sを、ご指定の口座に振り込みました。", display.Yen(refund.Amount)),
		Link:  paymentsLink,
	})
}

func declinePayout(op *usecase.Op, payout db.Payout) error {
	if err := closePayout(op, payout, Declined); err != nil {
		return err
	}
	if payout.Kind != Refund {
		return nil // a write-off reaches the ledger only once it is approved
	}
	if err := ledger.CancelRefund(op, payout.CustomerID, payout.Amount); err != nil {
		return err
	}
	return receivables.Review(op, payout.CustomerID)
}
