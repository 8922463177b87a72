package changes

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// The stages of an announcement, as they are stored. Each names the notice that is still to go.
const (
	stageTell    = 0
	stageConfirm = 1
)

// Announce records changed terms or prices. The scheduled work then tells the contracts affected.
func Announce(op *usecase.Op, a db.Announcement) error {
	if err := op.Actor.Require(access.Billing); err != nil {
		return err
	}
	if a.EffectiveOn <= op.Today {
		return fault.Invalid("on", lang.T("変更の前にお知らせする必要があります。明日以降の日付にしてください。"))
	}
	err := op.Q.AddAnnouncement(op, db.AddAnnouncementParams{
		Title:       a.Title,
		Body:        a.Body,
		Plans:       a.Plans,
		Formal:      a.Formal,
		EffectiveOn: a.EffectiveOn,
		CreatedAt:   op.Instant(),
	})
	if err != nil {
		return fmt.Errorf("store the announcement: %w", err)
	}
	return op.Audit("announcement.add", 0, lang.F("約款・料金の変更を告知（%s）", a.Title))
}

// SendAnnouncements tells of each change before its day and confirms it after.
// A merely formal change gets only the first.
func SendAnnouncements(ctx context.Context, app *usecase.App) error {
	all, err := app.Store.Reads().Announcements(ctx)
	if err != nil {
		return fmt.Errorf("load the announcements: %w", err)
	}
	for _, a := range all {
		for ; stageIsDue(a, app.Today()); a.Stage++ {
			if err := sendStage(ctx, app, a); err != nil {
				return err
			}
		}
	}
	return nil
}

func stageIsDue(a db.Announcement, today billing.Date) bool {
	if a.Stage == stageConfirm {
		return a.EffectiveOn <= today
	}
	return a.Stage == stageTell
}

func sendStage(ctx context.Context, app *usecase.App, a db.Announcement) error {
	if a.Stage == stageTell || !a.Formal {
		tell := func(op *usecase.Op, c *contracts.Contract) error { return announceTo(op, c, a) }
		if err := contracts.InBatches(ctx, app, tell); err != nil {
			return err
		}
	}
	return app.Write(ctx, access.Operator(), func(op *usecase.Op) error {
		if err := op.Q.SetAnnouncementStage(op, a.ID, a.Stage+1); err != nil {
			return fmt.Errorf("mark announcement %d as sent: %w", a.ID, err)
		}
		return nil
	})
}

func announceTo(op *usecase.Op, c *contracts.Contract, a db.Announcement) error {
	if !affects(a, c) {
		return nil
	}
	title := lang.T("供給条件の変更のご案内")
	if a.Stage == stageConfirm {
		title = lang.T("供給条件を変更しました")
	}
	notice := notices.Notice{
		Once:  fmt.Sprint("announcement ", a.ID, " ", a.Stage, " ", c.ID),
		Title: title,
		Body:  lang.F("%s（%s、%sから）", a.Title, c.Label(), display.Date(a.EffectiveOn)),
	}
	return issueOnce(op, c, notices.ForChange, notice, documents.Announcement(a, title))
}

// affects reports whether a contract has one of the announcement's plans on its day, or has booked one for later.
// An announcement that names no plan is about all of them.
func affects(a db.Announcement, c *contracts.Contract) bool {
	if c.Ended(a.EffectiveOn) {
		return false
	}
	plans := strings.Fields(a.Plans)
	if len(plans) == 0 || slices.Contains(plans, c.On(a.EffectiveOn).Plan) {
		return true
	}
	return slices.ContainsFunc(c.Booked(a.EffectiveOn), func(change db.ContractChange) bool {
		return slices.Contains(plans, change.Plan)
	})
}
