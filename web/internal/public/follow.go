package public

import (
	"fmt"
	"strings"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/applications"
	"mypage/internal/procedure/coolingoff"
	"mypage/lang"
	"mypage/views/ui"
	"mypage/web/internal/page"
	"mypage/web/internal/shared"
)

var followed = shared.Request{
	At: func(c *page.Context) string { return "/follow/" + c.Param("reference") + "/" + c.Param("key") },
	ByAnyone: func(c *page.Context) bool {
		_, err := mailed(c, c.Op)
		return err != nil
	},
	Load: func(c *page.Context, op *usecase.Op) (*requests.Request, error) {
		r, key, err := requests.Follow(op, c.Param("reference"), c.Param("key"))
		if err != nil {
			return nil, err
		}
		matched := requests.Kind(r.Kind) == requests.CoolingOff && r.CustomerID != 0
		if !matched || strings.Contains(c.Echo.Path(), "/documents/") {
			return r, nil
		}
		// Once staff tie a stranger's notice to an account, its sender keeps only the receipt.
		customer, err := op.Q.Customer(op, r.CustomerID.ID())
		if err != nil {
			return nil, err
		}
		if key != requests.Mailed || customer.Email != r.Email {
			return nil, errMatched
		}
		return r, nil
	},
}

var errMatched = &fault.Error{Kind: fault.KindNotFound, Message: lang.T("この通知は受け付け済みです。その後の経過は、ご契約者にお知らせしています。")}

// mailed returns the request only for the link that was sent to its email address.
func mailed(c *page.Context, op *usecase.Op) (*requests.Request, error) {
	r, key, err := requests.Follow(op, c.Param("reference"), c.Param("key"))
	if err == nil && key != requests.Mailed {
		return nil, fault.NotFound()
	}
	return r, err
}

// followedByMail serves the pages that only the mailed link opens.
var followedByMail = shared.Request{At: followed.At, Load: mailed}

func showFollowed(c *page.Context) error {
	r, err := followed.Load(c, c.Op)
	if err != nil {
		return err
	}
	var actions []ui.Node
	_, key, err := requests.Follow(c.Op, c.Param("reference"), c.Param("key"))
	if err != nil {
		return err
	}
	if key == requests.Mailed {
		if r.Is(requests.Unverified) {
			actions = append(actions, ui.Post(followed.At(c)+"/verify", lang.T("メールアドレスを確認して、申込みを完了する")))
		}
		candidates, err := coolingoff.Candidates(c.Op, r)
		if err != nil {
			return err
		}
		for _, contract := range candidates {
			actions = append(actions, ui.Post(fmt.Sprint(followed.At(c), "/match/", contract.ID), lang.F("この契約をクーリング・オフする：%s", contract.Label())))
		}
	}
	page, err := followed.Page(c, r)
	if err != nil {
		return err
	}
	if len(actions) > 0 {
		page.Body = append(ui.Nodes{ui.Notice(ui.Warn, lang.T("あと1つで完了です"), ui.Actions(actions...))}, page.Body...)
	}
	return c.Show(page)
}

func asMailed(c *page.Context, flash lang.Text, act func(*usecase.Op, *requests.Request) error) error {
	return c.Act(followed.At(c), flash, func(op *usecase.Op) error {
		r, err := mailed(c, op)
		if err != nil {
			return err
		}
		return act(op, r)
	})
}

func verify(c *page.Context) error {
	return asMailed(c, lang.T("メールアドレスを確認しました。"), applications.Verify)
}

func match(c *page.Context) error {
	return asMailed(c, lang.T("対象のご契約を確認しました。"), func(op *usecase.Op, r *requests.Request) error { return coolingoff.MatchBySender(op, r, c.ID("id")) })
}
