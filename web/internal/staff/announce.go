package staff

import (
	"strings"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/changes"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
	view "mypage/views/staff"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type announcementForm struct {
	Title       string       `form:"title" validate:"required,max=100"`
	Body        string       `form:"body" validate:"required,max=4000"`
	EffectiveOn billing.Date `form:"on" validate:"required"`
	Formal      bool         `form:"formal"`
	Plans       []string     `form:"plans"`
}

func announce(c *page.Context) error {
	earlier, err := changes.AnnouncedSoFar(c.Op)
	if err != nil {
		return err
	}
	var in announcementForm
	step := form.Step{Answers: &in, Fields: in.fields(c.Op.Catalog), Outro: view.AnnouncedSoFar(earlier)}
	return form.Journey{
		Title:  lang.T("変更の告知"),
		Lead:   lang.T("対象の契約に、いますぐと変更の日に書面を交付します。"),
		Back:   view.MoreLink,
		Steps:  []form.Builder{form.Fixed(step)},
		Button: lang.T("告知する"),
		Act: returningTo(view.MoreLink, func(op *usecase.Op) error {
			return changes.Announce(op, in.announcement())
		}),
	}.Run(c)
}

func (in *announcementForm) fields(catalog *billing.Catalog) []*form.Field {
	var plans []form.Option[string]
	for _, plan := range catalog.Plans() {
		plans = append(plans, form.Is(plan.ID, display.Plan(plan)))
	}
	return []*form.Field{
		form.Text(&in.Title, lang.T("staff form|件名")),
		form.Prose(&in.Body, lang.T("変更の内容")),
		form.Date(&in.EffectiveOn, lang.T("変更日")),
		form.Tick(&in.Formal, lang.T("形式的な変更（概要を1回だけ知らせる）")),
		form.Many(&in.Plans, lang.T("対象のプラン"), plans...).Hint(lang.T("選ばなければ、すべての契約です。")),
	}
}

func (in *announcementForm) announcement() db.Announcement {
	return db.Announcement{
		Title:       in.Title,
		Body:        in.Body,
		Plans:       strings.Join(in.Plans, " "),
		Formal:      in.Formal,
		EffectiveOn: in.EffectiveOn,
	}
}
