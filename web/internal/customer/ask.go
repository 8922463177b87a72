package customer

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	view "mypage/views/customer"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

// ask runs a journey that ends in one request. Its check page previews that request, and then,
// unless the request was refused, whatever the journey's own Review adds.
func ask(c *page.Context, journey form.Journey, act func(*usecase.Op) (*requests.Request, error)) error {
	var made *requests.Request
	journey.Act = func(op *usecase.Op) (_ form.Done, err error) {
		made, err = act(op)
		return form.Received(made, err)
	}
	ownReview := journey.Review
	journey.Review = func() (ui.Node, error) {
		if made == nil || ownReview == nil {
			return view.Outcome(made), nil
		}
		more, err := ownReview()
		if err != nil {
			return nil, err
		}
		return ui.Nodes{view.Outcome(made), more}, nil
	}
	return journey.Run(c)
}
