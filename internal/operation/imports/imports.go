// Package imports takes files into the database. A file goes in whole or not at
// all, and a repeat changes nothing.
package imports

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"path/filepath"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/format/gridxml"
	"mypage/internal/format/table"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/metering"
	"mypage/internal/text/jptext"
	"mypage/lang"
	"mypage/store/db"
)

// Options alter one import.
type Options struct {
	// DryRun reports what would happen, and keeps nothing.
	DryRun bool
	// Again applies a file even though it has been imported before.
	Again bool
}

// job is one file on its way in.
type job struct {
	context.Context
	Options
	app    *usecase.App
	actor  access.Actor
	kind   Kind
	source table.Source
	digest string
	report Report
}

// Run imports one file. Faults in it come back as a [*table.Faults].
func (k Kind) Run(
	ctx context.Context, app *usecase.App, actor access.Actor, source table.Source, options Options,
) (Report, error) {
	if err := actor.Require(access.Billing); err != nil {
		return Report{}, err
	}
	source = source.Until(ctx)
	if err := k.checkSize(source); err != nil {
		return Report{}, err
	}
	digest, err := k.digestOf(source)
	if err != nil {
		return Report{}, err
	}
	earlier, repeat, err := db.Optional(app.Store.Reads().CommittedImport(ctx, digest, k.Name))
	if err != nil {
		return Report{}, fmt.Errorf("look for an earlier import of the file: %w", err)
	}
	// A revision may go back to what an earlier one said.
	revised := gridxml.RevisionOf(source.Name) > max(1, gridxml.RevisionOf(earlier.FileName))
	if repeat && !revised && !options.Again {
		return Report{RepeatOf: earlier.TouchedAt}, nil
	}

	j := &job{
		Context: ctx,
		Options: options,
		app:     app,
		actor:   actor,
		kind:    k,
		source:  source,
		digest:  digest,
	}
	j.source.Remark = j.report.addNote
	if err := k.run(j); err != nil {
		return j.report, err // a job's record keeps how far the counts had got
	}
	if !options.DryRun {
		j.recheckBills()
	}
	return j.report, nil
}

// checkSize comes before anything reads the file through.
func (k Kind) checkSize(source table.Source) error {
	if k.readWhole {
		return source.CheckTextSize()
	}
	return source.CheckSize()
}

func (k Kind) digestOf(source table.Source) (string, error) {
	hash := sha256.New()
	if k.namedFiles {
		hash.Write([]byte(filepath.Base(source.Name)))
	}
	if _, err := io.Copy(hash, io.NewSectionReader(source.Data, 0, source.Size)); err != nil {
		return "", err // an upload that has expired is refused here
	}
	return hex.EncodeToString(hash.Sum(nil)), nil
}

// recheckBills cannot fail the import. What is left undone stays queued for the server's scheduled work.
func (j *job) recheckBills() {
	if err := invoicing.Recheck(j.Context, j.app); err != nil {
		j.app.Log.Warn("issued bills not yet checked against the import", "error", err)
	}
}

func inOneTransaction(load func(*usecase.Op, *job) error) func(*job) error {
	return func(j *job) error {
		return j.final(func(op *usecase.Op) error {
			id, err := j.start(op)
			if err != nil {
				return err
			}
			if err := load(op, j); err != nil {
				return err
			}
			return j.commit(op, id)
		})
	}
}

// final runs the transaction that makes an import count, or rehearses it for a dry run.
func (j *job) final(fn func(*usecase.Op) error) error {
	if j.DryRun {
		return j.app.Rehearse(j, j.actor, fn)
	}
	return j.app.Write(j, j.actor, fn)
}

func (j *job) fileName() string { return filepath.Base(j.source.Name) }

// start enters the import in the history, and returns its id.
func (j *job) start(op *usecase.Op) (int64, error) {
	id, err := op.Q.StartImport(op, db.StartImportParams{
		Kind:      j.kind.Name,
		FileName:  jptext.Clean(j.fileName()),
		Digest:    j.digest,
		ActorName: j.actor.Name,
		CreatedAt: op.Instant(),
	})
	if err != nil {
		return 0, fmt.Errorf("start the import: %w", err)
	}
	return id, nil
}

var errAbandoned = fault.Conflict(lang.T("取り込みが長く止まっていたため、取り消しました。もう一度実行してください。"))

// commit gives the import its place among the others, which is what makes its readings count.
func (j *job) commit(op *usecase.Op, id int64) error {
	if err := j.Err(); err != nil {
		return err
	}
	sequence, err := op.Q.NextCount(op, metering.SequenceCounter)
	if err != nil {
		return fmt.Errorf("number the import: %w", err)
	}
	committed, err := op.Q.CommitImport(op, db.CommitImportParams{
		ID:        id,
		Sequence:  sequence,
		Report:    db.JSON(j.report),
		TouchedAt: op.Instant(),
	})
	if err != nil {
		return fmt.Errorf("commit the import: %w", err)
	}
	if committed == 0 {
		return errAbandoned
	}
	return op.Audit("import."+j.kind.Name, 0, lang.F("%sを取り込み（%s）", j.kind.Label, j.report.Summary(j.kind)))
}
