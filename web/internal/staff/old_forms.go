package staff

import (
	"mypage/internal/app/usecase"
	"mypage/internal/supply/places"
	"mypage/lang"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
)

// These serve the pages that still use oldform. forms.go has their successors.

// backTo makes a form's act of a use case that returns only an error.
func backTo(link ui.Link, act func(*usecase.Op) error) form.Act {
	return func(op *usecase.Op) (form.Done, error) {
		return form.To(link.Href, lang.T("記録しました。")), act(op)
	}
}

func reasonField(to *string) *form.Field {
	return form.Text("reason", lang.T("理由"), to, 500)
}

// onAccount is a journey of one step that returns to the customer's page.
func onAccount(c *page.Context, title, lead lang.Text, act func(*usecase.Op) error, fields ...*form.Field) form.Journey {
	j := form.Journey{Title: title, Lead: lead, Back: customerLink(c), Button: lang.F("%sを確定する", title), Act: backTo(customerLink(c), act)}
	if len(fields) > 0 {
		j.Steps = []func() *form.Step{form.Fields(fields...)}
	}
	return j
}

func municipalities() (options []form.Option[string]) {
	for _, m := range places.All() {
		options = append(options, form.Option[string]{Value: m.Code, Label: lang.Same(m.Name)})
	}
	return options
}
