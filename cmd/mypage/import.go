package main

import (
	"errors"
	"fmt"
	"strings"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/operation/imports"
)

type importCommand struct {
	dataFlags
	DryRun bool     `help:"Report what would happen, and keep nothing."`
	Again  bool     `help:"Apply a file even though the very same one was imported before."`
	Kind   string   `arg:"" enum:"${kinds}" help:"One of: ${enum}."`
	Files  []string `arg:"" name:"file" help:"${import_files_help}"`
}

func importKinds() string {
	var names []string
	for _, kind := range imports.Kinds() {
		names = append(names, kind.Name)
	}
	return strings.Join(names, ",")
}

func (importCommand) Help() string {
	help := "Columns are found by name, in any order, in English or Japanese. Each kind starts like this:\n"
	for _, kind := range imports.Kinds() {
		if header, _, ok := strings.Cut(kind.Template(), "\n"); ok {
			help += fmt.Sprintf("\n    %-14s %s", kind.Name, header)
		}
	}
	return help
}

// Run goes on after a file that fails, as each stands alone.
func (c *importCommand) Run(h *host) error {
	kind, err := imports.KindNamed(c.Kind)
	if err != nil {
		return err
	}
	return c.with(h, func(app *usecase.App) error {
		var failures []error
		for _, path := range c.Files {
			err := table.WithFile(h, path, func(source table.Source) error { return c.importOne(h, app, kind, source) })
			if h.Err() != nil && err != nil {
				stopped := fmt.Errorf("%s: stopped; nothing was imported from this file or any after it", path)
				failures = append(failures, stopped)
				break
			}
			if err != nil {
				failures = append(failures, err, fmt.Errorf("%s: nothing was imported from this file", path))
			}
		}
		return errors.Join(failures...)
	})
}

func (c *importCommand) importOne(h *host, app *usecase.App, kind imports.Kind, source table.Source) error {
	progress, finish := h.progress(source.Name, source.Size)
	source.Progress = progress
	report, err := kind.Run(h, app, access.Operator(), source, imports.Options{DryRun: c.DryRun, Again: c.Again})
	finish()
	if err != nil {
		return err
	}

	summary := report.Summary(kind).EN
	switch {
	case report.RepeatOf != 0:
		summary += " --again applies it over later files."
	case c.DryRun:
		summary += " (dry run; nothing was kept)"
	}
	h.printf("%s: %s", source.Name, summary)
	for _, note := range report.Notes {
		h.printf("  %s", note.EN)
	}
	return nil
}
