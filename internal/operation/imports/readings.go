package imports

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/format/gridxml"
	"mypage/internal/format/readingfile"
	"mypage/internal/format/table"
	"mypage/internal/supply/metering"
	"mypage/store/db"
)

const (
	// daysPerBatch keeps each transaction short enough for customers to write in between.
	daysPerBatch = 4000
	// laterBills is how many months on a reading can still matter: to a run of unused days, or a standby carry-over.
	laterBills = 7
)

// stager writes a file's readings in batches that nobody sees until the import commits.
type stager struct {
	*job
	layer metering.Layer
	batch []readingfile.Day

	// months covers the whole file, and points each supply point's part of it.
	months monthRange
	points map[string]monthRange
	// days counts the distinct days staged.
	days int
	// clashes are half hours to which two parts of the file give different values.
	clashes []table.Fault
	monthly []gridxml.Monthly
	noData  pointSet
	// corrected holds, per supply point, the days between its first and last altered value.
	corrected map[string]billing.Span
}

type monthRange struct{ first, last billing.Month }

func (r monthRange) with(m billing.Month) monthRange {
	if r.first.IsZero() {
		return monthRange{first: m, last: m}
	}
	return monthRange{first: min(r.first, m), last: max(r.last, m)}
}

func importReadings(j *job) error {
	if err := Sweep(j, j.app); err != nil {
		return err
	}
	s := &stager{job: j, points: map[string]monthRange{}, noData: pointSet{}, corrected: map[string]billing.Span{}}
	if err := j.app.Write(j, j.actor, s.openLayer); err != nil {
		return err
	}
	if err := s.load(); err != nil {
		s.tidy()
		return err
	}
	if j.DryRun {
		s.tidy()
	}
	return nil
}

func (s *stager) openLayer(op *usecase.Op) (err error) {
	s.layer.ImportID, err = s.start(op)
	return err
}

// tidy is best effort: what stays behind is invisible, and the next sweep removes it.
func (s *stager) tidy() {
	if err := discard(context.WithoutCancel(s), s.app, s.layer.ImportID); err != nil {
		s.app.Log.Warn("staged readings left behind", "error", err)
	}
}

func (s *stager) load() error {
	if err := s.stageFile(); err != nil {
		return err
	}
	if err := s.app.Snapshot(s, s.actor, s.assess); err != nil {
		return err
	}
	return s.final(s.putIntoUse)
}

// stageFile stages the sound rows of a faulty file too, so that one refusal lists the clashes as well.
func (s *stager) stageFile() error {
	err := s.read()
	faults, refused := errors.AsType[*table.Faults](err)
	if err != nil && !refused {
		return err
	}
	if err := s.flush(); err != nil {
		return err
	}
	if !refused {
		faults = &table.Faults{File: s.source.Name}
	}
	all := slices.Concat(faults.List, s.clashes)
	slices.SortStableFunc(all, func(a, b table.Fault) int { return a.Line - b.Line })
	faults.List = nil
	faults.Add(all...)
	return faults.Err()
}

func (s *stager) read() error {
	if gridxml.Is(s.source) {
		return gridxml.Read(s.source, gridxml.Sink{Day: s.addDay, Monthly: s.addMonthly, NoData: s.noData.add})
	}
	return readingfile.Read(s.source, s.addDay)
}

func (s *stager) addMonthly(info gridxml.Monthly) error {
	s.monthly = append(s.monthly, info)
	return nil
}

func (s *stager) addDay(day *readingfile.Day) error {
	m := day.Date.Month()
	s.months = s.months.with(m)
	s.points[day.SupplyPoint] = s.points[day.SupplyPoint].with(m)
	s.batch = append(s.batch, *day)
	if len(s.batch) < daysPerBatch {
		return nil
	}
	return s.flush()
}

func (s *stager) flush() error {
	if len(s.batch) == 0 {
		return nil
	}
	defer func() { s.batch = s.batch[:0] }()
	return s.app.Write(s, s.actor, func(op *usecase.Op) error {
		if err := touch(op, s.layer.ImportID, s.months); err != nil {
			return err
		}
		for i := range s.batch {
			if err := s.stage(op, &s.batch[i]); err != nil {
				return err
			}
		}
		return op.Err()
	})
}

// touch records which months an import has readings in, and keeps the sweep away from it.
func touch(op *usecase.Op, importID int64, months monthRange) error {
	touched, err := op.Q.TouchImport(op, db.TouchImportParams{
		ID:         importID,
		FirstMonth: months.first,
		LastMonth:  months.last,
		TouchedAt:  op.Instant(),
	})
	if err != nil {
		return fmt.Errorf("note the import's progress: %w", err)
	}
	if touched == 0 {
		return errAbandoned
	}
	return nil
}

func (s *stager) stage(op *usecase.Op, day *readingfile.Day) error {
	quality := metering.Confirmed
	if day.Provisional {
		quality = metering.Provisional
	}
	merge := func(staged *billing.DayReadings) error {
		clash := day.MergeInto(staged)
		// One beyond the limit is kept, to show that there are more.
		if clash != nil && len(s.clashes) <= table.MaxFaults {
			s.clashes = append(s.clashes, *clash)
		}
		return nil
	}
	added, err := s.layer.Stage(op, metering.Day{
		SupplyPoint: day.SupplyPoint,
		Date:        day.Date,
		Quality:     quality,
		Revision:    day.Revision,
		Values:      &day.Values,
	}, merge)
	if err != nil {
		return err
	}
	if added {
		s.days++
	}
	return nil
}

// assess compares the staged readings with those already there.
func (s *stager) assess(op *usecase.Op) error {
	overlapping, err := op.Q.OtherReadingImports(op, s.layer.ImportID, s.months.last, s.months.first)
	if err != nil {
		return fmt.Errorf("look for other imports of these months: %w", err)
	}
	unknown := pointSet{}
	for point, months := range s.points {
		if err := unknown.addIfWithoutContract(op, point); err != nil {
			return err
		}
		if overlapping == 0 {
			continue
		}
		if err := s.assessPoint(op, point, months); err != nil {
			return err
		}
	}
	s.report.Added = s.days - s.report.Unchanged - s.report.Corrected
	s.report.notePointsWithoutContract(unknown)
	return nil
}

func (s *stager) assessPoint(op *usecase.Op, point string, months monthRange) error {
	for m := months.first; m <= months.last; m++ {
		effect, err := s.layer.EffectOn(op, point, m)
		if err != nil {
			return err
		}
		s.report.Unchanged += effect.Unchanged
		s.report.Corrected += len(effect.Corrected)
		for _, d := range effect.Corrected {
			s.corrected[point] = stretch(s.corrected[point], d)
		}
	}
	return nil
}

func stretch(span billing.Span, to billing.Date) billing.Span {
	if span.From.IsZero() {
		return billing.Span{From: to, To: to}
	}
	return billing.Span{From: min(span.From, to), To: max(span.To, to)}
}

func (s *stager) putIntoUse(op *usecase.Op) error {
	if err := s.applyGridFacts(op); err != nil {
		return err
	}
	for point, days := range s.corrected {
		if err := queueRecheck(op, point, days); err != nil {
			return err
		}
	}
	return s.commit(op, s.layer.ImportID)
}

// queueRecheck asks for the bills that may rest on some days' readings to be priced again.
func queueRecheck(op *usecase.Op, point string, days billing.Span) error {
	if err := op.Q.AddRecheck(op, point, days.From.Month(), days.To.Month()+laterBills); err != nil {
		return fmt.Errorf("queue the bills for a recheck: %w", err)
	}
	return nil
}
