package changes

import (
	"context"
	"fmt"
	"slices"
	"strings"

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

// Announce records changed terms or prices. The scheduled work then tells the contracts affected.
func Announce(op *usecase.Op, a db.Announcement) error {
	if err := op.Actor.Require(access.Billing); err != nil {
		return err
	}
	if a.EffectiveOn <= op.Today {
		return fault.Invalid("on", lang.T("変更の前にお知らせする必要があります。明日以降の日付にしてください。"))
	}
	err := op.Q.AddAnnouncement(op, db.AddAnnouncementParams{
		Title: a.Title, Body: a.Body, Plans: a.Plans, Formal: a.Formal, EffectiveOn: a.EffectiveOn, CreatedAt: op.Instant(),
	})
	if err != nil {
		return err
	}
	return op.Audit("announcement.add", 0, lang.F("約款・料金の変更を告知（%s）", a.Title))
}

// Revision is a new version of a published text, with what customers are told of it.
type Revision struct {
	documents.Edition
	// Summary says what changes. Formal marks a change of form alone.
	Summary string
	Formal  bool
}

// MustAnnounce reports whether a new version of a text changes the retailer's own terms or rate table.
func MustAnnounce(op *usecase.Op, kind documents.Kind) (bool, error) {
	earlier, err := documents.Versions(op, kind)
	return kind.Governs() != "" && len(earlier) > 0, err
}

// Publish publishes a text. Changed terms or prices are announced to the contracts that they govern.
func Publish(op *usecase.Op, r Revision) error {
	announce, err := MustAnnounce(op, r.Kind)
	if err != nil {
		return err
	}
	if err := documents.Publish(op, r.Edition); err != nil || !announce {
		return err
	}
	if r.Summary == "" {
		return fault.Invalid("summary", lang.T("お客さまに告知する、変更の内容を書いてください。"))
	}
	var plans []string
	for _, plan := range op.Catalog.Plans() {
		if plan.Terms == r.Kind.Governs() {
			plans = append(plans, plan.ID)
		}
	}
	return Announce(op, db.Announcement{
		Title:       fmt.Sprintf("%sの変更（%s）", r.Kind.Label().JA, r.Version),
		Body:        r.Summary,
		Plans:       strings.Join(plans, " "),
		Formal:      r.Formal,
		EffectiveOn: r.EffectiveOn,
	})
}

// SendAnnouncements tells of each change before its day and confirms it after. A merely formal change gets only the first.
func SendAnnouncements(ctx context.Context, app *usecase.App) error {
	all, err := app.Store.Reads().Announcements(ctx)
	if err != nil {
		return err
	}
	for _, a := range all {
		for stage := a.Stage; stage == 0 || stage == 1 && a.EffectiveOn <= app.Today(); stage++ {
			if err := sendStage(ctx, app, a, stage); err != nil {
				return err
			}
		}
	}
	return nil
}

func sendStage(ctx context.Context, app *usecase.App, a db.Announcement, stage int64) error {
	if stage == 0 || !a.Formal {
		err := contracts.InBatches(ctx, app, func(op *usecase.Op, c *contracts.Contract) error { return announceTo(op, c, a, stage) })
		if err != nil {
			return err
		}
	}
	return app.Write(ctx, access.Operator(), func(op *usecase.Op) error { return op.Q.SetAnnouncementStage(op, a.ID, stage+1) })
}

// affects reports whether a contract has one of the announcement's plans on its day, or has booked one for later.
func affects(a db.Announcement, c *contracts.Contract) bool {
	plans := strings.Fields(a.Plans)
	booked := slices.ContainsFunc(c.Booked(a.EffectiveOn), func(change db.ContractChange) bool { return slices.Contains(plans, change.Plan) })
	return !c.Ended(a.EffectiveOn) && (len(plans) == 0 || booked || slices.Contains(plans, c.On(a.EffectiveOn).Plan))
}

func announceTo(op *usecase.Op, c *contracts.Contract, a db.Announcement, stage int64) error {
	if !affects(a, c) {
		return nil
	}
	title := lang.T("供給条件の変更のご案内")
	if stage > 0 {
		title = lang.T("供給条件を変更しました")
	}
	return issueOnce(op, c, notices.ForChange, notices.Notice{
		Once:  fmt.Sprint("announcement ", a.ID, " ", stage, " ", c.ID),
		Title: title,
		Body:  lang.F("%s（%s、%sから）", a.Title, c.Label(), display.Date(a.EffectiveOn)),
	}, documents.Announcement(a, title))
}
