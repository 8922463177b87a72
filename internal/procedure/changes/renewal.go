package changes

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/internal/text/display"
	"mypage/lang"
)

// renewalNoticeDays is how long before a renewal the customer hears of it.
const renewalNoticeDays = 45

// Renew does what falls due on a contract with time: the notices before and after a renewal,
// reminders of agreed inspections, and a reserve's end with its main contract.
func Renew(op *usecase.Op, c *contracts.Contract) error {
	if err := op.Actor.Require(access.Admin); err != nil {
		return err
	}
	if c.MainContractID != 0 {
		if err := watchReserve(op, c); err != nil {
			return err
		}
	}
	plan := c.PlanOn(op.Today)
	if plan.Temporary || c.Ended(op.Today) {
		return nil
	}
	if err := warnOfRenewal(op, c); err != nil {
		return err
	}
	if err := confirmRenewal(op, c); err != nil {
		return err
	}
	if !plan.AgreedInspections {
		return nil
	}
	return remindOfInspections(op, c)
}

func warnOfRenewal(op *usecase.Op, c *contracts.Contract) error {
	next := billing.FiscalYear(billing.NextTerm(op.Today))
	renews := c.StartOn < next.From && !c.Ended(next.From)
	if !renews || op.Today < next.From-renewalNoticeDays {
		return nil
	}
	return notices.Send(op, c.CustomerID, notices.Notice{
		Once:  fmt.Sprint("renewing ", c.ID, " ", next.From),
		Title: lang.T("ご契約の更新について"),
		Body: lang.F(
			"%sのご契約は、お申出がなければ同じ条件で更新します。新しい契約期間は%sです。更新しない場合は、%sまでにマイページでお手続きいただくか、当社へご連絡ください。",
			c.Label(), display.Span(next), display.Date(next.From-1),
		),
		Link:   contractPath(c),
		Formal: notices.Formal{Purpose: notices.ForRenewal, ContractID: c.ID},
	})
}

func confirmRenewal(op *usecase.Op, c *contracts.Contract) error {
	term := billing.FiscalYear(op.Today)
	// A renewal from before the contract came into this system was confirmed elsewhere.
	if max(c.StartOn, c.CreatedAt.Date()) >= term.From {
		return nil
	}
	notice := notices.Notice{
		Once:  fmt.Sprint("renewed ", c.ID, " ", term.From),
		Title: lang.T("ご契約を更新しました"),
		Body:  lang.F("%sの新しい契約期間は、%sです。", c.Label(), display.Span(term)),
	}
	return issueOnce(op, c, notices.ForRenewal, notice, documents.Renewal(term))
}
