package customer

import (
	"archive/zip"
	"fmt"
	"io"

	"mypage/billing"
	"mypage/internal/money/invoicing"
	"mypage/web/internal/page"
)

func yearOfInvoices(c *page.Context) error {
	year := int(min(max(c.ID("year"), billing.FirstYear), billing.LastYear))
	return c.Download(fmt.Sprint("invoices-", year, ".zip"), page.ZIP, func(w io.Writer) error {
		archive := zip.NewWriter(w)
		add := func(inv *invoicing.Invoice) error { return archiveInvoice(c, archive, inv) }
		if err := invoicing.EachOfYear(c.Op, c.Customer.ID, year, add); err != nil {
			return err
		}
		return archive.Close()
	})
}

func archiveInvoice(c *page.Context, archive *zip.Writer, inv *invoicing.Invoice) error {
	file, err := drawInvoice(c, inv)
	if err != nil {
		return err
	}
	entry, err := archive.CreateHeader(&zip.FileHeader{Name: invoiceFileName(inv), Modified: inv.CreatedAt.Time()})
	if err != nil {
		return fmt.Errorf("add an invoice to the archive: %w", err)
	}
	return file.Write(entry)
}
