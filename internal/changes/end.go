package changes

import (
	"errors"

	"mypage/billing"
	"mypage/internal/contracts"
	"mypage/internal/core"
	"mypage/internal/fault"
	"mypage/internal/lang"
	"mypage/internal/requests"
	"mypage/internal/say"
)

// RequestEnd books a contract's end. The day itself is not supplied.
func RequestEnd(op *core.Op, contractID int64, on billing.Date, reason string) (*requests.Request, error) {
	c, err := contracts.ToChange(op, contractID)
	if err != nil {
		return nil, err
	}
	if reason == contracts.EndNotRenewed {
		on = c.TermEnd(op.Today) + 1
	}
	if err := errors.Join(checkAhead(op, c, on), WithdrawFrom(op, c, on)); err != nil {
		return nil, err
	}
	if c, err = contracts.ByID(op, c.ID); err != nil {
		return nil, err
	}
	estimate, err := EstimateSettlement(op, c, on, 0)
	if err != nil {
		return nil, err
	}
	n := about(c, requests.End, on, asked{EndReason: reason, WasEndOn: c.EndOn}, requests.Is("理由", "Reason", EndReason(reason)),
		requests.Is("最後にお使いになる日", "Last day of supply", say.Date(on-1)), requests.Is("精算", "Settlement", estimate.Words()))
	n.State, n.Next = requests.Booked, lang.F("%sにご契約を終了します。その前日まで、取り下げることができます。", "Your contract ends on %s. You can withdraw this until the day before.", say.Date(on))
	r, err := requests.Add(op, n)
	if err != nil {
		return nil, err
	}
	c.EndOn, c.EndReason = on, reason
	return r, errors.Join(bookSettlement(op, r, c, 0), c.Save(op))
}

// EndReason says why a contract ends.
func EndReason(reason string) lang.Text {
	switch reason {
	case contracts.EndMoved:
		return lang.T("お引越し", "Moving house")
	case contracts.EndNotRenewed:
		return lang.T("更新しない", "Not renewing")
	case contracts.EndTemporary:
		return lang.T("臨時電力の期間満了", "End of the temporary period")
	case contracts.EndTerminated:
		return lang.T("当社からの解約", "Terminated by us")
	case contracts.EndCooledOff:
		return lang.T("クーリング・オフ", "Cooled off")
	}
	return lang.T("お客さまのお申出", "At your request")
}

// RequestExtension asks for 臨時電力 to end later.
func RequestExtension(op *core.Op, contractID int64, endOn billing.Date, attested bool) (*requests.Request, error) {
	c, err := contracts.ToChange(op, contractID)
	if err != nil {
		return nil, err
	}
	if err := errors.Join(checkExtension(op, c, endOn), requests.RequireAttestation(attested)); err != nil {
		return nil, err
	}
	r, err := requests.Add(op, about(c, requests.Extension, endOn, asked{}, requests.Is("いまの終了日", "Present end", say.Date(c.EndOn)), requests.Is("新しい終了日", "New end", say.Date(endOn))))
	if err != nil {
		return nil, err
	}
	return r, r.KeepAttestation(op, channel(op))
}

func checkExtension(op *core.Op, c *contracts.Contract, endOn billing.Date) error {
	if c.EndReason != contracts.EndTemporary {
		return fault.Conflict(lang.T("延長できるのは、期間を決めた臨時電力だけです。", "Only temporary supply with an agreed period can be extended."))
	}
	if latest := billing.LatestExtension(c.EndOn); endOn <= c.EndOn || endOn > latest {
		return fault.Invalid("on", lang.F("延長は1回につき1年未満です。%sから%sまでの日付にしてください。", "An extension is less than a year. Choose a day from %s to %s.", say.Date(c.EndOn+1), say.Date(latest)))
	}
	longer := c.Contract
	longer.EndOn = endOn
	return contracts.CheckPointFree(op, longer)
}

func extend(op *core.Op, r *requests.Request, c *contracts.Contract, note lang.Text) error {
	if err := checkExtension(op, c, r.EffectiveOn); err != nil {
		return err
	}
	c.EndOn = r.EffectiveOn
	return errors.Join(c.Save(op), r.Move(op, requests.Done, lang.Sentences(lang.F("終了日を%sに延ばしました。", "The contract now ends on %s.", say.Date(c.EndOn)), note)))
}
