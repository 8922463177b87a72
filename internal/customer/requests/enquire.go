package requests

import (
	"mypage/internal/app/usecase"
	"mypage/lang"
)

// Enquire opens a thread from the contact form.
//
//access:open anyone may write to us; on an account, it checks that the actor may change that
func Enquire(op *usecase.Op, name, email, topic, words string) (*Request, error) {
	if op.Actor.CustomerID != 0 {
		if err := op.Actor.MayChange(op.Actor.CustomerID); err != nil {
			return nil, err
		}
	}
	return Add(op, New{
		Kind:       Enquiry,
		CustomerID: op.Actor.CustomerID,
		Name:       name,
		Email:      email,
		Lang:       lang.Of(op),
		Facts:      []Fact{Is(lang.T("件名"), lang.Same(topic)), Is(lang.T("内容"), lang.Same(words))},
		Next:       lang.T("担当者が確認し、このページとメールでお返事します。"),
	})
}
