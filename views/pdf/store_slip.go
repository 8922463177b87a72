package pdf

import (
	"github.com/signintech/gopdf"

	"mypage/internal/format/slipcode"
	"mypage/internal/money/invoicing"
	"mypage/internal/text/display"
)

// mm is a millimetre, in points.
const mm = 72 / 25.4

// The three parts stand side by side at the foot of the page.
const (
	slipLeft   = 15 * mm
	slipTop    = 172 * mm
	slipHeight = 114 * mm

	paymentPartWidth = 100 * mm
	stubWidth        = 40 * mm
	receiptWidth     = 40 * mm
	slipWidth        = paymentPartWidth + stubWidth + receiptWidth
	slipPadding      = 3 * mm
)

const (
	// module is the thinnest bar: two dots of a 300 dpi printer, or four at 600. The symbol is then 52 mm wide.
	module    = 0.48
	barHeight = 12 * mm
)

// slipPart is one of the three, as it is being filled from the top.
type slipPart struct {
	*File
	x, width, y float64
	// size is that of its values.
	size float64
}

// storeSlip draws the part that a customer cuts off, below what is on the page already.
func (f *File) storeSlip(slip invoicing.PrintedSlip) {
	if f.y > slipTop-6*mm {
		f.newPage()
	}
	f.cuttingLines()

	payment := f.startPart(slipLeft, paymentPartWidth, 9.5, "払込取扱票", "（コンビニエンスストア本部控）")
	payment.particulars(slip)
	payment.field("支払期日", display.Dues(slip.Dues).JA)
	payment.barcode(*slip.Barcode)
	payment.stampBox("収納印", slipLeft+paymentPartWidth-slipPadding-26*mm)

	stub := f.startPart(slipLeft+paymentPartWidth, stubWidth, 7.5, "払込受領証", "（店舗控）")
	stub.particulars(slip)
	stub.stampBox("収納印", stub.x+4*mm)

	receipt := f.startPart(slipLeft+paymentPartWidth+stubWidth, receiptWidth, 7.5, "受領書", "（お客さま控）")
	receipt.particulars(slip)
	receipt.field("うち消費税相当額", display.Yen(slip.Tax).JA)
	label := "収納印"
	if slip.Barcode.Stamp {
		label = "収納印・収入印紙"
	}
	receipt.stampBox(label, receipt.x+4*mm)
	f.forgetNotes() // the page above has given them for the same name
}

func (f *File) cuttingLines() {
	f.writeAt(column{x: slipLeft, width: slipWidth, size: 7}, slipTop-4*mm,
		"外側の点線で切り取り、3片をつなげたままお出しください。金額を書き直したものは、使えません。")
	f.pdf.SetLineWidth(0.4)
	f.pdf.SetStrokeColor(0, 0, 0)
	f.pdf.SetLineType("dashed")
	f.pdf.RectFromUpperLeftWithStyle(slipLeft, slipTop, slipWidth, slipHeight, "D")
	f.pdf.SetLineType("solid")
	for _, x := range []float64{slipLeft + paymentPartWidth, slipLeft + paymentPartWidth + stubWidth} {
		f.pdf.Line(x, slipTop, x, slipTop+slipHeight)
	}
}

func (f *File) startPart(x, width, size float64, title, whose string) *slipPart {
	p := &slipPart{File: f, x: x + slipPadding, width: width - 2*slipPadding, y: slipTop + slipPadding, size: size}
	p.line(11, title)
	p.line(7, whose)
	return p
}

func (p *slipPart) line(size float64, text string) {
	p.y = p.writeAt(column{x: p.x, width: p.width, size: size}, p.y, text)
}

// field keeps a value to two lines, so that a long name never runs into the stamp or the barcode.
func (p *slipPart) field(label, value string) {
	p.y += 2
	p.pdf.SetLineWidth(thinRule)
	p.pdf.Line(p.x, p.y, p.x+p.width, p.y)
	p.y += 2
	p.line(6, label)
	lines := p.wrap(column{width: p.width - p.size, size: p.size}, value)
	if len(lines) > 2 {
		lines = []string{lines[0], lines[1] + "…"}
	}
	for _, line := range lines {
		p.line(p.size, line)
	}
}

func (p *slipPart) particulars(slip invoicing.PrintedSlip) {
	p.field("受取人", slip.Heading.Issuer.Name)
	p.field("払込人", addressee(slip.Heading))
	p.field("請求番号", slip.Number)
	p.field("内容", slip.Title.JA)
	p.field("金額", "")
	p.line(13, display.Yen(slip.Yen).JA)
}

func (p *slipPart) barcode(code slipcode.Code) {
	const top = slipTop + slipHeight - 26*mm
	// A whole number of modules from the page's edge, so that a printer rounds every bar alike.
	const left = 106 * module
	bars, err := code.Bars()
	p.keepFailure(err)
	p.pdf.SetFillColor(0, 0, 0)
	// The bars are one shape, as a viewer widens each thin rectangle to whole dots.
	var outline []gopdf.Point
	for _, bar := range bars {
		from := left + float64(bar.From)*module
		to := from + float64(bar.Width)*module
		outline = append(outline,
			gopdf.Point{X: from, Y: top + barHeight}, gopdf.Point{X: from, Y: top},
			gopdf.Point{X: to, Y: top}, gopdf.Point{X: to, Y: top + barHeight})
	}
	p.pdf.Polygon(outline, "F")
	y := top + barHeight + 1*mm
	for _, line := range code.Lines() {
		y = p.writeAt(column{x: left + slipcode.Margin*module, width: 60 * mm, size: 8}, y, line)
	}
}

func (p *slipPart) stampBox(label string, x float64) {
	const side = 26 * mm
	const top = slipTop + slipHeight - slipPadding - side
	p.pdf.SetLineWidth(0.4)
	p.pdf.RectFromUpperLeftWithStyle(x, top, side, side, "D")
	p.writeAt(column{x: x, width: side, size: 6, align: gopdf.Center}, top+2, label)
}
