package changes

import (
	"errors"
	"slices"

	"mypage/billing"
	"mypage/internal/contracts"
	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/fault"
	"mypage/internal/lang"
	"mypage/internal/notices"
	"mypage/internal/receivables"
	"mypage/internal/requests"
	"mypage/internal/say"
)

var errNoArrears = fault.Conflict(lang.T("解約できるほど遅れている請求はありません（選択約款のプランは、支払期日から20日を過ぎてからです）。",
	"No bill is late enough to allow termination (snow and night plans have 20 days after the due date)."))

// GiveTerminationNotice warns that the contract may be terminated for arrears once the notice has run.
func GiveTerminationNotice(op *core.Op, contractID int64) (*requests.Request, error) {
	c, err := contracts.ToChange(op, contractID)
	if err := errors.Join(op.Actor.Require(core.Billing), err); err != nil {
		return nil, err
	}
	owed, err := receivables.TerminableArrears(op, c)
	if err != nil {
		return nil, err
	}
	if owed == 0 {
		return nil, errNoArrears
	}
	on := op.Today + billing.TerminationNoticeDays + 1
	n := about(c, requests.Termination, on, asked{}, requests.Is("お支払いが遅れている額", "Overdue", say.Yen(owed)))
	n.State, n.Next = requests.Waiting, lang.F("%sのお支払いを確認できていません。%sまでにお支払いがないときは、電気のご契約を解約することがあります。お支払いが難しいときは、ご相談ください。",
		"We have not received %s. Unless it is paid by %s, we may terminate your contract. If paying is hard, please talk to us.", say.Yen(owed), say.Date(on-1))
	return requests.Add(op, n)
}

// Ground is why the retailer ends a contract.
type Ground string

// The grounds.
const (
	GroundArrears Ground = "arrears"
	// GroundMisuse is a wrong purpose or wrong hours, and needs a warning first.
	GroundMisuse    Ground = "misuse"
	GroundBreach    Ground = "breach"
	GroundAbandoned Ground = "abandoned"
)

// Warn records a warning about a contract's purpose or hours, and sends it.
func Warn(op *core.Op, contractID int64, words string) error {
	c, err := contracts.ToChange(op, contractID)
	if err := errors.Join(op.Actor.Require(core.Support), err); err != nil {
		return err
	}
	return errors.Join(op.Q.AddNote(op, db.AddNoteParams{CustomerID: c.CustomerID, ContractID: db.Ref(c.ID), ActorName: op.Actor.Name, Body: words, CreatedAt: op.Instant()}),
		notices.Send(op, c.CustomerID, notices.Notice{Title: lang.T("電気のお使い方についての警告", "A warning about your use of power"), Link: "/contracts",
			Body: lang.Sentences(lang.Same(words), lang.T("改められないときは、ご契約を解約することがあります。", "If this goes on, we may terminate the contract."))}),
		op.Audit("contract.warn", c.CustomerID, lang.T("警告を記録", "Recorded a warning")))
}

// Terminate ends a contract on the retailer's side.
func Terminate(op *core.Op, contractID int64, ground Ground, on billing.Date, reason string) error {
	c, err := contracts.ToChange(op, contractID)
	if err := errors.Join(op.Actor.Require(core.Billing), err); err != nil {
		return err
	}
	if err := checkAhead(op, c, on); err != nil {
		return err
	}
	if err := checkGround(op, c, ground); err != nil {
		return err
	}
	if err := WithdrawFrom(op, c, on, requests.End); err != nil {
		return err
	}
	c.EndOn, c.EndReason = on, contracts.EndTerminated
	return errors.Join(c.Save(op), op.Audit("contract.terminate", c.CustomerID, lang.F("%s付で解約（%s）", "Terminated from %s (%s)", say.Date(on), ground)),
		notices.Send(op, c.CustomerID, notices.Notice{Title: lang.T("ご契約の解約について", "Your contract is being terminated"), Link: "/contracts",
			Body: lang.F("%sのご契約を、%sに終了します。電気を使い続けるには、ほかの小売電気事業者との契約が必要です。理由：%s",
				"The contract for %s ends on %s. To keep your power on, you need another supplier. Reason: %s", c.Label(), say.Date(on), reason)}))
}

func checkGround(op *core.Op, c *contracts.Contract, ground Ground) error {
	switch ground {
	case GroundArrears:
		notice, noticeErr := requests.About(op, requests.Subject(requests.Termination, c.ID))
		owed, err := receivables.TerminableArrears(op, c)
		switch {
		case noticeErr != nil || err != nil:
			return errors.Join(noticeErr, err)
		case owed == 0:
			return errNoArrears
		case notice == nil:
			return fault.Invalid("ground", lang.T("先に、解約の予告を送ってください。", "Send a termination notice first."))
		case op.Today < notice.EffectiveOn:
			return fault.Invalid("ground", lang.F("予告の期間中です。%sから解約できます。", "The notice is still running. You can terminate from %s.", say.Date(notice.EffectiveOn)))
		}
		return notice.Move(op, requests.Done, lang.T("期日までにお支払いがありませんでした。", "It was not paid in time."))
	case GroundMisuse:
		notes, err := op.Q.Notes(op, c.CustomerID)
		if err == nil && !slices.ContainsFunc(notes, func(n db.Note) bool { return n.ContractID.ID() == c.ID && n.CreatedAt.Date() < op.Today }) {
			return fault.Invalid("ground", lang.T("用途や時間の違反で解約するには、前日までに記録した警告が必要です。", "This ground needs a warning, recorded on an earlier day."))
		}
		return err
	case GroundBreach, GroundAbandoned:
		return nil
	}
	return fault.Invalid("ground", lang.T("理由を選んでください。", "Choose a ground."))
}
