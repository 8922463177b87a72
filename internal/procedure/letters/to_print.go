package letters

import (
	"fmt"
	"slices"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/lang"
)

// ToPrint returns the waiting letters that have these numbers, or with no numbers all of them.
// It refuses if that leaves none.
func ToPrint(op *usecase.Op, numbers []string) ([]Letter, error) {
	waiting, err := Waiting(op)
	if err != nil {
		return nil, err
	}
	if len(numbers) > 0 {
		waiting = slices.DeleteFunc(waiting, func(l Letter) bool { return !slices.Contains(numbers, fmt.Sprint(l.ID)) })
	}
	if len(waiting) == 0 {
		return nil, fault.Conflict(lang.T("郵送を待っている書面は、ありません。"))
	}
	return waiting, nil
}
