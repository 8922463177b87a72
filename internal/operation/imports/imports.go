// Package imports takes files into the database. A file goes in whole or not at
// all, and a repeat changes nothing.
package imports

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"io"
	"path/filepath"
	"slices"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/metering"
	"mypage/internal/text/display"
	"mypage/internal/text/jptext"
	"mypage/lang"
	"mypage/store/db"
)

// Kind is one kind of file.
type Kind struct {
	Name  string
	Label lang.Text
	// Unit is what a report counts.
	Unit lang.Text
	run  func(*job) error
}

// Kinds lists what can be imported.
func Kinds() []Kind {
	rows := lang.T("行")
	return []Kind{
		{"contracts", lang.T("import|契約"), lang.T("件"), inOneTransaction(importContracts)},
		{"readings", lang.T("30分値"), lang.T("日分"), importReadings},
		{"power-factors", lang.T("力率"), rows, inOneTransaction(importPowerFactors)},
		{"prices", lang.T("月別単価"), rows, inOneTransaction(importPrices)},
		{"payments", lang.T("入金"), lang.T("count of payments|件"), inOneTransaction(importPayments)},
		{"jepx", lang.T("JEPXスポット価格"), lang.T("コマ"), inOneTransaction(importJEPX)},
		{"holidays", lang.T("国民の祝日"), lang.T("import|日"), inOneTransaction(importHolidays)},
		{"postal", lang.T("郵便番号"), lang.T("count of codes|件"), inOneTransaction(importPostal)},
		{"banks", lang.T("金融機関・支店"), lang.T("count of entries|件"), inOneTransaction(importBanks)},
		{"plans", lang.T("料金表"), lang.T("import|プラン"), inOneTransaction(importPlans)},
	}
}

// KindNamed finds a kind.
func KindNamed(name string) (Kind, error) {
	all := Kinds()
	if i := slices.IndexFunc(all, func(k Kind) bool { return k.Name == name }); i >= 0 {
		return all[i], nil
	}
	return Kind{}, fault.NotFound()
}

// Options alter one import.
type Options struct {
	// DryRun reports what would happen, and keeps nothing.
	DryRun bool
	// Again applies a file even though it has been imported before.
	Again bool
}

// Report says what a file did.
type Report struct {
	Added     int `json:"added"`
	Corrected int `json:"corrected"`
	Unchanged int `json:"unchanged"`
	// RepeatOf is when the very same file was imported, if it was.
	RepeatOf db.Instant  `json:"repeat_of,omitempty"`
	Notes    []lang.Text `json:"notes,omitempty"`
}

// Summary puts the report in a sentence.
func (r Report) Summary(k Kind) lang.Text {
	if r.RepeatOf != 0 {
		return lang.F("同じファイルを%sに取り込み済みです。何も変更していません。", display.Moment(r.RepeatOf.Time()))
	}
	return lang.F("追加 %[1]s%[4]s、訂正 %[2]s%[4]s、変更なし %[3]s%[4]s",
		display.Int(r.Added), display.Int(r.Corrected), display.Int(r.Unchanged), k.Unit)
}

// count tallies one record by whether it was stored before, and the same.
func (r *Report) count(existed, same bool) {
	switch {
	case !existed:
		r.Added++
	case same:
		r.Unchanged++
	default:
		r.Corrected++
	}
}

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
func (k Kind) Run(ctx context.Context, app *usecase.App, actor access.Actor, source table.Source, options Options) (Report, error) {
	if err := actor.Require(access.Billing); err != nil {
		return Report{}, err
	}
	hash := sha256.New()
	if k.Name == "banks" {
		hash.Write([]byte(filepath.Base(source.Name))) // a branch file's name says whose it is
	}
	if _, err := io.Copy(hash, io.NewSectionReader(source.Data, 0, source.Size)); err != nil {
		return Report{}, err
	}
	j := &job{Context: ctx, Options: options, app: app, actor: actor, kind: k, source: source, digest: hex.EncodeToString(hash.Sum(nil))}
	earlier, repeat, err := db.Optional(app.Store.Reads().CommittedImport(ctx, j.digest, k.Name))
	if err != nil || repeat && !options.Again {
		return Report{RepeatOf: earlier.TouchedAt}, err
	}
	if err = k.run(j); err == nil && !options.DryRun {
		// What is left undone stays queued for the server's scheduled work.
		if recheckErr := invoicing.Recheck(ctx, app); recheckErr != nil {
			app.Log.Warn("issued bills not yet checked against the import", "error", recheckErr)
		}
	}
	return j.report, err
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

func (j *job) start(op *usecase.Op) (int64, error) {
	return op.Q.StartImport(op, db.StartImportParams{
		Kind: j.kind.Name, FileName: jptext.Clean(filepath.Base(j.source.Name)), Digest: j.digest, ActorName: j.actor.Name, CreatedAt: op.Instant(),
	})
}

var errAbandoned = fault.Conflict(lang.T("取り込みが長く止まっていたため、取り消しました。もう一度実行してください。"))

func (j *job) commit(op *usecase.Op, id int64) error {
	if err := j.Err(); err != nil {
		return err
	}
	sequence, err := op.Q.NextCount(op, metering.SequenceCounter)
	if err != nil {
		return err
	}
	running, err := op.Q.CommitImport(op, db.CommitImportParams{ID: id, Sequence: sequence, Report: db.JSON(j.report), TouchedAt: op.Instant()})
	if err != nil {
		return err
	}
	if running == 0 {
		return errAbandoned
	}
	return op.Audit("import."+j.kind.Name, 0, lang.F("%sを取り込み（%s）", j.kind.Label, j.report.Summary(j.kind)))
}

// refuse records a use case's refusal against its column, and passes any other error on.
func refuse(row *table.Row, err error) error {
	refusal := fault.As(err)
	if refusal == nil {
		return err
	}
	row.Fail(refusal.Field, refusal.Message)
	return nil
}
