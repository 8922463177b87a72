package changes

import (
	"cmp"
	"fmt"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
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
	return requestEnd(op, contractID, on, reason, nil)
}

// RequestEndForMove books the end that is part of a move.
func RequestEndForMove(op *usecase.Op, contractID int64, on billing.Date, move *requests.Request) (*requests.Request, error) {
	return requestEnd(op, contractID, on, contracts.EndMoved, move)
}

func requestEnd(op *usecase.Op, contractID int64, on billing.Date, reason string, move *requests.Request) (*requests.Request, error) {
	c, err := contracts.ToChange(op, contractID)
	if err != nil {
		return nil, err
	}
	if reason == contracts.EndNotRenewed {
		on = c.TermEnd(op.Today) + 1
	}
	if err := checkEndDay(op, c, on); err != nil {
		return nil, err
	}
	// The customer may leave sooner than an imposed end, which keeps its name.
	if c.EndIsImposed() {
		reason = c.EndReason
	}
	data := asked{EndReason: reason, WasEndOn: c.EndOn, WasEndReason: c.EndReason}
	effects, err := data.overtake(op, c, on)
	if err != nil {
		return nil, err
	}
	estimate, err := EstimateSettlement(op, c, on, 0)
	if err != nil {
		return nil, err
	}
	n := about(c, requests.End, on, data,
		requests.Is(lang.T("理由"), EndReason(reason)),
		requests.Is(lang.T("最後にお使いになる日"), display.Date(on-1)),
		requests.Is(lang.T("精算"), estimate.Words()))
	n.Facts = append(n.Facts, effects...)
	n.State, n.PartOf = requests.Booked, move
	n.Next = lang.F("%sにご契約を終了します。その前日まで、取り下げることができます。", display.Date(on))
	r, err := requests.Add(op, n)
	if err != nil {
		return nil, err
	}
	if err := bookSettlement(op, r, c, 0); err != nil {
		return nil, err
	}
	return r, setEnd(op, c, on, reason)
}

// checkEndDay also points to the errand that fits a day too early.
func checkEndDay(op *usecase.Op, c *contracts.Contract, on billing.Date) error {
	refusal := fault.As(checkAhead(op, c, on))
	switch {
	case refusal == nil:
		return nil
	case on <= c.StartOn && c.StartOn > op.Today:
		return fault.Invalid("on", lang.Sentences(refusal.Message,
			lang.T("1日も使わないときは、「供給開始前に取り消す」をお選びください。")))
	case on <= op.Today:
		return fault.Invalid("on", lang.Sentences(refusal.Message,
			lang.T("すでに転居されたときは、「問い合わせる」からその日をお知らせください。さかのぼって終了します。")))
	}
	return refusal
}

// overtake cancels the changes that an end on a day comes before. Its facts say so, and name the reserves that end too.
func (a *asked) overtake(op *usecase.Op, c *contracts.Contract, on billing.Date) ([]requests.Fact, error) {
	overtaken, err := cancelFrom(op, c, on, requests.Plan, requests.Size, requests.Snow, requests.Extension)
	if err != nil {
		return nil, err
	}
	var cancelled []lang.Text
	for _, r := range overtaken {
		a.Cancelled = append(a.Cancelled, r.ID)
		cancelled = append(cancelled, r.Cite())
	}
	ending, err := reservesEndingWith(op, c, on)
	return []requests.Fact{
		requests.Is(lang.T("あわせて取り消すお手続き"), lang.List(cancelled...)),
		requests.Is(lang.T("同じ日に終了する予備電力"), ending),
	}, err
}

// cancelFrom withdraws a contract's requests of some kinds that would take effect on or after a day.
// It leaves the contract's end to its caller, so no next occupant can stand in its way.
func cancelFrom(op *usecase.Op, c *contracts.Contract, day billing.Date, kinds ...requests.Kind) (cancelled []*requests.Request, err error) {
	live, err := requests.Live(op, c.Contract)
	if err != nil {
		return nil, err
	}
	for _, r := range live {
		if !isKind(r, kinds...) || r.EffectiveOn < day {
			continue
		}
		if err := cancel(op, c, r, requests.Withdrawn, lang.T("ご契約の終了にともない、取り下げました。")); err != nil {
			return nil, err
		}
		cancelled = append(cancelled, r)
	}
	return cancelled, nil
}

// everyBooking lists the kinds of request that an end which the customer did not book overtakes.
var everyBooking = []requests.Kind{requests.Plan, requests.Size, requests.Snow, requests.Extension, requests.End, requests.Imposed}

