package changes

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
)

// ImposedEndOf returns the request that tells of an end that we have booked for a contract, or nil.
func ImposedEndOf(op *usecase.Op, c *contracts.Contract) (*requests.Request, error) {
	return requests.About(op, requests.Subject(requests.Imposed, c.ID))
}
