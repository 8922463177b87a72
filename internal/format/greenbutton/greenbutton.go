// Package greenbutton writes usage as a Green Button (ESPI) Atom feed.
package greenbutton

import (
	"encoding/xml"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/google/uuid"
)

// Interval is the energy delivered over some time.
type Interval struct {
	Start       time.Time
	Length      time.Duration
	Wh          int64
	Provisional bool
}

// Feed is a feed being written. After a failure it writes nothing more, and Finish reports it.
type Feed struct {
	out           *xml.Encoder
	base, updated string
	// reading is the address of the present usage point's MeterReading.
	reading string
	points  int
	err     error
}

var root = xml.StartElement{Name: xml.Name{Space: "http://www.w3.org/2005/Atom", Local: "feed"}}

const localTimePath = "/LocalTimeParameters/1"

// Start begins a feed whose resources are named under the site's address.
func Start(out io.Writer, site string, now time.Time) *Feed {
	f := &Feed{
		out:     xml.NewEncoder(out),
		base:    site + "/espi/1_1/resource",
		updated: now.UTC().Format(time.RFC3339),
	}
	f.err = f.open(out)
	f.element("id", urn(f.base+f.updated))
	f.element("title", "Electricity usage")
	f.element("updated", f.updated)
	japan := &localTime{DSTEnd: noDaylightSaving, DSTStart: noDaylightSaving, Offset: 9 * 60 * 60}
	f.entry(f.base+localTimePath, "Japan Standard Time", content{LocalTime: japan})
	return f
}

func (f *Feed) open(out io.Writer) error {
	if _, err := io.WriteString(out, xml.Header); err != nil {
		return err
	}
	return f.out.EncodeToken(root)
}

// UsagePoint starts a meter, whose intervals have this length, or 0 if it varies.
func (f *Feed) UsagePoint(number, title string, length time.Duration) {
	f.points++
	point := fmt.Sprint(f.base, "/UsagePoint/", number, "-", f.points)
	f.entry(point, title, content{UsagePoint: &usagePoint{}}, point+"/MeterReading", f.base+localTimePath)

	f.reading = point + "/MeterReading/1"
	kind := fmt.Sprint(f.base, "/ReadingType/", f.points)
	f.entry(f.reading, "Energy delivered", content{MeterReading: &struct{}{}}, f.reading+"/IntervalBlock", kind)

	delivered := &readingType{
		Accumulation: deltaData,
		Commodity:    secondaryMetered,
		Flow:         forward,
		Length:       seconds(length),
		Kind:         energy,
		Unit:         wattHours,
	}
	f.entry(kind, "Energy delivered, Wh", content{ReadingType: delivered})
}

// Block adds intervals, in order of time, to the present meter.
func (f *Feed) Block(intervals []Interval) {
	if len(intervals) == 0 {
		return
	}
	start := intervals[0].Start.Unix()
	last := intervals[len(intervals)-1]
	end := last.Start.Add(last.Length).Unix()
	block := &intervalBlock{Interval: period{Duration: end - start, Start: start}}
	for _, interval := range intervals {
		block.Readings = append(block.Readings, interval.reading())
	}
	f.entry(fmt.Sprint(f.reading, "/IntervalBlock/", start), "", content{Block: block})
}

func (i Interval) reading() intervalReading {
	reading := intervalReading{Period: period{Duration: seconds(i.Length), Start: i.Start.Unix()}, Value: i.Wh}
	if i.Provisional {
		reading.Quality = &readingQuality{Quality: rawQuality}
	}
	return reading
}

// Finish ends the feed.
func (f *Feed) Finish() error {
	if f.err != nil {
		return f.err
	}
	if err := f.out.EncodeToken(root.End()); err != nil {
		return err
	}
	return f.out.Flush()
}

// entry writes the resource at an address, with links to those that it relates to.
func (f *Feed) entry(self, title string, resource content, related ...string) {
	parent := self[:strings.LastIndex(self, "/")]
	links := []link{{Rel: "self", Href: self}, {Rel: "up", Href: parent}}
	for _, address := range related {
		links = append(links, link{Rel: "related", Href: address})
	}
	f.element("entry", entry{
		ID:        urn(self),
		Links:     links,
		Title:     title,
		Content:   resource,
		Published: f.updated,
		Updated:   f.updated,
	})
}

func (f *Feed) element(name string, value any) {
	if f.err != nil {
		return
	}
	f.err = f.out.EncodeElement(value, xml.StartElement{Name: xml.Name{Local: name}})
}

func urn(address string) string { return uuid.NewSHA1(uuid.NameSpaceURL, []byte(address)).URN() }

func seconds(d time.Duration) int64 { return int64(d / time.Second) }
