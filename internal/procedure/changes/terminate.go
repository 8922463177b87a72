package changes

import (
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// Grounds lists those on which a contract can be ended.
func Grounds(op *usecase.Op, c *contracts.Contract) ([]billing.Ground, error) {
	main, err := c.MainPlanOn(op, op.Today)
	return c.PlanOn(op.Today).Grounds(main), err
}

func checkHasGround(op *usecase.Op, c *contracts.Contract, ground billing.Ground) error {
	grounds, err := Grounds(op, c)
	if err == nil && !slices.Contains(grounds, ground) {
		return fault.Invalid("ground", lang.T("この契約の約款にある事由を選んでください。"))
	}
	return err
}

// Warn records a warning about a contract's lighting, purpose or hours, and sends it.
func Warn(op *usecase.Op, contractID int64, ground billing.Ground, words string) error {
	if err := op.Actor.Require(access.Support); err != nil {
		return err
	}
	c, err := contracts.ToChange(op, contractID)
	if err != nil {
		return err
	}
	if err := checkHasGround(op, c, ground); err != nil {
		return err
	}
	if !ground.NeedsWarning() {
		return fault.Invalid("ground", lang.T("この事由に、警告は要りません。"))
	}
	note := db.AddNoteParams{CustomerID: c.CustomerID, ContractID: db.Ref(c.ID), ActorName: op.Actor.Name, Body: words, Ground: ground, CreatedAt: op.Instant()}
	if err := op.Q.AddNote(op, note); err != nil {
		return err
	}
	if err := op.Audit("contract.warn", c.CustomerID, lang.T("警告を記録")); err != nil {
		return err
	}
	return notices.Send(op, c.CustomerID, notices.Notice{
		Title: lang.T("電気のお使い方についての警告"),
		Body: lang.Sentences(lang.F("%s：%s。", c.Label(), display.Evasion(billing.Evasion(ground))), lang.Sentence(lang.Same(words)),
			lang.T("改められないときは、ご契約を解約したり、約款により違約金をいただいたりすることがあります。")),
		Link:   "/contracts",
		Formal: notices.Formal{Purpose: notices.ForWarning, ContractID: c.ID},
	})
}

// Termination ends a contract on the retailer's side.
type Termination struct {
	Ground billing.Ground
	// On is the first day without supply. It may have passed if the customer left without notice.
	// An objection to the renewal takes no day, as the contract ends with its term.
	On     billing.Date
	Reason string
	// GridDeadline is the day by which the grid wanted the cause of its suspension removed.
	GridDeadline billing.Date
}

func (t Termination) endReason() string {
	switch t.Ground {
	case billing.GroundNotRenewed:
		return contracts.EndByUs
	case billing.GroundIsland:
		return contracts.EndIsland
	default:
		return contracts.EndTerminated
	}
}

// Terminate imposes an end. It returns what became of the bills, if the day has passed.
func Terminate(op *usecase.Op, contractID int64, t Termination) ([]invoicing.Rebilled, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return nil, err
	}
	c, err := contracts.ToChange(op, contractID)
	if err != nil {
		return nil, err
	}
	if t.Ground == billing.GroundNotRenewed {
		t.On = c.TermEnd(op.Today) + 1
	}
	past := t.Ground == billing.GroundAbandoned && t.On <= op.Today
	if err := checkAhead(op, c, t.On); err != nil && !past {
		return nil, err
	}
	if err := t.checkGround(op, c); err != nil {
		return nil, err
	}
	if err := op.Audit("contract.terminate", c.CustomerID, lang.F("%s付で解約（%s）", display.Date(t.On), display.Ground(t.Ground))); err != nil {
		return nil, err
	}
	if past {
		return endPast(op, c, pastEnd{on: t.On, reason: contracts.EndTerminated, why: t.Reason})
	}
	return nil, t.impose(op, c)
}

func (t Termination) checkGround(op *usecase.Op, c *contracts.Contract) error {
	if err := checkHasGround(op, c, t.Ground); err != nil {
		return err
	}
	switch {
	case t.Ground == billing.GroundArrears:
		return closeNotice(op, c)
	case t.Ground == billing.GroundSuspension && (t.GridDeadline.IsZero() || t.GridDeadline >= op.Today):
		return fault.Invalid("deadline", lang.T("送配電事業者が定めた期日を入力してください。解約できるのは、その翌日からです。"))
	case t.Ground.NeedsWarning():
		warned, err := c.Warned(op, t.Ground)
		if err == nil && !warned {
			return fault.Invalid("ground", lang.T("この事由で解約するには、前日までに発送した、同じ事由の警告が必要です。"))
		}
		return err
	}
	return nil
}

