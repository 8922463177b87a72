package changes

import (
	"context"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// ReviewTerminations takes back the imposed ends that must not go ahead: one whose arrears are paid,
// and one that the customer was not told of before its day. It runs before booked changes are completed.
func ReviewTerminations(ctx context.Context, app *usecase.App) error {
	return app.Batches(ctx, func(op *usecase.Op, after int64) (last int64, err error) {
		booked, err := op.Q.RequestsOfKind(op, string(requests.Imposed), string(requests.Booked), after)
		if err != nil {
			return 0, err
		}
		for _, row := range booked {
			r, err := requests.Load(op, row)
			if err != nil {
				return 0, err
			}
			if err := reviewTermination(op, r); err != nil {
				return 0, err
			}
			last = row.ID
		}
		return last, nil
	})
}

// lifting is why an imposed end is taken back.
type lifting struct {
	state requests.State
	// said is for the customer, and cause for staff.
	said, cause lang.Text
}

var (
	paidInTime = lifting{
		state: requests.Withdrawn,
		said:  lang.T("予告したご請求のお支払いを確認しました。"),
		cause: lang.T("予告した請求が、終了日の前にすべて支払われました。"),
	}
	neverTold = lifting{
		state: requests.Lapsed,
		said:  lang.T("終了日の前に、通知をお送りできなかったためです。"),
		cause: lang.T("解約の通知が、終了日の前に発送されませんでした。必要なら、あらためて手続きしてください。"),
	}
)

func reviewTermination(op *usecase.Op, r *requests.Request) error {
	c, data, err := load(op, r)
	if err != nil {
		return err
	}
	if c.EndOn < r.EffectiveOn && c.Ended(op.Today) {
		return nil // it ended sooner, for another reason
	}
	paid, err := noticeIsPaid(op, c, data.Notice)
	if err != nil {
		return err
	}
	if paid {
		return paidInTime.lift(op, r, c)
	}
	// One who has left cannot be told, and island supply begins whatever we send.
	if r.EffectiveOn > op.Today || data.Ground == billing.GroundAbandoned || data.Ground == billing.GroundIsland {
		return nil
	}
	told, err := notices.SentOn(op, c.ID, notices.ForEnd, r.CreatedAt.Date())
	if err != nil || !told.IsZero() && told < r.EffectiveOn {
		return err
	}
	return neverTold.lift(op, r, c)
}

func noticeIsPaid(op *usecase.Op, c *contracts.Contract, noticeID int64) (bool, error) {
	if noticeID == 0 {
		return false, nil
	}
	notice, err := requests.ByID(op, noticeID)
	if err != nil {
		return false, err
	}
	return receivables.NamedBillsArePaid(op, c, notice.Request)
}

func (l lifting) lift(op *usecase.Op, r *requests.Request, c *contracts.Contract) error {
	err := checkNoFinalBill(op, c)
	if err == nil {
		err = takeBack(op, r, l.state, l.said)
	}
	next := lang.T("解約を取りやめました。送配電事業者に連絡してください。")
	if refusal := fault.As(err); refusal != nil {
		next = lang.F("解約を取りやめられません（%s）。お客さまと相談してください。", refusal.Message)
	} else if err != nil {
		return err
	}
	subject := requests.Subject("lifted", r.ID)
	if _, answered, err := db.Optional(op.Q.DecidedRequestAbout(op, subject)); answered || err != nil {
		return err
	}
	return requests.AddTask(op, requests.New{
		CustomerID: c.CustomerID,
		ContractID: c.ID,
		Subject:    subject,
		Facts:      []requests.Fact{c.SiteFact(), requests.Is(lang.T("standing|解約"), lang.List(r.Cite(), display.Date(r.EffectiveOn)))},
		Next:       lang.Sentences(l.cause, next),
	})
}

// checkNoFinalBill refuses once the contract has been billed as ended, as a command can do while no server runs.
func checkNoFinalBill(op *usecase.Op, c *contracts.Contract) error {
	bills, err := invoicing.Monthly(op, c)
	if err == nil && len(bills) > 0 && bills[0].ToOn >= c.EndOn-1 {
		return fault.Conflict(lang.T("最後の請求が発行済みです。"))
	}
	return err
}
