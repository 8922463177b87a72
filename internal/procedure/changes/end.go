package changes

import (
	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
)

var endReasons = map[string]lang.Text{
	contracts.EndMoved:       lang.T("お引越し"),
	contracts.EndNotRenewed:  lang.T("更新しない"),
	contracts.EndTemporary:   lang.T("臨時電力の期間満了"),
	contracts.EndTerminated:  lang.T("当社からの解約"),
	contracts.EndCooledOff:   lang.T("reason for an end|クーリング・オフ"),
	contracts.EndByUs:        lang.T("当社から更新しない"),
	contracts.EndIsland:      lang.T("離島等供給の開始"),
	contracts.EndWithMain:    lang.T("常時供給の終了"),
	contracts.EndCancelled:   lang.T("reason for an end|供給開始前の取消"),
	contracts.EndCalledOff:   lang.T("当社からの、供給開始前の取消"),
	contracts.EndNeverFormed: lang.T("お申込みの取り下げ"),
}

// EndReason says why a contract ends.
func EndReason(reason string) lang.Text {
	return endReasons[reason].Or(lang.T("お客さまのお申出"))
}

// RequestEnd books a contract's end. The day itself is not supplied.
func RequestEnd(op *usecase.Op, contractID int64, on billing.Date, reason string) (*requests.Request, error) {
	return ownEnd{on: on, reason: reason}.book(op, contractID)
}

// RequestEndForMove books the end that is part of a move.
func RequestEndForMove(
	op *usecase.Op, contractID int64, on billing.Date, move *requests.Request,
) (*requests.Request, error) {
	return ownEnd{on: on, reason: contracts.EndMoved, partOf: move}.book(op, contractID)
}

// ownEnd is an end that the customer asks for.
type ownEnd struct {
	on     billing.Date
	reason string
	// partOf is the move that it belongs to, if any.
	partOf *requests.Request
}

func (e ownEnd) book(op *usecase.Op, contractID int64) (*requests.Request, error) {
	c, err := contracts.ToChange(op, contractID)
	if err != nil {
		return nil, err
	}
	if e.reason == contracts.EndNotRenewed {
		e.on = c.TermEnd(op.Today) + 1
	}
	if err := checkEndDay(op, c, e.on); err != nil {
		return nil, err
	}
	// The customer may leave sooner than an imposed end, which keeps its name.
	if c.EndIsImposed() {
		e.reason = c.EndReason
	}
	overtaken, err := overtake(op, c, e.on)
	if err != nil {
		return nil, err
	}
	estimate, err := EstimateSettlement(op, c, e.on, noSupply)
	if err != nil {
		return nil, err
	}
	r, err := requests.Add(op, e.request(c, overtaken, estimate))
	if err != nil {
		return nil, err
	}
	if err := bookSettlement(op, r, c, noSupply); err != nil {
		return nil, err
	}
	if err := setEnd(op, c, e.on, e.reason); err != nil {
		return nil, err
	}
	return r, nil
}

func (e ownEnd) request(c *contracts.Contract, overtaken overtaking, estimate Estimate) requests.New {
	data := asked{
		EndReason:    e.reason,
		WasEndOn:     c.EndOn,
		WasEndReason: c.EndReason,
		Cancelled:    overtaken.requestIDs,
	}
	n := newRequest(c, requests.End, e.on, data,
		requests.Is(lang.T("理由"), EndReason(e.reason)),
		requests.Is(lang.T("最後にお使いになる日"), display.Date(e.on-1)),
		requests.Is(lang.T("精算"), estimate.Words()),
	)
	n.Facts = append(n.Facts, overtaken.facts...)
	n.State = requests.Booked
	n.PartOf = e.partOf
	n.Next = lang.F("%sにご契約を終了します。その前日まで、取り下げることができます。", display.Date(e.on))
	return n
}

// checkEndDay is checkAhead, but also points to the errand that fits a day too early.
func checkEndDay(op *usecase.Op, c *contracts.Contract, on billing.Date) error {
	refusal := fault.As(checkAhead(op, c, on))
	if refusal == nil {
		return nil
	}
	var advice lang.Text
	switch {
	case on <= c.StartOn && c.StartOn > op.Today:
		advice = lang.T("1日も使わないときは、「供給開始前に取り消す」をお選びください。")
	case on <= op.Today:
		advice = lang.T(
			"すでに転居されたときは、「問い合わせる」からその日をお知らせください。さかのぼって終了します。",
		)
	default:
		return refusal
	}
	return fault.Invalid("on", lang.Sentences(refusal.Message, advice))
}

// overtaking is what an end has done to the changes that it comes before.
type overtaking struct {
	requestIDs []int64
	// facts name those requests, and the reserves that end too.
	facts []requests.Fact
}

// overtake cancels the changes that an end on a day comes before.
func overtake(op *usecase.Op, c *contracts.Contract, on billing.Date) (overtaking, error) {
	cancelled, err := cancelFrom(op, c, on, requests.Plan, requests.Size, requests.Snow, requests.Extension)
	if err != nil {
		return overtaking{}, err
	}
	reserves, err := reservesEndingWith(op, c, on)
	if err != nil {
		return overtaking{}, err
	}
	done := overtaking{facts: effectsOfEnd(citeAll(cancelled), reserves)}
	for _, r := range cancelled {
		done.requestIDs = append(done.requestIDs, r.ID)
	}
	return done, nil
}

func effectsOfEnd(cancelledRequests, endingReserves lang.Text) []requests.Fact {
	return []requests.Fact{
		requests.Is(lang.T("あわせて取り消すお手続き"), cancelledRequests),
		requests.Is(lang.T("同じ日に終了する予備電力"), endingReserves),
	}
}

// setEnd stores a contract's end, or with a zero day that it has none. Its reserves follow.
func setEnd(op *usecase.Op, c *contracts.Contract, on billing.Date, reason string) error {
	c.EndOn = on
	c.EndReason = reason
	if err := c.Save(op); err != nil {
		return err
	}
	return leadReserves(op, c)
}
