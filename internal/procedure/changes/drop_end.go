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
	"mypage/lang"
)

var errNextOccupant = fault.Conflict(lang.T(
	"この場所では次の方のご契約が決まっているため、終了を取りやめられません。お問い合わせください。",
))

// replaced returns the end that an end replaced. Before schema 14, that could only be a temporary period's.
func (a asked) replaced() (on billing.Date, reason string) {
	if a.WasEndOn.IsZero() {
		return 0, ""
	}
	return a.WasEndOn, cmp.Or(a.WasEndReason, contracts.EndTemporary)
}

// CheckEndCanBeDropped refuses to call an end off once a next occupant has a contract.
func CheckEndCanBeDropped(op *usecase.Op, end *requests.Request) error {
	c, data, err := load(op, end)
	if err != nil {
		return err
	}
	runningOn := c.Contract
	runningOn.EndOn, _ = data.replaced()
	others, err := contracts.Overlapping(op, runningOn)
	if err != nil {
		return err
	}
	if len(others) > 0 && c.EndReason != contracts.EndWithMain {
		return errNextOccupant
	}
	return nil
}

// dropEnd closes a booked end, and gives the contract back the end that it had before, if any.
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

	r.State = string(to) // what is offered again depends on how the end is closed
	offers, err := OffersAgain(op, r)
	if err != nil {
		return err
	}
	for _, offer := range offers {
		invitation := lang.F("終了にともない取り消した%sは、あらためてお申し込みいただけます。", offer.Was)
		said = lang.Sentences(said, invitation)
	}
	return r.Move(op, to, said)
}

// Offer is a change that an end cancelled, and the page on which to ask for it again.
type Offer struct {
	Was  lang.Text
	Path string
}

// OffersAgain lists the changes that an end had cancelled, once that end is itself withdrawn.
func OffersAgain(op *usecase.Op, end *requests.Request) ([]Offer, error) {
	if !isKind(end, requests.End, requests.Imposed) || !end.Is(requests.Withdrawn) {
		return nil, nil
	}
	c, data, err := load(op, end)
	if err != nil {
		return nil, err
	}
	if c.Ended(op.Today) {
		return nil, nil
	}
	var offers []Offer
	for _, id := range data.Cancelled {
		r, err := requests.ByID(op, id)
		if err != nil {
			return nil, err
		}
		askedAgain, err := requests.About(op, r.Subject)
		if err != nil {
			return nil, err
		}
		if askedAgain != nil {
			continue
		}
		change, err := requests.Data[asked](r)
		if err != nil {
			return nil, err
		}
		offers = append(offers, Offer{Was: r.Cite(), Path: contractPath(c) + pageFor(r, change)})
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
