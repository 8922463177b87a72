package changes

import (
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/internal/text/display"
	"mypage/lang"
)

// Complete closes a booked change whose day has come, with the document that is owed after it.
func Complete(op *usecase.Op, r *requests.Request) error {
	if err := op.Actor.Require(access.Admin); err != nil {
		return err
	}
	c, data, err := load(op, r)
	if err != nil {
		return err
	}
	if isKind(r, requests.End, requests.Imposed) {
		return completeEnd(op, r, c)
	}
	if isKind(r, requests.Plan, requests.Size) {
		// Releases before schema 14 could book a size in one unit onto a plan in another.
		if why := whyOutdated(op, c, r, data); !why.IsZero() {
			return lapse(op, c, r, why)
		}
		if err := confirmChange(op, r, c); err != nil {
			return err
		}
	}
	if err := r.Move(op, requests.Done, lang.F("%sから変更しました。", display.Date(r.EffectiveOn))); err != nil {
		return err
	}
	return lapseOutdated(op, c)
}

// confirmChange writes the document of a change that has taken effect,
// and asks staff for any settlement that no formula gives.
func confirmChange(op *usecase.Op, r *requests.Request, c *contracts.Contract) error {
	on := r.EffectiveOn
	before := c.ServiceBefore(r.ID, on)
	after := c.On(on).Service
	if err := enclose(op, r, c, notices.ForChange, documents.AfterChange(before, on)); err != nil {
		return err
	}
	if !reduces(op, before, after) {
		return nil
	}
	return settleByHand(op, c, on, after.Size)
}

func completeEnd(op *usecase.Op, r *requests.Request, c *contracts.Contract) error {
	if isKind(r, requests.End) {
		if err := settleByHand(op, c, r.EffectiveOn, noSupply); err != nil {
			return err
		}
	}
	// An imposed end that the customer's own came before has nothing left to say.
	if r.EffectiveOn > c.EndOn {
		return r.MoveQuietly(op, requests.Done, lang.F("ご契約は、%sに終了しています。", display.Date(c.EndOn)))
	}
	return r.Move(op, requests.Done, lang.F(
		"%sにご契約が終了しました。最後のご請求は、検針値がそろいしだいお知らせします。",
		display.Date(r.EffectiveOn),
	))
}
