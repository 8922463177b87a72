package customer

import (
	"mypage/internal/app/fault"
	"mypage/internal/money/invoicing"
	"mypage/lang"
	"mypage/views/pdf"
	"mypage/web/internal/page"
)

func invoicePDF(c *page.Context, inv *invoicing.Invoice) error {
	file, err := drawInvoice(c, inv)
	if err != nil {
		return err
	}
	return c.Download(invoiceFileName(inv), page.PDF, file.Write)
}

func invoiceFileName(inv *invoicing.Invoice) string { return "invoice-" + inv.Number + ".pdf" }

func drawInvoice(c *page.Context, inv *invoicing.Invoice) (*pdf.File, error) {
	doc, err := invoicing.Present(c.Op, inv)
	if err != nil {
		return nil, err
	}
	file := pdf.New("請求書 " + inv.Number)
	file.Invoice(doc.Printed())
	return file, nil
}

func receiptPDF(c *page.Context, inv *invoicing.Invoice) error {
	paid, err := invoicing.Receipted(c.Op, inv)
	if err != nil {
		return err
	}
	file := pdf.New("領収書 " + inv.Number)
	file.Receipt(inv.PrintedReceipt(paid, c.Op.Today))
	return c.Download("receipt-"+inv.Number+".pdf", page.PDF, file.Write)
}

func slipPDF(c *page.Context, inv *invoicing.Invoice) error {
	doc, err := invoicing.Present(c.Op, inv)
	if err != nil {
		return err
	}
	if err := doc.CheckSlip(); err != nil {
		return err
	}
	if c.App.Settings.CheckReal() != nil {
		return fault.Conflict(lang.T("払込票は、いまは出せません。お手数ですが、当社までお問い合わせください。"))
	}
	file := pdf.New("払込票 " + inv.Number)
	if doc.SlipGoesWithInvoice() {
		file.Invoice(doc.Printed())
	}
	file.Slip(doc.PrintedSlip(), c.App.Settings.Bank)
	return c.Download("slip-"+inv.Number+".pdf", page.PDF, file.Write)
}
