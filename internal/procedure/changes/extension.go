package changes

import (
	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/internal/text/display"
	"mypage/lang"
)

// RequestExtension asks for 臨時電力 to end later.
func RequestExtension(op *usecase.Op, contractID int64, endOn billing.Date, attested bool) (*requests.Request, error) {
	c, err := contracts.ToChange(op, contractID)
	if err != nil {
		return nil, err
	}
	if err := CheckExtension(op, c, endOn); err != nil {
		return nil, err
	}
	if err := requests.RequireAttestation(attested); err != nil {
		return nil, err
	}
	n := newRequest(c, requests.Extension, endOn, asked{},
		requests.Is(lang.T("いまの終了日"), display.Date(c.EndOn)),
		requests.Is(lang.T("新しい終了日"), display.Date(endOn)),
	)
	return addExplained(op, c, n, documents.Extension(lang.T("期間延長前のご説明"), c.EndOn, endOn))
}

// CheckExtension refuses a day that a contract cannot be extended to.
func CheckExtension(op *usecase.Op, c *contracts.Contract, endOn billing.Date) error {
	if c.EndReason != contracts.EndTemporary {
		return fault.Conflict(lang.T("延長できるのは、期間を決めた臨時電力だけです。"))
	}
	earliest := c.EndOn + 1
	latest := billing.LatestExtension(c.EndOn)
	if endOn < earliest || endOn > latest {
		return fault.Invalid("on", lang.F(
			"延長は1回につき1年未満です。%sから%sまでの日付にしてください。",
			display.Date(earliest), display.Date(latest),
		))
	}
	longer := c.Contract
	longer.EndOn = endOn
	return contracts.CheckPointFree(op, longer)
}

func approveExtension(op *usecase.Op, r *requests.Request, c *contracts.Contract, note lang.Text) error {
	if err := CheckExtension(op, c, r.EffectiveOn); err != nil {
		return err
	}
	was := c.EndOn
	if err := setEnd(op, c, r.EffectiveOn, contracts.EndTemporary); err != nil {
		return err
	}
	document := documents.Extension(lang.T("期間延長のお知らせ"), was, c.EndOn)
	if err := enclose(op, r, c, notices.ForChange, document); err != nil {
		return err
	}
	said := lang.F("終了日を%sに延ばしました。", display.Date(c.EndOn))
	return r.Move(op, requests.Done, lang.Sentences(said, note))
}
