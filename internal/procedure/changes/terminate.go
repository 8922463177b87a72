package changes

import (
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/internal/text/display"
	"mypage/lang"
)

// Grounds lists those on which a contract can be ended.
func Grounds(op *usecase.Op, c *contracts.Contract) ([]billing.Ground, error) {
	main, err := c.MainPlanOn(op, op.Today)
	if err != nil {
		return nil, err
	}
	return c.PlanOn(op.Today).Grounds(main), nil
}

func checkHasGround(op *usecase.Op, c *contracts.Contract, ground billing.Ground) error {
	grounds, err := Grounds(op, c)
	if err != nil {
		return err
	}
	if !slices.Contains(grounds, ground) {
		return fault.Invalid("ground", lang.T("この契約の約款にある事由を選んでください。"))
	}
	return nil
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

// Terminate imposes an end. It returns what became of the bills, if the day has passed.
func Terminate(op *usecase.Op, contractID int64, t Termination) ([]invoicing.Rebilled, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return nil, err
	}
	c, err := contracts.ToChange(op, contractID)
	if err != nil {
		return nil, err
	}
	if t.Reason == "" {
		return nil, errNoReason
	}
	if t.Ground == billing.GroundNotRenewed {
		t.On = c.TermEnd(op.Today) + 1
	}
	alreadyLeft := t.Ground == billing.GroundAbandoned && t.On <= op.Today
	if !alreadyLeft {
		if err := checkAhead(op, c, t.On); err != nil {
			return nil, err
		}
	}
	if err := t.establishGround(op, c); err != nil {
		return nil, err
	}
	summary := lang.F("%s付で解約（%s）", display.Date(t.On), display.Ground(t.Ground))
	if err := op.Audit("contract.terminate", c.CustomerID, summary); err != nil {
		return nil, err
	}
	if alreadyLeft {
		return endPast(op, c, pastEnd{on: t.On, reason: contracts.EndTerminated, why: t.Reason})
	}
	return nil, t.impose(op, c)
}

// establishGround refuses a ground whose conditions are not met. For arrears, it uses the notice up.
func (t Termination) establishGround(op *usecase.Op, c *contracts.Contract) error {
	if err := checkHasGround(op, c, t.Ground); err != nil {
		return err
	}
	deadlineHasPassed := !t.GridDeadline.IsZero() && t.GridDeadline < op.Today
	switch {
	case t.Ground == billing.GroundArrears:
		return closeNotice(op, c)
	case t.Ground == billing.GroundSuspension && !deadlineHasPassed:
		return fault.Invalid("deadline", lang.T(
			"送配電事業者が定めた期日を入力してください。解約できるのは、その翌日からです。",
		))
	case t.Ground.NeedsWarning():
		return checkWarned(op, c, t.Ground)
	}
	return nil
}

// impose books the end, and sends its notice.
func (t Termination) impose(op *usecase.Op, c *contracts.Contract) error {
	noticeID, err := t.noticeID(op, c)
	if err != nil {
		return err
	}
	wasEndOn, wasEndReason, err := cancelLaterEnds(op, c, t.On)
	if err != nil {
		return err
	}
	overtaken, err := overtake(op, c, t.On)
	if err != nil {
		return err
	}
	data := asked{
		EndReason:    t.endReason(),
		WasEndOn:     wasEndOn,
		WasEndReason: wasEndReason,
		Ground:       t.Ground,
		Notice:       noticeID,
		Cancelled:    overtaken.requestIDs,
	}
	facts := t.facts()
	n := newRequest(c, requests.Imposed, t.On, data, facts...)
	n.Facts = append(n.Facts, overtaken.facts...)
	n.State = requests.Booked
	n.Next = lang.F(
		"%sのご契約を、%sに終了します。電気を使い続けるには、ほかの事業者との契約が必要です。理由：%s",
		c.Label(), display.Date(t.On), t.Reason,
	)
	if _, err := addWithEndNotice(op, c, n, documents.Notice(lang.T("契約終了の通知書"), rowsOf(facts))); err != nil {
		return err
	}
	return setEnd(op, c, t.On, data.EndReason)
}

// noticeID returns the id of the notice behind a termination for arrears, and 0 for any other.
func (t Termination) noticeID(op *usecase.Op, c *contracts.Contract) (int64, error) {
	if t.Ground != billing.GroundArrears {
		return 0, nil
	}
	notice, err := op.Q.DecidedRequestAbout(op, requests.Subject(requests.Termination, c.ID))
	if err != nil {
		return 0, fmt.Errorf("load the termination notice: %w", err)
	}
	return notice.ID, nil
}

// cancelLaterEnds withdraws the ends that an imposed one overtakes. They are gone for good,
// so it returns the end from before them, which is all that revoking it would leave.
func cancelLaterEnds(
	op *usecase.Op, c *contracts.Contract, on billing.Date,
) (wasOn billing.Date, wasReason string, err error) {
	ends, err := cancelFrom(op, c, on, requests.End, requests.Imposed)
	if err != nil {
		return 0, "", err
	}
	if len(ends) == 0 {
		return c.EndOn, c.EndReason, nil
	}
	first, err := requests.Data[asked](ends[0])
	if err != nil {
		return 0, "", err
	}
	wasOn, wasReason = first.replaced()
	return wasOn, wasReason, nil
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

func (t Termination) facts() []requests.Fact {
	facts := []requests.Fact{
		requests.Is(lang.T("事由"), display.Ground(t.Ground)),
		requests.Is(lang.T("理由"), lang.Same(t.Reason)),
		requests.Is(lang.T("最後にお使いになれる日"), display.Date(t.On-1)),
	}
	if t.Ground == billing.GroundSuspension {
		facts = append(facts, requests.Is(lang.T("送配電事業者が定めた期日"), display.Date(t.GridDeadline)))
	}
	return facts
}
