package public

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/applications"
	"mypage/internal/procedure/coolingoff"
	"mypage/internal/procedure/decisions"
	"mypage/lang"
	view "mypage/views/public"
	"mypage/web/internal/page"
	"mypage/web/internal/requestpages"
)

var (
	// followedPages are open to either link of a request.
	followedPages = requestpages.Pages{At: followedAt, Load: loadFollowed}
	// mailedPages are open only to the link that was mailed.
	mailedPages = requestpages.Pages{At: followedAt, Load: loadMailed}
	// receiptPages stay open to the sender of a cooling-off notice, whoever's it turns out to be.
	receiptPages = requestpages.Pages{At: followedAt, Load: loadForReceipt}
)

func linkOf(c *page.Context) decisions.Link {
	return decisions.Link{Reference: c.Param("reference"), Signature: c.Param("key")}
}

func followedAt(c *page.Context) string {
	return "/follow/" + c.Param("reference") + "/" + c.Param("key")
}

func loadFollowed(c *page.Context, op *usecase.Op) (*requests.Request, error) {
	r, _, err := decisions.Follow(op, linkOf(c))
	return r, err
}

func loadMailed(c *page.Context, op *usecase.Op) (*requests.Request, error) {
	return decisions.FollowMailed(op, linkOf(c))
}

func loadForReceipt(c *page.Context, op *usecase.Op) (*requests.Request, error) {
	r, _, err := requests.Follow(op, c.Param("reference"), c.Param("key"))
	return r, err
}

func showFollowed(c *page.Context) error {
	r, key, err := decisions.Follow(c.Op, linkOf(c))
	if err != nil {
		return err
	}
	request, err := followedPages.Data(c, r)
	if err != nil {
		return err
	}
	data := view.FollowData{Request: request}
	if key != requests.Mailed {
		data.Request.CanAgreeToMail = false // its page is among mailedPages
		return c.Render(view.Follow(data))
	}
	data.Unverified = r.Is(requests.Unverified)
	if data.Candidates, err = coolingoff.Candidates(c.Op, r); err != nil {
		return err
	}
	return c.Render(view.Follow(data))
}

func verify(c *page.Context) error {
	return actAsMailed(c, lang.T("メールアドレスを確認しました。"), applications.Verify)
}

func match(c *page.Context) error {
	return actAsMailed(c, lang.T("対象のご契約を確認しました。"), func(op *usecase.Op, r *requests.Request) error {
		return coolingoff.MatchBySender(op, r, c.ID("id"))
	})
}

func actAsMailed(c *page.Context, flash lang.Text, change requestpages.Change) error {
	return c.Act(followedAt(c), flash, func(op *usecase.Op) error {
		r, err := loadMailed(c, op)
		if err != nil {
			return err
		}
		return change(op, r)
	})
}
