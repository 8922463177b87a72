package staff

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/operation/dossier"
	"mypage/lang"
	view "mypage/views/staff"
	"mypage/views/ui"
	"mypage/web/internal/page"
)

func customerPage(c *page.Context) error {
	gathered, err := dossier.Of(c.Op, c.Customer)
	if err != nil {
		return err
	}
	return c.Render(view.Customer(view.CustomerData{
		Dossier: gathered,
		Today:   c.Op.Today,
		Acting:  ui.ActingPath(c.Customer.ID, ""),
	}))
}

func inviteOwner(c *page.Context) error {
	return c.Act(view.CustomerPath(c.Customer.ID), lang.T("招待メールを送りました。"), func(op *usecase.Op) error {
		return auth.InviteOwnerByStaff(op, c.Customer)
	})
}
