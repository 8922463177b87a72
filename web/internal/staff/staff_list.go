package staff

import (
	"mypage/internal/customer/auth"
	view "mypage/views/staff"
	"mypage/web/internal/page"
)

func staffList(c *page.Context) error {
	accounts, err := auth.StaffAccounts(c.Op)
	if err != nil {
		return err
	}
	return c.Render(view.StaffList(view.StaffListData{Accounts: accounts}))
}