func (t Termination) impose(op *usecase.Op, c *contracts.Contract) error {
	data := asked{Ground: t.Ground, EndReason: t.endReason(), WasEndOn: c.EndOn, WasEndReason: c.EndReason}
	if t.Ground == billing.GroundArrears {
		notice, err := op.Q.DecidedRequestAbout(op, requests.Subject(requests.Termination, c.ID))
		if err != nil {
			return err
		}
		data.Notice = notice.ID
	}
	// The ends that it overtakes are gone for good, so revoking it leaves only the one from before them.
	ends, err := cancelFrom(op, c, t.On, requests.End, requests.Imposed)
	if err != nil {
		return err
	}
	if len(ends) > 0 {
		first, err := requests.Data[asked](ends[0])
		if err != nil {
			return err
		}
		data.WasEndOn, data.WasEndReason = first.replaced()
	}
	effects, err := data.overtake(op, c, t.On)
	if err != nil {
		return err
	}
	facts := []requests.Fact{
		requests.Is(lang.T("事由"), display.Ground(t.Ground)),
		requests.Is(lang.T("理由"), lang.Same(t.Reason)),
		requests.Is(lang.T("最後にお使いになれる日"), display.Date(t.On-1)),
	}
	if t.Ground == billing.GroundSuspension {
		facts = append(facts, requests.Is(lang.T("送配電事業者が定めた期日"), display.Date(t.GridDeadline)))
	}
	n := about(c, requests.Imposed, t.On, data, append(facts, effects...)...)
	n.State, n.Quiet = requests.Booked, true
	n.Next = lang.F("%sのご契約を、%sに終了します。電気を使い続けるには、ほかの事業者との契約が必要です。理由：%s", c.Label(), display.Date(t.On), t.Reason)
	r, err := requests.Add(op, n)
	if err != nil {
		return err
	}
	if err := enclose(op, r, c, notices.ForEnd, documents.Notice(lang.T("契約終了の通知書"), rowsOf(facts))); err != nil {
		return err
	}
	if err := r.Acknowledge(op, n.Next); err != nil {
		return err
	}
	return setEnd(op, c, t.On, data.EndReason)
}

// Revocable reports whether staff can still take an imposed end back.
func Revocable(r *requests.Request, today billing.Date) bool {
	return isKind(r, requests.Imposed) && r.Is(requests.Booked) && r.EffectiveOn > today
}

// Revoke takes an imposed end back. The customer hears of it as they heard of the end.
func Revoke(op *usecase.Op, r *requests.Request, why lang.Text) error {
	if err := op.Actor.Require(access.Billing); err != nil {
		return err
	}
	if !Revocable(r, op.Today) {
		return fault.Conflict(lang.T("この契約は、すでに終了しています。"))
	}
	return takeBack(op, r, requests.Withdrawn, why)
}

func takeBack(op *usecase.Op, r *requests.Request, to requests.State, why lang.Text) error {
	r.Enclose(notices.Formal{Purpose: notices.ForEnd})
	return dropEnd(op, r, to, lang.Sentences(lang.T("当社からの契約の終了を、取りやめました。"), lang.Sentence(why)))
}

// liftFromOwnEnd revokes an imposed end that the customer has brought forward. Their own end stands, under its own name.
func liftFromOwnEnd(op *usecase.Op, c *contracts.Contract, imposed *requests.Request, data asked, said lang.Text) error {
	own, err := requests.About(op, requests.Subject(requests.End, c.ID))
	if err != nil {
		return err
	}
	if own == nil {
		return fault.Conflict(lang.F("この契約は、%sに終了します。", display.Date(c.EndOn)))
	}
	ownData, err := requests.Data[asked](own)
	if err != nil {
		return err
	}
	ownData.EndReason, ownData.WasEndOn, ownData.WasEndReason = contracts.EndRequested, data.WasEndOn, data.WasEndReason
	own.SetData(ownData)
	if err := own.Save(op); err != nil {
		return err
	}
	if err := setEnd(op, c, c.EndOn, contracts.EndRequested); err != nil {
		return err
	}
	return imposed.Move(op, requests.Withdrawn, lang.Sentences(said,
		lang.F("お客さまがお申込みの、%sの終了はそのままです。", display.Date(c.EndOn))))
}
