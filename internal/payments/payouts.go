package payments

import (
	"cmp"
	"encoding/json"
	"errors"
	"slices"

	"mypage/internal/banks"
	"mypage/internal/contracts"
	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/fault"
	"mypage/internal/lang"
	"mypage/internal/ledger"
	"mypage/internal/notices"
	"mypage/internal/requests"
	"mypage/internal/say"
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
)

const payoutPurpose = "payout"

// PayoutState names where a payout stands.
func PayoutState(p db.Payout) lang.Text {
	switch {
	case p.State == Done:
		return lang.F("%sに完了", "Done on %s", say.Date(p.ClosedOn))
	case p.State == Declined:
		return lang.T("取り消し", "Declined")
	case p.Kind == Refund && p.Sealed == "":
		return lang.T("返金先の口座待ち", "Waiting for an account")
	case p.State == Proposed:
		return lang.T("承認待ち", "Waiting for approval")
	}
	return lang.T("お振込みの準備中", "About to be paid")
}

func needsSecond(op *core.Op, yen int64) bool {
	return yen > op.App.Settings.Policy.SecondApproverAbove
}

func addPayout(op *core.Op, p db.AddPayoutParams) (db.Payout, error) {
	if p.State, p.CreatedAt = Owed, op.Instant(); needsSecond(op, p.Amount) {
		p.State = Proposed
	}
	if op.Actor.Kind == core.Staff {
		p.ProposerID = op.Actor.UserID
	}
	payout, err := op.Q.AddPayout(op, p)
	return payout, errors.Join(err, auditPayout(op, payout))
}

func auditPayout(op *core.Op, p db.Payout) error {
	return op.Audit("payout."+p.Kind, p.CustomerID, lang.F("%s %s：%s", "%s of %s: %s", PayoutKind(p), say.Yen(p.Amount), PayoutState(p)))
}

// PayoutKind names a payout.
func PayoutKind(p db.Payout) lang.Text {
	if p.Kind == WriteOff {
		return lang.T("貸倒れ", "Write-off")
	}
	return lang.T("返金", "Refund")
}

// OweRefund sets money aside after a cooling-off, as far as other bills have not used it.
func OweRefund(op *core.Op, customerID, yen int64) error {
	credit, err := ledger.Credit(op, customerID)
	if yen = min(yen, credit); err != nil || yen <= 0 {
		return err
	}
	_, err = addPayout(op, db.AddPayoutParams{CustomerID: customerID, Kind: Refund, Amount: yen, ReasonText: requests.CoolingOff.Label()})
	return errors.Join(err, ledger.Refund(op, customerID, yen), notices.Send(op, customerID, notices.Notice{Title: lang.T("返金先の口座をお知らせください", "Where shall we send your refund?"), Link: "/payments",
		Body: lang.F("お支払いいただいた%sをお返しします。", "We are returning the %s that you paid.", say.Yen(yen))}))
}

// Refundable returns the customer's credit, and the refunds that still lack an account.
func Refundable(op *core.Op, customerID int64) (credit int64, waiting []db.Payout, err error) {
	credit, creditErr := ledger.Credit(op, customerID)
	waiting, err = op.Q.CustomerPayouts(op, customerID)
	return max(0, credit), slices.DeleteFunc(waiting, func(p db.Payout) bool { return p.Kind != Refund || p.Sealed != "" || !p.ClosedOn.IsZero() }), errors.Join(creditErr, err)
}

// RequestRefund sends all that the actor's account is owed to a bank account.
func RequestRefund(op *core.Op, to contracts.BankAccount) (*requests.Request, error) {
	id, sealed := op.Actor.CustomerID, op.App.Secrets.Seal(payoutPurpose, db.JSON(to))
	total, waiting, err := Refundable(op, id)
	if err := errors.Join(op.Actor.MayChange(id), err); err != nil {
		return nil, err
	}
	if total > 0 {
		_, err = addPayout(op, db.AddPayoutParams{CustomerID: id, Kind: Refund, Amount: total, Sealed: sealed, ReasonText: lang.T("お預かり金", "Credit on the account")})
		err = errors.Join(err, ledger.Refund(op, id, total))
	}
	for _, p := range waiting {
		p.Sealed, total = sealed, total+p.Amount
		err = errors.Join(err, savePayout(op, p))
	}
	if total == 0 {
		return nil, fault.Conflict(lang.T("お返しするお金はありません。", "There is nothing to refund."))
	}
	r, addErr := requests.Add(op, requests.New{Kind: requests.Refund, State: requests.Done, CustomerID: id,
		Facts: []requests.Fact{requests.Is("金額", "Amount", say.Yen(total)), requests.Is("返金先", "To", lang.Same(banks.Name(op, to.Bank, to.Branch)+" ****"+to.Number[4:]))},
		Next:  lang.T("お振込みがすみしだい、お知らせします。", "We will tell you when the money has been sent.")})
	return r, errors.Join(err, addErr)
}

