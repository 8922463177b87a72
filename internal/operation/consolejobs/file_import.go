package consolejobs

import (
	"context"
	"errors"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/operation/imports"
	"mypage/lang"
)

const importKind = "import"

type importOrder struct {
	Kind    string          `json:"kind"`
	File    Upload          `json:"file"`
	Options imports.Options `json:"options"`
}

type importResult struct {
	Report imports.Report `json:"report"`
	Faults *table.Faults  `json:"faults,omitempty"`
}

// ImportRequest is a file that staff have sent from a page.
type ImportRequest struct {
	Kind imports.Kind
	File table.Source
	// Again applies it even though it has been imported before.
	Again bool
}

// PreviewImport keeps the file, begins a dry run of it, and returns the job's id.
func (r *Runner) PreviewImport(op *usecase.Op, asked ImportRequest) (int64, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return 0, err
	}
	kept, err := Keep(op, asked.File.Name, asked.File.Data, asked.File.Size)
	if err != nil {
		return 0, err
	}
	return r.startImport(op, importOrder{
		Kind:    asked.Kind.Name,
		File:    kept,
		Options: imports.Options{DryRun: true, Again: asked.Again},
	})
}

// CommitImport begins to import the file of a preview, and returns the new job's id.
func (r *Runner) CommitImport(op *usecase.Op, previewID int64) (int64, error) {
	preview, err := loadImportJob(op, previewID)
	if err != nil {
		return 0, err
	}
	order := preview.Asked
	order.Options.DryRun = false
	return r.startImport(op, order)
}

func (r *Runner) startImport(op *usecase.Op, order importOrder) (int64, error) {
	kind, err := imports.KindNamed(order.Kind)
	if err != nil {
		return 0, err
	}
	return Start(r, op, importKind, kind.Label, order, importWork(op.App, op.Actor, kind, order))
}

func importWork(app *usecase.App, actor access.Actor, kind imports.Kind, order importOrder) Work[importResult] {
	return func(ctx context.Context, progress func(percent int64)) (importResult, error) {
		source := order.File.Source(ctx, app)
		source.Progress = func(done int64) { progress(percentOf(done, source.Size)) }
		report, err := kind.Run(ctx, app, actor, source, order.Options)
		// Faults in the file are what the job found, and no failure of its own.
		faults, hasFaults := errors.AsType[*table.Faults](err)
		if err != nil && !hasFaults {
			return importResult{}, err
		}
		return importResult{Report: report, Faults: faults}, nil
	}
}

// FileImport is an import or its preview, as its page shows it.
type FileImport struct {
	Status
	Kind      imports.Kind
	FileName  string
	IsPreview bool
	// Faults is set if the file was refused. Otherwise Summary and Notes say what it did, or would do.
	Faults  *table.Faults
	Summary lang.Text
	Notes   []lang.Text
	// IsRepeat says that the very same file has been imported, so that there is nothing to commit.
	IsRepeat bool
}

// LoadImport returns an import by its job's id.
func LoadImport(op *usecase.Op, id int64) (FileImport, error) {
	job, err := loadImportJob(op, id)
	if err != nil {
		return FileImport{}, err
	}
	kind, err := imports.KindNamed(job.Asked.Kind)
	if err != nil {
		return FileImport{}, err
	}
	result := job.Outcome.Result
	return FileImport{
		Status:    job.status(),
		Kind:      kind,
		FileName:  job.Asked.File.Name,
		IsPreview: job.Asked.Options.DryRun,
		Faults:    result.Faults,
		Summary:   result.Report.Summary(kind),
		Notes:     result.Report.Notes,
		IsRepeat:  result.Report.RepeatOf != 0,
	}, nil
}

func loadImportJob(op *usecase.Op, id int64) (Job[importOrder, importResult], error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return Job[importOrder, importResult]{}, err
	}
	return Load[importOrder, importResult](op, importKind, id)
}
