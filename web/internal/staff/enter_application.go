package staff

import (
	"mypage/internal/customer/requests"
	"mypage/lang"
	view "mypage/views/staff"
	"mypage/web/internal/application"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

func enterApplication(c *page.Context) error {
	showRequest := func(r *requests.Request, err error) (form.Done, error) {
		if err != nil {
			return form.Done{}, err
		}
		return form.To(view.RequestPath(r.Reference), lang.T("お申込みを登録しました。")), nil
	}
	return application.New(c).Journey(lang.T("お申込みの代理入力"), showRequest).Run(c)
}
