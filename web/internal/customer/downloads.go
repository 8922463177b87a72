package customer

import (
	"archive/zip"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/money/invoicing"
	"mypage/internal/operation/privacy"
	"mypage/internal/supply/contracts"
	"mypage/internal/usage"
	"mypage/lang"
	"mypage/store/db"
	"mypage/views/pdf"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
)

func drawInvoice(c *page.Context, inv *invoicing.Invoice) (*pdf.File, error) {
	doc, err := invoicing.Present(c.Op, inv)
	if err != nil {
		return nil, err
	}
	file := pdf.New("請求書 " + inv.Number)
	file.Invoice(doc)
	return file, nil
}

func invoicePDF(c *page.Context, inv *invoicing.Invoice) error {
	file, err := drawInvoice(c, inv)
	if err != nil {
		return err
	}
	return c.Download("invoice-"+inv.Number+".pdf", page.PDF, file.Write)
}

func receiptPDF(c *page.Context, inv *invoicing.Invoice) error {
	paid, err := c.Op.Q.BillPayments(c.Op, db.Ref(inv.ID))
	if err != nil || len(paid) == 0 {
		return cmp.Or(err, fault.Conflict(lang.T("このご請求には、まだお支払いがありません。")))
	}
	file := pdf.New("領収書 " + inv.Number)
	file.Receipt(inv, paid, c.Op.Today)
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
	file := pdf.New("払込票 " + inv.Number)
	if doc.SlipGoesWithInvoice() {
		file.Invoice(doc)
	}
	file.Slip(doc, c.App.Settings.Bank)
	return c.Download("slip-"+inv.Number+".pdf", page.PDF, file.Write)
}

func yearOfBills(c *page.Context) error {
	year := int(min(max(c.ID("year"), billing.FirstYear), billing.LastYear))
	listed, err := billsOfYear(c, year)
	if listed = slices.DeleteFunc(listed, func(b db.Bill) bool { return !b.VoidedOn.IsZero() }); err != nil || len(listed) == 0 {
		return cmp.Or(err, fault.NotFound())
	}
	return c.Download(fmt.Sprint("invoices-", year, ".zip"), page.ZIP, func(w io.Writer) error {
		archive := zip.NewWriter(w)
		for _, b := range listed {
			inv, err := invoicing.Load(c.Op, b)
			if err != nil {
				return err
			}
			file, drawErr := drawInvoice(c, inv)
			entry, err := archive.CreateHeader(&zip.FileHeader{Name: "invoice-" + b.Number + ".pdf", Modified: b.CreatedAt.Time()})
			if err := errors.Join(drawErr, err); err != nil {
				return err
			}
			if err := file.Write(entry); err != nil {
				return err
			}
		}
		return archive.Close()
	})
}

func downloadData(c *page.Context) error {
	if err := c.Write(func(op *usecase.Op) error {
		return op.Audit("customer.export", c.Customer.ID, lang.T("データをダウンロード"))
	}); err != nil {
		return err
	}
	return c.Download("my-data.zip", page.ZIP, func(w io.Writer) error { return privacy.Export(c.Op, w) })
}

func export(c *page.Context) error {
	own, err := contracts.OfCustomer(c.Op, c.Customer.ID)
	if err != nil {
		return err
	}
	e := usage.Export{Span: billing.Span{From: (c.Op.Today.Month() - 12).First(), To: c.Op.Today}, Resolution: usage.HalfHourly}
	site, format, sites := page.Number(c.Query("site")), "csv", []form.Option[int64]{form.Is(int64(0), lang.T("すべて"))}
	for _, contract := range own {
		sites = append(sites, form.Option[int64]{Value: contract.ID, Label: lang.Same(contract.Label())})
	}
	return form.Direct{Back: ui.To("~/usage", lang.T("使用量")), Button: lang.T("ダウンロード"),
		Step: form.Step{Title: lang.T("使用量のダウンロード"), Check: func() error { return e.Check() }, Fields: []*form.Field{
			form.One("site", lang.T("ご使用場所"), &site, sites...).When(len(own) > 1), form.Date("from", lang.T("開始日"), &e.Span.From), form.Date("to", lang.T("download|終了日"), &e.Span.To),
			form.One("resolution", lang.T("1行の単位"), &e.Resolution, form.Is(usage.HalfHourly, lang.T("30分")), form.Is(usage.Daily, lang.T("日")), form.Is(usage.Monthly, lang.T("月"))),
			form.One("format", lang.T("形式"), &format, form.Is("csv", lang.T("CSV（Excelで開けます）")), form.Is("xlsx", lang.T("Excel（.xlsx）")), form.Is("xml", lang.T("Green Button（XML）"))),
		}},
		Do: func() (form.Done, error) {
			e.Contracts = slices.DeleteFunc(own, func(contract *contracts.Contract) bool { return site != 0 && contract.ID != site })
			return form.Done{}, sendExport(c, e, format)
		}}.Run(c)
}

func sendExport(c *page.Context, e usage.Export, format string) error {
	name := fmt.Sprint("usage-", e.Span.From, "-", e.Span.To, ".", format)
	switch format {
	case "xml":
		return c.Download(name, "application/atom+xml", func(w io.Writer) error { return e.WriteGreenButton(c.Op, w) })
	case "xlsx":
		return c.Download(name, "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", func(w io.Writer) error {
			return table.WriteWorkbook(w, func(write func(...table.Cell) error) error { return e.Write(c.Op, write) })
		})
	}
	return c.Download(name, page.CSV, func(w io.Writer) error {
		csv := table.NewWriter(w, table.ForExcel)
		return errors.Join(e.Write(c.Op, csv.Write), csv.Flush())
	})
}
