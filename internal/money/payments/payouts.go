package payments

import (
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

// PayoutState names where a payout stands.
func PayoutState(p db.Payout) lang.Text {
	switch {
	case p.State == Done:
		return lang.F("%sに完了", display.Date(p.ClosedOn))
	case p.State == Declined, p.State == Undone:
		return lang.T("取り消し")
	case p.Kind == Refund && p.Sealed == "":
		return lang.T("返金先の口座待ち")
	case p.State == Proposed:
		return lang.T("承認待ち")
	}
	return lang.T("お振込みの準備中")
}

// addPayout stores a payout. It waits for a second staff member if the amount at stake is large.
func addPayout(op *usecase.Op, atStake int64, p db.AddPayoutParams) (db.Payout, error) {
	p.State, p.CreatedAt = Owed, op.Instant()
	if atStake > op.App.Settings.Policy.SecondApproverAbove {
		p.State = Proposed
	}
	if op.Actor.Kind == access.Staff {
		p.ProposerID = op.Actor.UserID
	}
	payout, err := op.Q.AddPayout(op, p)
	if err != nil {
		return payout, err
	}
	return payout, auditPayout(op, payout)
}

func auditPayout(op *usecase.Op, p db.Payout) error {
	return op.Audit("payout."+p.Kind, p.CustomerID, lang.F("payout|%s %s：%s", PayoutKind(p), display.Yen(p.Amount), PayoutState(p)))
}

// PayoutKind names a payout.
func PayoutKind(p db.Payout) lang.Text {
	if p.Kind == WriteOff {
		return lang.T("貸倒れ")
	}
	return lang.T("返金")
}

func savePayout(op *usecase.Op, p db.Payout) error {
	err := op.Q.SavePayout(op, db.SavePayoutParams{ID: p.ID, State: p.State, Sealed: p.Sealed, ApproverID: p.ApproverID, ClosedOn: p.ClosedOn})
	if err != nil {
		return err
	}
	return auditPayout(op, p)
}

// MovePayout takes a payout to its next state: Owed approves it, Done says that it was paid, Declined drops it.
func MovePayout(op *usecase.Op, id int64, to string) error {
	if err := op.Actor.Require(access.Billing); err != nil {
		return err
	}
	p, err := op.Q.Payout(op, id)
	if err != nil {
		return err
	}
	switch {
	case to == Declined && p.ClosedOn.IsZero():
		return decline(op, p)
	case to == Owed && p.State == Proposed:
		return approve(op, p)
	case to == Done && p.State == Owed:
		return markSent(op, p)
	}
	return fault.Conflict(lang.F("すでに状態が変わっています（%s）。", PayoutState(p)))
}

var errSamePerson = fault.Conflict(lang.T("この金額には、もう1人の担当者が必要です。"))

func isActor(op *usecase.Op, userID int64) bool { return userID != 0 && userID == op.Actor.UserID }

func approve(op *usecase.Op, p db.Payout) error {
	if isActor(op, p.ProposerID) {
		return errSamePerson
	}
	p.State, p.ApproverID = Owed, op.Actor.UserID
	if p.Kind == WriteOff {
		return writeOff(op, p)
	}
	return savePayout(op, p)
}

func markSent(op *usecase.Op, p db.Payout) error {
	// With no staff proposer, the two people are the one who approves and the one who pays.
	if p.ProposerID == 0 && isActor(op, p.ApproverID) {
		return errSamePerson
	}
	if p.Sealed == "" {
		return fault.Conflict(lang.T("返金先の口座が、まだ届いていません。"))
	}
	p.State, p.ClosedOn = Done, op.Today
	if err := savePayout(op, p); err != nil {
		return err
	}
	return notices.Send(op, p.CustomerID, notices.Notice{
		Title: lang.T("返金しました"),
		Body:  lang.F("%sを、ご指定の口座に振り込みました。", display.Yen(p.Amount)),
		Link:  "/payments",
	})
}

func decline(op *usecase.Op, p db.Payout) error {
	p.State, p.ClosedOn = Declined, op.Today
	if err := savePayout(op, p); err != nil || p.Kind != Refund {
		return err
	}
	if err := ledger.CancelRefund(op, p.CustomerID, p.Amount); err != nil {
		return err
	}
	return receivables.Review(op, p.CustomerID)
}
