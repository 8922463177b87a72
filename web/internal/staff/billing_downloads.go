package staff

import (
	"fmt"
	"io"

	"mypage/internal/app/fault"
	"mypage/internal/format/table"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/lang"
	"mypage/views/pdf"
	"mypage/web/internal/page"
)

func exportBills(c *page.Context) error {
	month := monthOf(c)
	return c.Download(fmt.Sprint("bills-", month, ".csv"), page.CSV, func(w io.Writer) error {
		return invoicing.Export(c.Op, month, w, table.ForExcel)
	})
}

// printBatch sends one PDF of a month's invoices and slips that go by post.
func printBatch(c *page.Context) error {
	month := monthOf(c)
	file := pdf.New("郵送分 " + month.String())
	printed := 0
	c.AllowSlowTransfer()
	err := payments.EachToPost(c.Op, month, func(letter payments.Letter) {
		printed++
		if letter.WithInvoice {
			file.Invoice(letter.Printed())
		}
		if letter.WithSlip {
			file.Slip(letter.PrintedSlip(), c.App.Settings.Bank)
		}
	})
	if err != nil {
		return err
	}
	if printed == 0 {
		return fault.Conflict(lang.T("この月に郵送するものは、ありません。"))
	}
	return c.Download(fmt.Sprint("post-", month, ".pdf"), page.PDF, file.Write)
}
