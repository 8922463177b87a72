package imports

import (
	"cmp"
	"context"
	"errors"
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
	layer   metering.Layer
	batch   []stagedDay
	months  monthRange
	points  map[string]monthRange
	days    int
	faults  []table.Fault
	monthly []gridxml.Monthly
	// corrected holds, per supply point, the days between its first and last altered value.
	corrected map[string]billing.Span
}

type stagedDay struct {
	readingfile.Day
	quality metering.Quality
}

type monthRange struct{ first, last billing.Month }

func (r monthRange) with(m billing.Month) monthRange {
	return monthRange{min(cmp.Or(r.first, m), m), max(r.last, m)}
}

func importReadings(j *job) error {
	s := &stager{job: j, points: map[string]monthRange{}, corrected: map[string]billing.Span{}}
	if err := Sweep(j, j.app); err != nil {
		return err
	}
	if err := j.app.Write(j, j.actor, func(op *usecase.Op) (err error) {
		s.layer.ImportID, err = j.start(op)
		return err
	}); err != nil {
		return err
	}
	err := s.load()
	if err == nil && !j.DryRun {
		return nil
	}
	// Tidying is best effort: what stays behind is invisible, and the next sweep removes it.
	if tidyErr := discard(context.WithoutCancel(j), j.app, s.layer.ImportID); tidyErr != nil {
		j.app.Log.Warn("staged readings left behind", "error", tidyErr)
	}
	return err
}

func (s *stager) read() error {
	if !gridxml.Is(s.source) {
		return readingfile.Read(s.source, s.add)
	}
	return gridxml.Read(s.source, gridxml.Sink{Day: s.add, Monthly: func(info gridxml.Monthly) error {
		s.monthly = append(s.monthly, info)
		return nil
	}})
}

func (s *stager) load() error {
	err := s.read()
	faults, refused := errors.AsType[*table.Faults](err)
	if err != nil && !refused {
		return err
	}
	if err := s.flush(); err != nil {
		return err
	}
	if refused || len(s.faults) > 0 {
		return s.refusal(faults)
	}
	if err := s.app.Snapshot(s, s.actor, s.assess); err != nil {
		return err
	}
	return s.final(func(op *usecase.Op) error {
		err := s.applyGridFacts(op)
		for point, days := range s.corrected {
			err = errors.Join(err, op.Q.AddRecheck(op, point, days.From.Month(), days.To.Month()+laterBills))
		}
		return errors.Join(err, s.commit(op, s.layer.ImportID))
	})
}

func (s *stager) refusal(fromReader *table.Faults) error {
	all := cmp.Or(fromReader, &table.Faults{File: s.source.Name})
	all.List = append(all.List, s.faults...)
	slices.SortStableFunc(all.List, func(a, b table.Fault) int { return a.Line - b.Line })
	if len(all.List) > table.MaxFaults {
		all.List, all.More = all.List[:table.MaxFaults], true
	}
	return all
}

func (s *stager) add(day *readingfile.Day) error {
	quality := metering.Confirmed
	if day.Provisional {
		quality = metering.Provisional
	}
	m := day.Date.Month()
	s.months, s.points[day.SupplyPoint] = s.months.with(m), s.points[day.SupplyPoint].with(m)
	if s.batch = append(s.batch, stagedDay{*day, quality}); len(s.batch) < daysPerBatch {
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
		running, err := op.Q.TouchImport(op, db.TouchImportParams{ID: s.layer.ImportID, FirstMonth: s.months.first, LastMonth: s.months.last, TouchedAt: op.Instant()})
		if err != nil || running == 0 {
			return cmp.Or(err, errAbandoned)
		}
		for i := range s.batch {
			if err := s.stage(op, &s.batch[i]); err != nil {
				return err
			}
		}
		return op.Err()
	})
}

func (s *stager) stage(op *usecase.Op, day *stagedDay) error {
	added, err := s.layer.Stage(op, day.SupplyPoint, day.Date, day.quality, &day.Values, func(stored *billing.DayReadings) error {
		if clash := day.MergeInto(stored); clash != nil && len(s.faults) <= table.MaxFaults {
			s.faults = append(s.faults, *clash)
		}
		return nil
	})
	if added {
		s.days++
	}
	return err
}

// assess compares the staged readings with those already there.
func (s *stager) assess(op *usecase.Op) error {
	overlapping, err := op.Q.OtherReadingImports(op, s.layer.ImportID, s.months.last, s.months.first)
	if err != nil {
		return err
	}
	unknown := unknownPoints{}
	for point, months := range s.points {
		if err := unknown.check(op, point); err != nil {
			return err
		}
		for m := months.first; m <= months.last && overlapping > 0; m++ {
			effect, err := s.layer.EffectOn(op, point, m)
			if err != nil {
				return err
			}
			s.report.Unchanged += effect.Unchanged
			s.report.Corrected += len(effect.Corrected)
			for _, d := range effect.Corrected {
				span := s.corrected[point]
				s.corrected[point] = billing.Span{From: min(cmp.Or(span.From, d), d), To: max(span.To, d)}
			}
		}
	}
	s.report.Added = s.days - s.report.Unchanged - s.report.Corrected
	unknown.note(&s.report)
	return nil
}
