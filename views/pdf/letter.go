package pdf

import (
	"fmt"
	"strings"

	"github.com/signintech/gopdf"

	"mypage/billing"
	"mypage/internal/app/settings"
	"mypage/internal/money/invoicing"
	"mypage/internal/procedure/letters"
	"mypage/internal/supply/documents"
	"mypage/internal/text/display"
)

// The law wants a sale's document in at least 8 points.
const letterSize = 9.5

// Letter adds a formal notice, addressed for a window envelope, and then the documents that go with it.
func (f *File) Letter(l letters.Letter, enclosed []documents.Document, s *settings.Settings, today billing.Date) {
	number := fmt.Sprint("書面 ", l.ID)
	f.head("大切なお知らせ", number+"　"+display.Date(today).JA, invoicing.Heading{
		Issuer:         s.Retailer,
		CustomerNumber: l.To.Number,
		Name:           l.To.Name,
		Company:        l.To.Company,
		PostalCode:     l.To.PostalCode,
		Address:        l.To.Address,
	})
	f.flow(left, 13, l.TitleText.In(l.To.Lang))
	f.rule(0.2)
	f.flow(left, 10.5, l.BodyText.In(l.To.Lang))
	f.y += 8
	for _, document := range enclosed {
		f.fact("同封の書面", document.Title.JA)
	}
	f.fact("マイページ", s.Server.URL)
	for _, document := range enclosed {
		f.document(document, number, s.Server.URL)
	}
	f.finish()
}

func (f *File) document(d documents.Document, number, site string) {
	f.newPage()
	f.continued = d.Title.JA + "（続き）　" + number
	f.flow(left, 16, d.Title.JA)
	f.rule(1)
	for _, section := range d.Sections {
		if section.Legal {
			f.framedInRed(section)
		} else {
			f.section(section, site)
		}
	}
}

func (f *File) section(s documents.Section, site string) {
	const labelWidth = 185
	f.y += 8
	f.room(60)
	f.flow(left, 11.5, s.Heading)
	f.rule(0.2)
	for _, row := range s.Rows {
		if row.Value == "" {
			continue
		}
		if row.Path != "" {
			row.Value += "\n" + site + row.Path
		}
		label := f.wrap(row.Label, labelWidth-8, letterSize)
		f.room(float64(max(len(label), 2)) * letterSize * lineHeight)
		page, below := f.pdf.GetNumberOfPages(), f.text(left, f.y, labelWidth-8, letterSize, row.Label, gopdf.Left)
		f.flow(left+labelWidth, letterSize, row.Value)
		if page == f.pdf.GetNumberOfPages() {
			f.y = max(f.y, below)
		}
	}
	for _, paragraph := range s.Paragraphs {
		f.y += 3
		f.flow(left, letterSize, paragraph)
	}
	for _, item := range s.Items {
		f.room(letterSize * lineHeight)
		f.text(left+4, f.y, 12, letterSize, "・", gopdf.Left)
		f.flow(left+16, letterSize, item)
	}
}

// framedInRed draws the cooling-off notice as the law asks, whole on one page.
func (f *File) framedInRed(s documents.Section) {
	const margin, headingSize = 10.0, 12.0
	width := right - left - 2*margin
	height := 2*margin + headingSize*lineHeight
	for _, paragraph := range s.Paragraphs {
		height += float64(len(f.wrap(paragraph, width, letterSize))) * letterSize * lineHeight
	}
	f.y += 10
	f.room(height)
	f.pdf.SetLineWidth(1.5)
	f.pdf.SetStrokeColor(200, 0, 0)
	f.pdf.RectFromUpperLeftWithStyle(left, f.y, right-left, height, "D")
	f.pdf.SetTextColor(200, 0, 0)
	y := f.text(left+margin, f.y+margin, width, headingSize, s.Heading, gopdf.Left)
	for _, paragraph := range s.Paragraphs {
		y = f.text(left+margin, y, width, letterSize, paragraph, gopdf.Left)
	}
	f.pdf.SetTextColor(0, 0, 0)
	f.y += height
}

// flow writes text of any length from x to the right margin, keeping its own line breaks and turning pages.
func (f *File) flow(x, size float64, text string) {
	for paragraph := range strings.Lines(text) {
		for _, line := range f.wrap(strings.TrimSpace(paragraph), right-x, size) {
			f.room(size * lineHeight)
			f.y = f.text(x, f.y, right-x, size, line, gopdf.Left)
		}
	}
}
