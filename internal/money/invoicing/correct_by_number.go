package invoicing

import (
	"fmt"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/lang"
)

// CorrectByNumber is Correct for a bill of the account that staff have opened. It refuses one that would not change.
func CorrectByNumber(op *usecase.Op, number string, why lang.Text) (Correction, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return Correction{}, err
	}
	bill, err := op.Q.OwnBill(op, number, op.Actor.CustomerID)
	if err != nil {
		return Correction{}, fmt.Errorf("load the bill to correct: %w", err)
	}
	made, err := Correct(op, bill, why)
	if err != nil {
		return Correction{}, err
	}
	if made == nil {
		return Correction{}, fault.Conflict(
			lang.T("計算し直しても変わりません。先に、検針値・単価・協定値を直してください。"))
	}
	return *made, nil
}
