package changes

import (
	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
)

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
		return errAlreadyEnded
	}
	return takeBack(op, r, requests.Withdrawn, why)
}

func takeBack(op *usecase.Op, r *requests.Request, to requests.State, why lang.Text) error {
	r.Enclose(notices.Formal{Purpose: notices.ForEnd})
	return dropEnd(op, r, to, lang.Sentences(lang.T("当社からの契約の終了を、取りやめました。"), lang.Sentence(why)))
}

// liftFromOwnEnd revokes an imposed end that the customer has brought forward.
// Their own end stands, under its own name.
func liftFromOwnEnd(
	op *usecase.Op, c *contracts.Contract, imposed *requests.Request, data asked, said lang.Text,
) error {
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
	ownData.EndReason = contracts.EndRequested
	ownData.WasEndOn = data.WasEndOn
	ownData.WasEndReason = data.WasEndReason
	own.SetData(ownData)
	if err := own.Save(op); err != nil {
		return err
	}
	if err := setEnd(op, c, c.EndOn, contracts.EndRequested); err != nil {
		return err
	}
	stands := lang.F("お客さまがお申込みの、%sの終了はそのままです。", display.Date(c.EndOn))
	return imposed.Move(op, requests.Withdrawn, lang.Sentences(said, stands))
}