// setEnd stores a contract's end, or with a zero day that it has none. Its reserves follow.
func setEnd(op *usecase.Op, c *contracts.Contract, on billing.Date, reason string) error {
	c.EndOn, c.EndReason = on, reason
	if err := c.Save(op); err != nil {
		return err
	}
	return leadReserves(op, c)
}

// replaced returns the end that an end replaced. Before schema 14, that could only be a temporary period's.
func (a asked) replaced() (on billing.Date, reason string) {
	if a.WasEndOn.IsZero() {
		return 0, ""
	}
	return a.WasEndOn, cmp.Or(a.WasEndReason, contracts.EndTemporary)
}

var errNextOccupant = fault.Conflict(lang.T("この場所では次の方のご契約が決まっているため、終了を取りやめられません。お問い合わせください。"))

// CheckEndCanBeDropped refuses to call an end off once a next occupant has a contract.
func CheckEndCanBeDropped(op *usecase.Op, end *requests.Request) error {
	c, data, err := load(op, end)
	if err != nil {
		return err
	}
	c.EndOn, _ = data.replaced()
	others, err := contracts.Overlapping(op, c.Contract)
	if err == nil && len(others) > 0 && c.EndReason != contracts.EndWithMain {
		return errNextOccupant
	}
	return err
}

func dropEnd(op *usecase.Op, r *requests.Request, to requests.State, said lang.Text) error {
	c, data, err := load(op, r)
	if err != nil {
		return err
	}
	if isKind(r, requests.Imposed) && c.EndOn < r.EffectiveOn {
		return liftFromOwnEnd(op, c, r, data, said)
	}
	if err := CheckEndCanBeDropped(op, r); err != nil {
		return err
	}
	if r.PartOfID != 0 {
		if err := customers.KeepPost(op, c.CustomerID, r.EffectiveOn); err != nil {
			return err
		}
	}
	if err := unbook(op, c, r); err != nil {
		return err
	}
	on, reason := data.replaced()
	if err := setEnd(op, c, on, reason); err != nil {
		return err
	}
	if err := FollowMain(op, c); err != nil {
		return err
	}
	r.State = string(to)
	offers, err := OffersAgain(op, r)
	if err != nil {
		return err
	}
	for _, offer := range offers {
		said = lang.Sentences(said, lang.F("終了にともない取り消した%sは、あらためてお申し込みいただけます。", offer.Was))
	}
	return r.Move(op, to, said)
}

// Offer is a change that an end cancelled, and the page on which to ask for it again.
type Offer struct {
	Was  lang.Text
	Path string
}

// OffersAgain lists the changes that an end had cancelled, once that end is itself withdrawn.
func OffersAgain(op *usecase.Op, end *requests.Request) (offers []Offer, err error) {
	if !isKind(end, requests.End, requests.Imposed) || !end.Is(requests.Withdrawn) {
		return nil, nil
	}
	c, data, err := load(op, end)
	if err != nil || c.Ended(op.Today) {
		return nil, err
	}
	for _, id := range data.Cancelled {
		r, err := requests.ByID(op, id)
		if err != nil {
			return nil, err
		}
		if again, err := requests.About(op, r.Subject); err != nil {
			return nil, err
		} else if again != nil {
			continue
		}
		change, err := requests.Data[asked](r)
		if err != nil {
			return nil, err
		}
		offers = append(offers, Offer{Was: r.Cite(), Path: fmt.Sprint("/contracts/", c.ID, pageFor(r, change))})
	}
	return offers, nil
}

func pageFor(r *requests.Request, change asked) string {
	switch requests.Kind(r.Kind) {
	case requests.Plan:
		return "/plan?plan=" + change.Service.Plan
	case requests.Size:
		return fmt.Sprint("/size?size=", change.Service.Size)
	case requests.Snow:
		return "/snow"
	default:
		return "/extend"
	}
}

func completeEnd(op *usecase.Op, r *requests.Request, c *contracts.Contract) error {
	if isKind(r, requests.End) {
		if err := settleByHand(op, c, r.EffectiveOn, 0); err != nil {
			return err
		}
	}
	// An imposed end that the customer's own came before has nothing left to say.
	if r.EffectiveOn > c.EndOn {
		return r.MoveQuietly(op, requests.Done, lang.F("ご契約は、%sに終了しています。", display.Date(c.EndOn)))
	}
	return r.Move(op, requests.Done, lang.F("%sにご契約が終了しました。最後のご請求は、検針値がそろいしだいお知らせします。", display.Date(r.EffectiveOn)))
}
