package staff

import (
	"mypage/internal/operation/consolejobs"
	view "mypage/views/staff"
	"mypage/web/internal/page"
)

func (w work) startBillRun(c *page.Context) error {
	order := consolejobs.BillRunOrder{Month: monthOf(c), Issue: c.Posted("issue") != ""}
	jobID, err := w.runner.StartBillRun(c.Op, order)
	if err != nil {
		return err
	}
	return c.Redirect(view.BillRunPath(jobID))
}

func billRun(c *page.Context) error {
	run, err := consolejobs.LoadBillRun(c.Op, c.ID("id"))
	if err != nil {
		return err
	}
	return c.Render(view.BillRun(view.BillRunData{BillRun: run, Here: c.Frame.Here}))
}
