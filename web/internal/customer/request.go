package customer

import (
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	view "mypage/views/customer"
	"mypage/views/requestview"
	"mypage/web/internal/page"
	"mypage/web/internal/requestpages"
)

// ownRequest serves the pages of one of the account's requests.
var ownRequest = requestpages.Pages{
	Load: func(c *page.Context, op *usecase.Op) (*requests.Request, error) {
		return requests.Own(op, c.Param("reference"))
	},
	At: func(c *page.Context) string { return "~/requests/" + c.Param("reference") },
}

func request(c *page.Context) error {
	r, err := ownRequest.Load(c, c.Op)
	if err != nil {
		return err
	}
	data, err := ownRequest.Data(c, r)
	if err != nil {
		return err
	}
	data.Back = view.RequestsLink
	data.Actions = view.RequestActions(view.RequestActionsData{
		Request: r,
		Attach:  evidenceFor(r).errand,
		ByStaff: c.Op.Actor.Kind == access.Staff,
	})
	return c.Render(requestview.Request(data))
}
