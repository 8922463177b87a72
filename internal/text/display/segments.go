package display

import (
	"mypage/billing"
	"mypage/lang"
)

// SegmentHeading heads a bill's line where it starts a new stretch of days. A bill of one stretch has no headings.
func SegmentHeading(catalog *billing.Catalog, b *billing.Bill, line int) lang.Text {
	number := b.Lines[line].Segment
	continues := line > 0 && b.Lines[line-1].Segment == number
	if len(b.Segments) < 2 || continues {
		return lang.Text{}
	}
	if number == 0 {
		return lang.T("期間全体")
	}
	segment := b.Segments[number-1]
	return lang.List(Span(segment.Span), Segment(catalog, segment))
}

// Segment names a stretch's plan and size.
func Segment(catalog *billing.Catalog, s billing.Segment) lang.Text {
	return lang.List(Plan(catalog.Plan(s.Plan)), Size(s.Size, s.Unit))
}
