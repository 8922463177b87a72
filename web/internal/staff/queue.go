package staff

import (
	"fmt"

	"mypage/internal/customer/mailer"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/letters"
	view "mypage/views/staff"
	"mypage/web/internal/page"
)

func queue(c *page.Context) error {
	filter := requests.QueueFilter{
		Kind:     requests.Kind(c.Query("kind")),
		State:    requests.State(c.Query("state")),
		Assigned: requests.Assignment(c.Query("assignee")),
		After:    page.Number(c.Query("after")),
	}
	waiting, err := requests.Queue(c.Op, filter)
	if err != nil {
		return err
	}
	failing, err := mailer.AnyFailing(c.Op)
	if err != nil {
		return err
	}
	toPost, err := letters.CountWaiting(c.Op)
	if err != nil {
		return err
	}
	return c.Render(view.Queue(view.QueueData{
		QueuePage:     waiting,
		Filter:        filter,
		NextPath:      nextQueuePath(c, waiting),
		LettersToPost: toPost,
		MailIsFailing: failing,
	}))
}

// nextQueuePath keeps the filter as the address has it.
func nextQueuePath(c *page.Context, shown requests.QueuePage) string {
	if shown.Next == 0 {
		return ""
	}
	query := c.Request().URL.Query()
	query.Set("after", fmt.Sprint(shown.Next))
	return "/staff?" + query.Encode()
}
