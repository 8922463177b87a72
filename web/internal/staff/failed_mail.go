package staff

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/mailer"
	"mypage/lang"
	view "mypage/views/staff"
	"mypage/web/internal/page"
)

func failedMail(c *page.Context) error {
	backlog, err := mailer.ReadBacklog(c.Op)
	if err != nil {
		return err
	}
	return c.Render(view.FailedMail(view.FailedMailData{Backlog: backlog}))
}

func retryMail(c *page.Context) error {
	return c.Act(view.FailedMailPath, lang.T("送り直します。"), mailer.RetryNow)
}

func unmarkAddress(c *page.Context) error {
	return c.Act(view.FailedMailPath, lang.T("送り直します。"), func(op *usecase.Op) error {
		return mailer.Unmark(op, c.Query("to"))
	})
}
