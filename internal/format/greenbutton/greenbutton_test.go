package greenbutton_test

import (
	"encoding/xml"
	"io"
	"strings"
	"testing"
	"time"

	"mypage/internal/format/greenbutton"
	"mypage/internal/testapp/expect"
)

// noon is 12:00 on 1 February 2026 in Japan.
var noon = time.Unix(1_769_914_800, 0)

func halfHour(start time.Time, wh int64) greenbutton.Interval {
	return greenbutton.Interval{Start: start, Length: 30 * time.Minute, Wh: wh}
}

// feedOf writes one meter with one block.
func feedOf(t *testing.T, intervals ...greenbutton.Interval) string {
	t.Helper()
	var out strings.Builder
	feed := greenbutton.Start(&out, "https://example.jp", noon)
	feed.UsagePoint("0100", "本社 <1>", 30*time.Minute)
	feed.Block(intervals)
	expect.Allowed(t, "finishing", feed.Finish())
	return out.String()
}

func TestAFeedHoldsAMetersResourcesInOrder(t *testing.T) {
	var feed struct {
		Updated string   `xml:"updated"`
		Titles  []string `xml:"entry>title"`
	}

	err := xml.Unmarshal([]byte(feedOf(t, halfHour(noon, 1))), &feed)

	expect.Allowed(t, "parsing", err)
	expect.Equal(t, "updated", feed.Updated, "2026-02-01T03:00:00Z")
	expect.List(t, "titles", feed.Titles,
		"Japan Standard Time", "本社 <1>", "Energy delivered", "Energy delivered, Wh", "")
}

func TestAFeedSaysThatItsValuesAreWhInJapan(t *testing.T) {
	expect.Contains(t, "the feed", feedOf(t),
		"<tzOffset>32400</tzOffset>",
		"<intervalLength>1800</intervalLength>",
		"<powerOfTenMultiplier>0</powerOfTenMultiplier><uom>72</uom>",
		`<link rel="related" href="https://example.jp/espi/1_1/resource/ReadingType/1">`)
}

func TestABlockSpansItsIntervalsAndMarksProvisionalOnes(t *testing.T) {
	later := halfHour(noon.Add(time.Hour), 250)
	later.Provisional = true

	feed := feedOf(t, halfHour(noon, 100), later)

	expect.Contains(t, "the feed", feed,
		"<interval><duration>5400</duration><start>1769914800</start></interval>",
		"<IntervalReading><timePeriod><duration>1800</duration><start>1769914800</start></timePeriod><value>100<",
		"<quality>14</quality></ReadingQuality><timePeriod><duration>1800</duration><start>1769918400<")
}

func TestNoIntervalsMakeNoBlock(t *testing.T) {
	expect.Lacks(t, "the feed", feedOf(t), "<IntervalBlock")
}

func TestFinishReportsAFailureToWrite(t *testing.T) {
	reader, closed := io.Pipe()
	expect.Allowed(t, "closing", reader.Close())

	feed := greenbutton.Start(closed, "https://example.jp", noon)
	feed.UsagePoint("0100", "", 0)

	expect.Equal(t, "the error", feed.Finish(), io.ErrClosedPipe)
}
