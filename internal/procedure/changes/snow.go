package changes

import (
	"slices"
	"time"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// SetSnowPeriod chooses the minimum-use period, from the next season on.
func SetSnowPeriod(op *usecase.Op, contractID int64, first time.Month) (*requests.Request, error) {
	c, err := contracts.ToChange(op, contractID)
	if err != nil {
		return nil, err
	}
	if c.PlanOn(op.Today).Kind != billing.KindSnow {
		return nil, errWrongPlan
	}
	if !slices.Contains(billing.SnowStarts(), first) {
		return nil, fault.Invalid("first", lang.T("10月から5月の間の、連続する3か月を選んでください。"))
	}
	on := billing.NextSnowSeason(op.Today)
	n := newRequest(c, requests.Snow, on, asked{}, requests.Is(lang.T("最低使用期間"), display.SnowPeriod(first)))
	n.State = requests.Booked
	n.Next = bookedFor(on)
	r, err := requests.Add(op, n)
	if err != nil {
		return nil, err
	}
	err = c.Append(op, db.ContractChange{
		EffectiveOn: on,
		Reason:      contracts.ReasonSnow,
		SnowFrom:    int64(first),
		RequestID:   r.ID,
	})
	if err != nil {
		return nil, err
	}
	return r, nil
}
