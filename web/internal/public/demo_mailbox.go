package public

import (
	"mypage/internal/demo"
	view "mypage/views/public"
	"mypage/web/internal/page"
)

func mailbox(c *page.Context) error {
	all, err := demo.Mailbox(c.Op)
	if err != nil {
		return err
	}
	var data view.MailboxData
	for _, mail := range all {
		data.Mail = append(data.Mail, view.Mail(mail))
	}
	return c.Render(view.Mailbox(data))
}
