package greenbutton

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

type entry struct {
	ID        string  `xml:"id"`
	Links     []link  `xml:"link"`
	Title     string  `xml:"title"`
	Content   content `xml:"content"`
	Published string  `xml:"published"`
	Updated   string  `xml:"updated"`
}

type link struct {
	Rel  string `xml:"rel,attr"`
	Href string `xml:"href,attr"`
}

// content holds one resource.
type content struct {
	UsagePoint   *usagePoint    `xml:"http://naesb.org/espi UsagePoint"`
	LocalTime    *localTime     `xml:"http://naesb.org/espi LocalTimeParameters"`
	MeterReading *struct{}      `xml:"http://naesb.org/espi MeterReading"`
	ReadingType  *readingType   `xml:"http://naesb.org/espi ReadingType"`
	Block        *intervalBlock `xml:"http://naesb.org/espi IntervalBlock"`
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

type intervalBlock struct {
	Interval period            `xml:"interval"`
	Readings []intervalReading `xml:"IntervalReading"`
}

type intervalReading struct {
	Quality *readingQuality `xml:"ReadingQuality"`
	Period  period          `xml:"timePeriod"`
	Value   int64           `xml:"value"`
}

type readingQuality struct {
	Quality int `xml:"quality"`
}

// period is in seconds, and starts at a Unix time.
type period struct {
	Duration int64 `xml:"duration"`
	Start    int64 `xml:"start"`
}
