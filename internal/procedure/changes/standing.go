package changes

import (
	"context"
	"fmt"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/customer/requests"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// An imposed end stands only while its arrears do, and only if the customer was told of it in time.

// ReviewTerminations takes back the imposed ends that must not go ahead: one whose arrears are paid,
// and one that the customer was not told of before its day. It runs before booked changes are completed.
func ReviewTerminations(ctx context.Context, app *usecase.App) error {
	return app.Batches(ctx, func(op *usecase.Op, after int64) (int64, error) {
		booked, err := op.Q.RequestsOfKind(op, string(requests.Imposed), string(requests.Booked), after)
		if err != nil {
			return 0, fmt.Errorf("load the imposed ends: %w", err)
		}
		var last int64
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
	needsTelling := data.Ground != billing.GroundAbandoned && data.Ground != billing.GroundIsland
	if r.EffectiveOn > op.Today || !needsTelling {
		return nil
	}
	toldOn, err := notices.SentOn(op, c.ID, notices.ForEnd, r.CreatedAt.Date())
	if err != nil {
		return err
	}
	if !toldOn.IsZero() && toldOn < r.EffectiveOn {
		return nil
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

// lifting is why an imposed end is taken back.
type lifting struct {
	state       requests.State
	forCustomer lang.Text
	forStaff    lang.Text
}

var (
	paidInTime = lifting{
		state:       requests.Withdrawn,
		forCustomer: lang.T("予告したご請求のお支払いを確認しました。"),
		forStaff:    lang.T("予告した請求が、終了日の前にすべて支払われました。"),
	}
	neverTold = lifting{
		state:       requests.Lapsed,
		forCustomer: lang.T("終了日の前に、通知をお送りできなかったためです。"),
		forStaff:    lang.T("解約の通知が、終了日の前に発送されませんでした。必要なら、あらためて手続きしてください。"),
	}
)

// lift takes an end back if it can. Either way staff have something to do.
func (l lifting) lift(op *usecase.Op, r *requests.Request, c *contracts.Contract) error {
	err := l.takeBack(op, r, c)
	if refusal := fault.As(err); refusal != nil {
		next := lang.F("解約を取りやめられません（%s）。お客さまと相談してください。", refusal.Message)
		return l.tellStaff(op, r, c, next)
	}
	if err != nil {
		return err
	}
	return l.tellStaff(op, r, c, lang.T("解約を取りやめました。送配電事業者に連絡してください。"))
}

// takeBack refuses once the contract has been billed as ended, as a command can do while no server runs.
func (l lifting) takeBack(op *usecase.Op, r *requests.Request, c *contracts.Contract) error {
	billed, err := hasFinalBill(op, c)
	if err != nil {
		return err
	}
	if billed {
		return fault.Conflict(lang.T("最後の請求が発行済みです。"))
	}
	return takeBack(op, r, l.state, l.forCustomer)
}

// tellStaff gives them a task, unless they have already closed one about this end.
func (l lifting) tellStaff(op *usecase.Op, r *requests.Request, c *contracts.Contract, next lang.Text) error {
	subject := requests.Subject("lifted", r.ID)
	_, answered, err := db.Optional(op.Q.DecidedRequestAbout(op, subject))
	if err != nil {
		return fmt.Errorf("look for an earlier task about the end: %w", err)
	}
	if answered {
		return nil
	}
	return requests.AddTask(op, requests.New{
		CustomerID: c.CustomerID,
		ContractID: c.ID,
		Subject:    subject,
		Facts: []requests.Fact{
			c.SiteFact(),
			requests.Is(lang.T("standing|解約"), lang.List(r.Cite(), display.Date(r.EffectiveOn))),
		},
		Next: lang.Sentences(l.forStaff, next),
	})
}
