package changes

import (
	"errors"
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/internal/text/display"
	"mypage/lang"
)

// renewalNoticeDays is how long before a renewal the customer hears of it.
const renewalNoticeDays = 45

// issueOnce sends a formal notice with its document, unless it has gone out before.
func issueOnce(op *usecase.Op, c *contracts.Contract, purpose notices.Purpose, n notices.Notice, write documents.Write) error {
	if sent, err := op.Q.NoticeSent(op, n.Once); err != nil || sent {
		return err
	}
	id, err := documents.IssueFor(op, c, 0, write)
	if err != nil {
		return err
	}
	n.Link = fmt.Sprint("/documents/", id)
	n.Formal = notices.Formal{Purpose: purpose, ContractID: c.ID, Documents: []int64{id}}
	return notices.Send(op, c.CustomerID, n)
}

// Renew does what falls due on a contract with time: the notices before and after a renewal,
// reminders of agreed inspections, and a reserve's end with its main contract.
func Renew(op *usecase.Op, c *contracts.Contract) error {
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
	if err := confirmRenewal(op, c); err != nil || !plan.AgreedInspections {
		return err
	}
	return reconfirm(op, c)
}

func warnOfRenewal(op *usecase.Op, c *contracts.Contract) error {
	next := billing.FiscalYear(billing.NextTerm(op.Today))
	if c.StartOn >= next.From || c.Ended(next.From) || op.Today < next.From-renewalNoticeDays {
		return nil
	}
	return notices.Send(op, c.CustomerID, notices.Notice{
		Once:   fmt.Sprint("renewing ", c.ID, " ", next.From),
		Title:  lang.T("ご契約の更新について"),
		Body:   lang.F("%sのご契約は、お申出がなければ同じ条件で更新します。新しい契約期間は%sです。更新しない場合は、%sまでにマイページでお手続きいただくか、当社へご連絡ください。", c.Label(), display.Span(next), display.Date(next.From-1)),
		Link:   fmt.Sprint("/contracts/", c.ID),
		Formal: notices.Formal{Purpose: notices.ForRenewal, ContractID: c.ID},
	})
}

func confirmRenewal(op *usecase.Op, c *contracts.Contract) error {
	term := billing.FiscalYear(op.Today)
	// A renewal from before the contract came into this system was confirmed elsewhere.
	if max(c.StartOn, c.CreatedAt.Date()) >= term.From {
		return nil
	}
	return issueOnce(op, c, notices.ForRenewal, notices.Notice{
		Once:  fmt.Sprint("renewed ", c.ID, " ", term.From),
		Title: lang.T("ご契約を更新しました"),
		Body:  lang.F("%sの新しい契約期間は、%sです。", c.Label(), display.Span(term)),
	}, documents.Renewal(term))
}

// reconfirm asks about each run of inspection days a week before its month's notice is up.
func reconfirm(op *usecase.Op, c *contracts.Contract) error {
	days, err := op.Q.InspectionDays(op, c.ID)
	for _, day := range days {
		if day > op.Today && day <= billing.InspectionNotice(op.Today)+7 && !slices.Contains(days, day-1) {
			err = errors.Join(err, notices.Send(op, c.CustomerID, notices.Notice{
				Once: fmt.Sprint("inspection ", c.ID, " ", day), Title: lang.T("定期検査日をご確認ください"), Link: fmt.Sprint("/contracts/", c.ID, "/inspections"),
				Body: lang.F("%sから定期検査のご予定です。1か月前までに、日程をもう一度お届けください。", display.Date(day)),
			}))
		}
	}
	return err
}
