package main

import (
	"io"

	"mypage/billing"
	"mypage/internal/format/table"
	"mypage/internal/operation/imports"
	"mypage/internal/text/display"
)

type planFileFlag struct {
	Plans string `placeholder:"FILE" help:"A plan file to use in place of the built-in plans."`
}

func (f planFileFlag) catalog(h *host) (catalog *billing.Catalog, err error) {
	if f.Plans == "" {
		return billing.DefaultCatalog(), nil
	}
	err = table.WithFile(h, f.Plans, func(source table.Source) (err error) {
		catalog, err = imports.ReadPlans(source)
		return err
	})
	return catalog, err
}

type plansCommand struct {
	List   plansList   `cmd:"" help:"List the plans and their ids."`
	Export plansExport `cmd:"" help:"Write the built-in plan file, to start your own from."`
	Check  plansCheck  `cmd:"" help:"Validate a plan file. 'import plans' puts it into use."`
}

type plansList struct{ planFileFlag }

func (c *plansList) Run(h *host) error {
	catalog, err := c.catalog(h)
	if err != nil {
		return err
	}
	for _, plan := range catalog.Plans() {
		h.printf("%-21s %-11s %-33s %s", plan.ID, plan.Class, display.Sizes(plan).EN, plan.Name)
	}
	return nil
}

type plansExport struct{}

func (plansExport) Run(h *host) error {
	_, err := io.WriteString(h.stdout, billing.DefaultCatalog().Source())
	return err
}

type plansCheck struct {
	File string `arg:"" help:"The plan file."`
}

func (c *plansCheck) Run(h *host) error {
	catalog, err := planFileFlag{Plans: c.File}.catalog(h)
	if err != nil {
		return err
	}
	h.printf("%s: %d valid plans", c.File, len(catalog.Plans()))
	return nil
}
