package pdf

import (
	"mypage/billing"
	"mypage/internal/money/invoicing"
	"mypage/internal/text/display"
)

// head starts a document with its title, its number and date, and who it is to and from.
func (f *File) head(title, reference string, heading invoicing.Heading) {
	f.newPage()
	f.continued = continuation(title, reference)
	f.writeAt(column{x: left, width: 300, size: 18}, f.y, title)
	f.writeAt(atRight(240, 9), f.y+6, reference)
	f.y += 28
	f.rule(thickRule)

	belowRecipient := f.recipient(f.y+10, heading)
	belowIssuer := f.issuer(f.y+10, heading)
	f.y = max(belowRecipient, belowIssuer) + 14
}

func continuation(title, reference string) string { return title + "（続き）　" + reference }

func billReference(number string, issuedOn billing.Date) string {
	return "請求番号 " + number + "　発行日 " + display.Date(issuedOn).JA
}

// recipient sits where an envelope's window does.
func (f *File) recipient(y float64, heading invoicing.Heading) (below float64) {
	window := func(size float64) column { return column{x: left, width: 250, size: size} }
	if heading.PostalCode != "" {
		y = f.writeAt(window(10), y, "〒"+heading.PostalCode)
	}
	y = f.writeAt(window(10), y, heading.Address)
	y = f.writeAt(window(13), y+4, addressee(heading))
	return f.writeAt(window(9), y, "お客さま番号 "+heading.CustomerNumber)
}

func addressee(heading invoicing.Heading) string {
	if heading.Company {
		return heading.Name + " 御中"
	}
	return heading.Name + " 様"
}

func (f *File) issuer(y float64, heading invoicing.Heading) (below float64) {
	retailer := heading.Issuer
	lines := []string{
		retailer.Name,
		"登録番号 " + retailer.InvoiceNumber,
		"小売電気事業者登録番号 " + retailer.Registration,
		retailer.Address,
		retailer.Phone + "（" + retailer.Hours + "）",
	}
	if heading.Intermediary.Name != "" {
		lines = append(lines, "取次業者 "+heading.Intermediary.Name)
	}
	for _, line := range lines {
		y = f.writeAt(toMargin(right-225, 9), y, line)
	}
	return y
}