// RefundAccount returns where a refund goes, for the staff who pay it.
func RefundAccount(op *core.Op, p db.Payout) (account contracts.BankAccount, err error) {
	if err := op.Actor.Require(core.Billing); err != nil || p.Sealed == "" {
		return account, err
	}
	text, err := op.App.Secrets.Open(payoutPurpose, p.Sealed)
	if err == nil {
		err = json.Unmarshal([]byte(text), &account)
	}
	return account, err
}

// ProposeWriteOff gives up what a bill still has outstanding. A large one waits for a second staff member.
func ProposeWriteOff(op *core.Op, number, reason string) error {
	bill, err := op.Q.OwnBill(op, number, op.Actor.CustomerID)
	if err := errors.Join(op.Actor.Require(core.Billing), err); err != nil {
		return err
	}
	if bill.Outstanding <= 0 {
		return errNotOutstanding
	}
	p, err := addPayout(op, db.AddPayoutParams{CustomerID: bill.CustomerID, BillID: db.Ref(bill.ID), Kind: WriteOff, Amount: bill.Outstanding, ReasonText: lang.Same(reason)})
	if err != nil || p.State == Proposed {
		return err
	}
	return writeOff(op, p)
}

var errNotOutstanding = fault.Conflict(lang.T("この請求には、その額の未払いがありません。", "The bill no longer has that amount outstanding."))

func writeOff(op *core.Op, p db.Payout) error {
	bill, err := op.Q.Bill(op, p.BillID.ID())
	if err != nil || bill.Outstanding < p.Amount {
		return cmp.Or(err, errNotOutstanding)
	}
	p.State, p.ClosedOn = Done, op.Today
	return errors.Join(savePayout(op, p), ledger.Post(op, ledger.Entry{CustomerID: p.CustomerID, BillID: bill.ID, Kind: ledger.KindWriteOff, Amount: -p.Amount, On: op.Today}))
}

func savePayout(op *core.Op, p db.Payout) error {
	return errors.Join(op.Q.SavePayout(op, db.SavePayoutParams{ID: p.ID, State: p.State, Sealed: p.Sealed, ApproverID: p.ApproverID, ClosedOn: p.ClosedOn}), auditPayout(op, p))
}

// MovePayout takes a payout to its next state: Owed approves it, Done says that it was paid, Declined drops it.
func MovePayout(op *core.Op, id int64, to string) error {
	p, err := op.Q.Payout(op, id)
	if err := errors.Join(op.Actor.Require(core.Billing), err); err != nil {
		return err
	}
	// With no staff proposer, the two people are the one who approves and the one who pays.
	first := cmp.Or(p.ProposerID, p.ApproverID)
	switch {
	case to == Declined && p.ClosedOn.IsZero():
		if p.State, p.ClosedOn = Declined, op.Today; p.Kind == Refund {
			err = errors.Join(ledger.Post(op, ledger.Entry{CustomerID: p.CustomerID, Kind: ledger.KindRefund, Amount: -p.Amount, On: op.Today}), ledger.UseCredit(op, p.CustomerID, 0, op.Today))
		}
	case (to != Owed || p.State != Proposed) && (to != Done || p.State != Owed):
		return fault.Conflict(lang.F("すでに状態が変わっています（%s）。", "It has moved on already (%s).", PayoutState(p)))
	case first != 0 && first == op.Actor.UserID && (to == Owed || p.ProposerID == 0):
		return fault.Conflict(lang.T("この金額には、もう1人の担当者が必要です。", "This amount needs a second staff member."))
	case to == Owed:
		if p.State, p.ApproverID = Owed, op.Actor.UserID; p.Kind == WriteOff {
			return writeOff(op, p)
		}
	case p.Sealed == "":
		return fault.Conflict(lang.T("返金先の口座が、まだ届いていません。", "The customer has not yet given an account."))
	default:
		p.State, p.ClosedOn = Done, op.Today
		err = notices.Send(op, p.CustomerID, notices.Notice{Title: lang.T("返金しました", "Your refund has been sent"), Link: "/payments",
			Body: lang.F("%sを、ご指定の口座に振り込みました。", "We have sent %s to your account.", say.Yen(p.Amount))})
	}
	return errors.Join(err, savePayout(op, p))
}
