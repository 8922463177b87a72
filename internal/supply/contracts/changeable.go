package contracts

import "mypage/internal/app/usecase"

// ChangeableBy reports whether ToChange would allow the actor, so that a page offers only what can be done.
func (c *Contract) ChangeableBy(op *usecase.Op) bool {
	return !c.Ended(op.Today) && op.Actor.MayChange(c.CustomerID) == nil
}
