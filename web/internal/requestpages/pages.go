// Package requestpages holds the pages of one request, which are reached from a
// customer's account, from the staff console and by a visitor's link.
package requestpages

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/decisions"
	"mypage/lang"
	"mypage/views/requestview"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

// Pages serves one request's pages from one place.
type Pages struct {
	// Load finds the request that the address names, for whoever may see it.
	Load func(*page.Context, *usecase.Op) (*requests.Request, error)
	// At returns the address of the request's own page.
	At func(*page.Context) string
}

// Change is what a form does to a request.
type Change func(*usecase.Op, *requests.Request) error

// Act runs a one-page form on the request, which is read again inside the transaction.
func (p Pages) Act(c *page.Context, d form.Direct, flash lang.Text, change Change) error {
	r, err := p.Load(c, c.Op)
	if err != nil {
		return err
	}
	d.Back = p.backTo(c, r)
	d.Act = func(op *usecase.Op) (form.Done, error) {
		r, err := p.Load(c, op)
		if err != nil {
			return form.Done{}, err
		}
		return form.To(p.At(c), flash), change(op, r)
	}
	return d.Run(c)
}

func (p Pages) backTo(c *page.Context, r *requests.Request) ui.Link {
	return ui.To(p.At(c), lang.List(r.Label(), lang.Same(r.Reference)))
}

// Data gathers what the request's own page shows to its maker.
func (p Pages) Data(c *page.Context, r *requests.Request) (requestview.RequestData, error) {
	progress, err := decisions.ProgressOf(c.Op, r)
	if err != nil {
		return requestview.RequestData{}, err
	}
	return requestview.RequestData{
		Request:  r,
		Progress: progress,
		At:       p.At(c),
		JustMade: c.Query("done") != "",
		ReadOnly: c.Op.Actor.ReadOnly,
	}, nil
}
