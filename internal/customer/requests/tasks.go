package requests

import (
	"cmp"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/lang"
)

// AddTask gives staff something to do, unless they already have it.
//
//access:step
func AddTask(op *usecase.Op, n New) error {
	if n.Subject != "" {
		earlier, err := About(op, n.Subject)
		if err != nil {
			return err
		}
		if earlier != nil {
			return nil
		}
	}
	n.Kind = cmp.Or(n.Kind, Task)
	n.Internal = true
	_, err := Add(op.As(access.Operator()), n)
	return err
}

// CloseTask withdraws staff's task on a subject, if they have one.
//
//access:step
func CloseTask(op *usecase.Op, subject string, why lang.Text) error {
	task, err := About(op, subject)
	if err != nil {
		return err
	}
	if task == nil {
		return nil
	}
	return task.Move(op, Withdrawn, why)
}
