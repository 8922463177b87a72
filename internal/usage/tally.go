package usage

import (
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/metering"
)

// Tally is the use of some half hours.
type Tally struct {
	Total  billing.Wh
	ByBand map[billing.Rate]billing.Wh
	// Present and Missing count half hours. Those still to come are neither.
	Present     int
	Missing     int
	Provisional bool
}

// Over scales the tally to another count of half hours, so that unequal lengths compare fairly.
func (t Tally) Over(halfHours int) billing.Wh {
	if t.Present == 0 {
		return 0
	}
	return divideRounding(t.Total*billing.Wh(halfHours), billing.Wh(t.Present))
}

// PerDay returns the use of an average day.
func (t Tally) PerDay() billing.Wh { return t.Over(billing.SlotsPerDay) }

// divideRounding rounds a half up.
func divideRounding(wh, by billing.Wh) billing.Wh { return (wh + by/2) / by }

func (t *Tally) add(other Tally) {
	t.Total += other.Total
	t.Present += other.Present
	t.Missing += other.Missing
	t.Provisional = t.Provisional || other.Provisional
	for band, wh := range other.ByBand {
		t.addBand(band, wh)
	}
}

func (t *Tally) addBand(band billing.Rate, wh billing.Wh) {
	if t.ByBand == nil {
		t.ByBand = map[billing.Rate]billing.Wh{}
	}
	t.ByBand[band] += wh
}

// slots are a day's half hours from first up to, but not including, end.
type slots struct{ first, end int }

// meter reads only the contract's own days: the rest are another occupant's.
type meter struct {
	metering.Usage
	contract *contracts.Contract
	banding  func(billing.Date) billing.Banding
	today    billing.Date
	// bands collects those of the days that have been tallied.
	bands []billing.Rate
	// runs is kept from day to day, to save allocating it.
	runs []billing.BandRun
}

func readMeter(op *usecase.Op, c *contracts.Contract, span billing.Span) (*meter, error) {
	shown, err := metering.Shown(op, c.SupplyPoint, c.Within(span))
	if err != nil {
		return nil, err
	}
	banding, err := c.Bandings(op)
	if err != nil {
		return nil, err
	}
	return &meter{Usage: shown, contract: c, banding: banding, today: op.Today}, nil
}

func (m *meter) days(span billing.Span) Tally {
	return m.tally(span, slots{first: 0, end: billing.SlotsPerDay})
}

func (m *meter) halfHour(day billing.Span, slot int) Tally {
	return m.tally(day, slots{first: slot, end: slot + 1})
}

func (m *meter) tally(span billing.Span, wanted slots) Tally {
	var t Tally
	own := m.contract.Within(span)
	for d := own.From; d <= own.To; d++ {
		switch {
		case m.Readings[d] != nil:
			m.tallyDay(&t, d, wanted)
		case d < m.today:
			t.Missing += wanted.end - wanted.first
		}
	}
	return t
}

func (m *meter) tallyDay(t *Tally, d billing.Date, wanted slots) {
	day := m.Readings[d]
	provisional := m.Provisional[d]
	banding := m.banding(d)
	m.collectBands(banding)
	m.runs = banding.AppendRuns(m.runs[:0], d)
	for _, run := range m.runs {
		var used billing.Wh
		for slot := max(run.From, wanted.first); slot < min(run.To, wanted.end); slot++ {
			switch {
			case day[slot] >= 0:
				used += day[slot]
				t.Present++
				t.Provisional = t.Provisional || provisional.Has(slot)
			case d < m.today:
				t.Missing++
			}
		}
		t.Total += used
		t.addBand(run.Band, used)
	}
}

func (m *meter) collectBands(banding billing.Banding) {
	for _, band := range banding.Kind.Bands() {
		if !slices.Contains(m.bands, band) {
			m.bands = append(m.bands, band)
		}
	}
}
