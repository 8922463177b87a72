package staff

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/decisions"
	"mypage/lang"
	view "mypage/views/staff"
	"mypage/views/ui"
	"mypage/web/internal/page"
	"mypage/web/internal/requestpages"
)

// anyRequest reaches a request by its reference alone, as only staff may.
var anyRequest = requestpages.Pages{
	At: func(c *page.Context) string { return view.RequestPath(c.Param("reference")) },
	Load: func(c *page.Context, op *usecase.Op) (*requests.Request, error) {
		return requests.ForStaff(op, c.Param("reference"))
	},
}

func request(c *page.Context) error {
	r, err := anyRequest.Load(c, c.Op)
	if err != nil {
		return err
	}
	if err := customers.RecordView(c.Op, r.CustomerID.ID()); err != nil {
		return err
	}
	asItStands, err := decisions.CaseOf(c.Op, r)
	if err != nil {
		return err
	}
	return c.Render(view.Request(view.RequestData{Request: r, Case: asItStands}))
}

func requestLink(r *requests.Request) ui.Link {
	return ui.To(view.RequestPath(r.Reference), lang.List(r.Label(), lang.Same(r.Reference)))
}

// versionRead is the version of the request that the staff member read, which its page puts in the address.
func versionRead(c *page.Context) int64 { return page.Number(c.Query("version")) }
