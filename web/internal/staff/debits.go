package staff

import (
	"fmt"

	"mypage/internal/app/usecase"
	"mypage/internal/money/payments"
	view "mypage/views/staff"
	"mypage/web/internal/page"
)

func debits(c *page.Context) error {
	batches, err := payments.RecentBatches(c.Op)
	if err != nil {
		return err
	}
	return c.Render(view.Debits(view.DebitsData{Batches: batches}))
}

// debitFile sends a request as it goes to the bank.
func debitFile(c *page.Context) error {
	batchID := c.ID("id")
	file, err := payments.RequestFile(c.Op, batchID)
	if err != nil {
		return err
	}
	content, err := file.Bytes()
	if err != nil {
		return err
	}
	if err := c.Write(func(op *usecase.Op) error { return payments.AuditBatchDownload(op, batchID) }); err != nil {
		return err
	}
	return c.DownloadBytes(fmt.Sprint("debit-", batchID, ".txt"), "text/plain; charset=Shift_JIS", content)
}
