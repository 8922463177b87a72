package pdf

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/procedure/letters"
	"mypage/internal/supply/documents"
	"mypage/internal/text/display"
)

// Letter adds a formal notice, addressed for a window envelope, and then the documents that go with it.
func (f *File) Letter(l letters.Printed, portalURL string, today billing.Date) {
	number := fmt.Sprint("書面 ", l.ID)
	f.head("大切なお知らせ", number+"　"+display.Date(today).JA, l.Heading)
	f.flow(toMargin(left, 13), l.Title)
	f.rule(thinRule)
	f.flow(toMargin(left, 10.5), l.Body)
	f.y += 8
	for _, document := range l.Enclosed {
		f.fact("同封の書面", document.Title.JA)
	}
	f.fact("マイページ", portalURL)
	for _, document := range l.Enclosed {
		f.enclosure(document, number, portalURL)
	}
	f.finish()
}

func (f *File) enclosure(document documents.Document, letterNumber, portalURL string) {
	f.newPage()
	f.continued = continuation(document.Title.JA, letterNumber)
	f.flow(toMargin(left, 16), document.Title.JA)
	f.rule(thickRule)
	for _, section := range document.Sections {
		if section.Legal {
			f.framedInRed(section)
		} else {
			f.section(section, portalURL)
		}
	}
}

func (f *File) section(section documents.Section, portalURL string) {
	f.y += 8
	f.makeRoom(60)
	f.flow(toMargin(left, 11.5), section.Heading)
	f.rule(thinRule)
	for _, row := range section.Rows {
		if row.Value == "" {
			continue
		}
		if row.Path != "" {
			row.Value += "\n" + portalURL + row.Path
		}
		f.longFact(row.Label, row.Value)
	}
	for _, paragraph := range section.Paragraphs {
		f.y += 3
		f.flow(toMargin(left, bodySize), paragraph)
	}
	for _, item := range section.Items {
		f.bullet(item)
	}
}

// longFact is fact for a label that may wrap, and a value that may run on to the next page.
func (f *File) longFact(label, value string) {
	const labelWidth = 185
	labels := column{x: left, width: labelWidth - 8, size: bodySize}
	labelLines := len(f.wrap(labels, label))
	f.makeRoom(float64(max(labelLines, 2)) * bodySize * lineHeight)

	page := f.pdf.GetNumberOfPages()
	belowLabel := f.writeAt(labels, f.y, label)
	f.flow(toMargin(left+labelWidth, bodySize), value)
	if f.pdf.GetNumberOfPages() == page {
		f.y = max(f.y, belowLabel)
	}
}

func (f *File) bullet(item string) {
	f.makeRoom(bodySize * lineHeight)
	f.writeAt(column{x: left + 4, width: 12, size: bodySize}, f.y, "・")
	f.flow(toMargin(left+16, bodySize), item)
}

// framedInRed draws the cooling-off notice as the law asks, whole on one page.
func (f *File) framedInRed(section documents.Section) {
	const padding = 10.0
	heading := column{x: left + padding, width: fullWidth - 2*padding, size: 12}
	body := column{x: heading.x, width: heading.width, size: bodySize}
	height := 2*padding + heading.size*lineHeight
	for _, paragraph := range section.Paragraphs {
		lines := f.wrap(body, paragraph)
		height += float64(len(lines)) * bodySize * lineHeight
	}
	f.y += 10
	f.makeRoom(height)

	f.pdf.SetLineWidth(1.5)
	f.pdf.SetStrokeColor(200, 0, 0)
	f.pdf.RectFromUpperLeftWithStyle(left, f.y, fullWidth, height, "D")

	f.pdf.SetTextColor(200, 0, 0)
	y := f.writeAt(heading, f.y+padding, section.Heading)
	for _, paragraph := range section.Paragraphs {
		y = f.writeAt(body, y, paragraph)
	}
	f.pdf.SetTextColor(0, 0, 0)
	f.y += height
}
