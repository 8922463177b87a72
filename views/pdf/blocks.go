package pdf

import (
	"github.com/signintech/gopdf"

	"mypage/internal/text/display"
)

// bodySize is that of ordinary text. The law wants a sale's document in at least 8 points.
const bodySize = 9.5

// The weights of a rule.
const (
	thinRule  = 0.2
	thickRule = 1.0
)

func (f *File) paragraph(size float64, text string) {
	f.makeRoom(4 * size)
	f.write(toMargin(left, size), text)
}

func (f *File) rule(weight float64) {
	f.pdf.SetLineWidth(weight)
	f.pdf.SetStrokeColor(110, 120, 126)
	f.pdf.Line(left, f.y, right, f.y)
	f.y += 5
}

// tableRow is a label, with a note under it, and an amount on the right.
type tableRow struct {
	size   float64
	label  string
	note   string
	amount string
}

func (f *File) row(r tableRow) {
	f.makeRoom(4 * r.size)
	f.writeAt(atRight(130, r.size), f.y, r.amount)
	f.write(column{x: left, width: 360, size: r.size}, r.label)
	f.write(column{x: left + 8, width: 352, size: 8}, r.note)
	f.rule(thinRule)
}

// yenRow is the usual row: a label and an amount.
func (f *File) yenRow(label string, yen int64) {
	f.row(tableRow{size: bodySize, label: label, amount: display.Yen(yen).JA})
}

// fact writes a value beside its label. An empty value is left out.
func (f *File) fact(label, value string) {
	if value == "" {
		return
	}
	const labelWidth = 110
	f.makeRoom(30)
	f.writeAt(column{x: left, width: labelWidth, size: bodySize}, f.y, label)
	f.write(toMargin(left+labelWidth, bodySize), value)
}

// banner sets a document's one big figure on a tint.
func (f *File) banner(label, figure string) {
	f.pdf.SetFillColor(229, 241, 245)
	f.pdf.RectFromUpperLeftWithStyle(left, f.y, fullWidth, 42, "F")
	f.pdf.SetFillColor(0, 0, 0)
	f.writeAt(column{x: left + 12, width: 250, size: 12}, f.y+15, label)
	f.writeAt(column{x: right - 262, width: 250, size: 20, align: gopdf.Right}, f.y+11, figure)
	f.y += 54
}
