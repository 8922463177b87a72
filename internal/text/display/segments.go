package display

import (
	"mypage/billing"
	"mypage/lang"
)

// SegmentHeading heads a bill's line where it starts a new stretch of days. A bill of one stretch has no headings.
func SegmentHeading(catalog *billing.Catalog, b *billing.Bill, line int) lang.Text {
	segment := b.Lines[line].Segment
	switch {
	case len(b.Segments) < 2 || line > 0 && b.Lines[line-1].Segment == segment:
		return lang.Text{}
	case segment == 0:
		return lang.T("期間全体")
	}
	return lang.List(Span(b.Segments[segment-1].Span), Segment(catalog, b.Segments[segment-1]))
}

// Segment names a stretch's plan and size.
func Segment(catalog *billing.Catalog, s billing.Segment) lang.Text {
	return lang.List(Plan(catalog.Plan(s.Plan)), Size(s.Size, s.Unit))
}

// Band names a time band, including a plan's only one.
func Band(r billing.Rate) lang.Text {
	if r == billing.RateAll {
		return lang.T("使用量")
	}
	return Rate(r)
}
