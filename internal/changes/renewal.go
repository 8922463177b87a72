package changes

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"mypage/billing"
	"mypage/internal/contracts"
	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/documents"
	"mypage/internal/fault"
	"mypage/internal/lang"
	"mypage/internal/notices"
	"mypage/internal/say"
)

// renewalNoticeDays is how long before a renewal the customer hears of it.
const renewalNoticeDays = 45

// issueOnce sends a notice with its document, unless it has gone out before.
func issueOnce(op *core.Op, c *contracts.Contract, n notices.Notice, write func(db.Customer) documents.Document) error {
	if sent, err := op.Q.NoticeSent(op, n.Once); err != nil || sent {
		return err
	}
	customer, err := op.Q.Customer(op, c.CustomerID)
	if err != nil {
		return err
	}
	id, err := documents.Issue(op, c.CustomerID, 0, write(customer))
	n.Link = fmt.Sprint("/documents/", id)
	return errors.Join(err, notices.SendTo(op, customer, n))
}

// Renew sends a contract's notices before and after a renewal, and reminders of agreed inspections, as they fall due.
func Renew(op *core.Op, c *contracts.Contract) (err error) {
	plan, term := c.PlanOn(op.Today), billing.FiscalYear(op.Today)
	if plan.Temporary || c.CooledOff() {
		return nil
	}
	if next := billing.FiscalYear(term.To + 1); c.StartOn <= term.To && !c.Ended(next.From) && op.Today >= next.From-renewalNoticeDays {
		err = notices.Send(op, c.CustomerID, notices.Notice{
			Once: fmt.Sprint("renewing ", c.ID, " ", next.From), Title: lang.T("ご契約の更新について", "Your contract is about to renew"), Link: fmt.Sprint("/contracts/", c.ID),
			Body: lang.F("%sのご契約は、お申出がなければ同じ条件で更新します。新しい契約期間は%sです。更新しない場合は、%sまでにマイページでお手続きください。",
				"The contract for %s renews on the same terms, for %s. If you do not want that, tell us on My Page by %s.", c.Label(), say.Span(next), say.Date(term.To)),
		})
	}
	// A renewal from before the contract came into this system was confirmed elsewhere.
	if max(c.StartOn, c.CreatedAt.Date()) < term.From && !c.Ended(op.Today) {
		err = errors.Join(err, issueOnce(op, c, notices.Notice{
			Once: fmt.Sprint("renewed ", c.ID, " ", term.From), Title: lang.T("ご契約を更新しました", "Your contract has renewed"),
			Body: lang.F("%sの新しい契約期間は、%sです。", "The new term for %s is %s.", c.Label(), say.Span(term)),
		}, func(customer db.Customer) documents.Document { return documents.Renewal(op, customer, c, term) }))
	}
	if plan.AgreedInspections && !c.Ended(op.Today) {
		err = errors.Join(err, reconfirm(op, c))
	}
	return err
}

// reconfirm asks about each run of inspection days a week before its month's notice is up.
func reconfirm(op *core.Op, c *contracts.Contract) error {
	days, err := op.Q.InspectionDays(op, c.ID)
	for _, day := range days {
		if day > op.Today && day <= billing.InspectionNotice(op.Today)+7 && !slices.Contains(days, day-1) {
			err = errors.Join(err, notices.Send(op, c.CustomerID, notices.Notice{
				Once: fmt.Sprint("inspection ", c.ID, " ", day), Title: lang.T("定期検査日をご確認ください", "Please reconfirm your inspection dates"), Link: fmt.Sprint("/contracts/", c.ID, "/inspections"),
				Body: lang.F("%sから定期検査のご予定です。1か月前までに、日程をもう一度お届けください。", "An inspection starts on %s. Please confirm the dates again a month ahead.", say.Date(day)),
			}))
		}
	}
	return err
}

// Announce records changed terms or prices. The scheduled work then tells the contracts affected.
func Announce(op *core.Op, a db.Announcement) error {
	if a.EffectiveOn <= op.Today {
		return fault.Invalid("on", lang.T("変更の前にお知らせする必要があります。明日以降の日付にしてください。", "Customers must hear beforehand. Choose a day from tomorrow."))
	}
	return errors.Join(op.Actor.Require(core.Billing),
		op.Q.AddAnnouncement(op, db.AddAnnouncementParams{Title: a.Title, Body: a.Body, Plans: a.Plans, Formal: a.Formal, EffectiveOn: a.EffectiveOn, CreatedAt: op.Instant()}),
		op.Audit("announcement.add", 0, lang.F("約款・料金の変更を告知（%s）", "Announced a change (%s)", a.Title)))
}

// SendAnnouncements tells of each change before its day and confirms it after. A merely formal change gets only the first.
func SendAnnouncements(ctx context.Context, app *core.App) error {
	all, err := app.Store.Reads().Announcements(ctx)
	for _, a := range all {
		for stage := a.Stage; err == nil && (stage == 0 || stage == 1 && a.EffectiveOn <= app.Today()); stage++ {
			if stage == 0 || !a.Formal {
				err = contracts.InBatches(ctx, app, func(op *core.Op, c *contracts.Contract) error { return announceTo(op, c, a, stage) })
			}
			if err == nil {
				err = app.Write(ctx, core.Operator(), func(op *core.Op) error { return op.Q.SetAnnouncementStage(op, a.ID, stage+1) })
			}
		}
	}
	return err
}

func announceTo(op *core.Op, c *contracts.Contract, a db.Announcement, stage int64) error {
	if c.Ended(a.EffectiveOn) || a.Plans != "" && !slices.Contains(strings.Fields(a.Plans), c.On(a.EffectiveOn).Plan) {
		return nil
	}
	title := lang.T("供給条件の変更のご案内", "A coming change to your terms")
	if stage > 0 {
		title = lang.T("供給条件を変更しました", "Your terms have changed")
	}
	return issueOnce(op, c, notices.Notice{
		Once: fmt.Sprint("announcement ", a.ID, " ", stage, " ", c.ID), Title: title,
		Body: lang.F("%s（%s、%sから）", "%s (%s, from %s)", a.Title, c.Label(), say.Date(a.EffectiveOn)),
	}, func(customer db.Customer) documents.Document {
		return documents.Announcement(op, customer, c, a, title)
	})
}
