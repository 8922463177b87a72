// Package greenbutton writes usage as a Green Button (ESPI) Atom feed.
package greenbutton

import (
	"encoding/xml"
	"errors"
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
	// reading is the present usage point's MeterReading.
	reading string
	points  int
	err     error
}

type link struct {
	Rel  string `xml:"rel,attr"`
	Href string `xml:"href,attr"`
}

type period struct {
	Duration int64 `xml:"duration"`
	Start    int64 `xml:"start"`
}

type intervalReading struct {
	Quality *readingQuality `xml:"ReadingQuality"`
	Period  period          `xml:"timePeriod"`
	Value   int64           `xml:"value"`
}

type readingQuality struct {
	Quality int `xml:"quality"`
}

type intervalBlock struct {
	Interval period            `xml:"interval"`
	Readings []intervalReading `xml:"IntervalReading"`
}

type usagePoint struct {
	Kind int `xml:"ServiceCategory>kind"`
}

type localTime struct {
	DSTEnd    string `xml:"dstEndRule"`
	DSTOffset int    `xml:"dstOffset"`
	DSTStart  string `xml:"dstStartRule"`
	Offset    int    `xml:"tzOffset"`
}

type readingType struct {
	Accumulation int   `xml:"accumulationBehaviour"`
	Commodity    int   `xml:"commodity"`
	Flow         int   `xml:"flowDirection"`
	Length       int64 `xml:"intervalLength,omitempty"`
	Kind         int   `xml:"kind"`
	Multiplier   int   `xml:"powerOfTenMultiplier"`
	Unit         int   `xml:"uom"`
}

type content struct {
	UsagePoint   *usagePoint    `xml:"http://naesb.org/espi UsagePoint"`
	LocalTime    *localTime     `xml:"http://naesb.org/espi LocalTimeParameters"`
	MeterReading *struct{}      `xml:"http://naesb.org/espi MeterReading"`
	ReadingType  *readingType   `xml:"http://naesb.org/espi ReadingType"`
	Block        *intervalBlock `xml:"http://naesb.org/espi IntervalBlock"`
}

type entry struct {
	ID        string  `xml:"id"`
	Links     []link  `xml:"link"`
	Title     string  `xml:"title"`
	Content   content `xml:"content"`
	Published string  `xml:"published"`
	Updated   string  `xml:"updated"`
}

// ESPI's codes.
const (
	deltaData        = 4
	secondaryMetered = 1
	forward          = 1
	energy           = 12
	wattHours        = 72
	rawQuality       = 14
	noDaylightSaving = "FFFFFFFF"
)

var root = xml.StartElement{Name: xml.Name{Space: "http://www.w3.org/2005/Atom", Local: "feed"}}

func urn(address string) string { return uuid.NewSHA1(uuid.NameSpaceURL, []byte(address)).URN() }

func element(name string) xml.StartElement { return xml.StartElement{Name: xml.Name{Local: name}} }

// Start begins a feed whose resources are named under the site's address.
func Start(out io.Writer, site string, now time.Time) *Feed {
	f := &Feed{out: xml.NewEncoder(out), base: site + "/espi/1_1/resource", updated: now.UTC().Format(time.RFC3339)}
	_, err := io.WriteString(out, xml.Header)
	f.err = errors.Join(err, f.out.EncodeToken(root), f.out.EncodeElement(urn(f.base+f.updated), element("id")),
		f.out.EncodeElement("Electricity usage", element("title")), f.out.EncodeElement(f.updated, element("updated")))
	f.entry(f.base+"/LocalTimeParameters/1", "Japan Standard Time", content{LocalTime: &localTime{noDaylightSaving, 0, noDaylightSaving, 9 * 3600}})
	return f
}

func (f *Feed) entry(self, title string, c content, related ...string) {
	e := entry{urn(self), []link{{"self", self}, {"up", self[:strings.LastIndex(self, "/")]}}, title, c, f.updated, f.updated}
	for _, address := range related {
		e.Links = append(e.Links, link{"related", address})
	}
	if f.err == nil {
		f.err = f.out.EncodeElement(e, element("entry"))
	}
}

// UsagePoint starts a meter, whose intervals have this length, or 0 if it varies.
func (f *Feed) UsagePoint(number, title string, length time.Duration) {
	f.points++
	point, kind := fmt.Sprint(f.base, "/UsagePoint/", number, "-", f.points), fmt.Sprint(f.base, "/ReadingType/", f.points)
	f.reading = point + "/MeterReading/1"
	f.entry(point, title, content{UsagePoint: &usagePoint{}}, point+"/MeterReading", f.base+"/LocalTimeParameters/1")
	f.entry(f.reading, "Energy delivered", content{MeterReading: &struct{}{}}, f.reading+"/IntervalBlock", kind)
	f.entry(kind, "Energy delivered, Wh", content{ReadingType: &readingType{deltaData, secondaryMetered, forward, int64(length / time.Second), energy, 0, wattHours}})
}

// Block adds intervals, in order of time, to the present meter.
func (f *Feed) Block(intervals []Interval) {
	if len(intervals) == 0 {
		return
	}
	first, last := intervals[0].Start.Unix(), intervals[len(intervals)-1]
	block := &intervalBlock{Interval: period{last.Start.Add(last.Length).Unix() - first, first}}
	for _, i := range intervals {
		reading := intervalReading{Period: period{int64(i.Length / time.Second), i.Start.Unix()}, Value: i.Wh}
		if i.Provisional {
			reading.Quality = &readingQuality{rawQuality}
		}
		block.Readings = append(block.Readings, reading)
	}
	f.entry(fmt.Sprint(f.reading, "/IntervalBlock/", first), "", content{Block: block})
}

// Finish ends the feed.
func (f *Feed) Finish() error {
	return errors.Join(f.err, f.out.EncodeToken(root.End()), f.out.Flush())
}
