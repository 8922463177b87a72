package staff

import (
	"mypage/internal/operation/consolejobs"
	view "mypage/views/staff"
	"mypage/web/internal/page"
)

func importJob(c *page.Context) error {
	job, err := consolejobs.LoadImport(c.Op, c.ID("id"))
	if err != nil {
		return err
	}
	return c.Render(view.ImportJob(view.ImportJobData{FileImport: job, Here: c.Frame.Here}))
}

func (w work) commitImport(c *page.Context) error {
	jobID, err := w.runner.CommitImport(c.Op, c.ID("id"))
	if err != nil {
		return err
	}
	return c.Redirect(view.ImportJobPath(jobID))
}
