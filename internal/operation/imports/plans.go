package imports

import (
	"fmt"
	"strings"

	"mypage/billing"
	"mypage/internal/app/secret"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/text/jptext"
	"mypage/lang"
	"mypage/store/db"
)

const (
	maxPlanFileBytes = 4 << 20
	// recheckedMonths is how far back bills are priced again after a plan has changed.
	recheckedMonths = 24
)

// ReadPlans reads and validates a plan file.
func ReadPlans(source table.Source) (*billing.Catalog, error) {
	if source.Size > maxPlanFileBytes {
		return nil, source.Refuse(0, lang.T("料金表は4 MBまでです。"))
	}
	content, err := source.Text()
	if err != nil {
		return nil, err
	}
	catalog, err := billing.ParseCatalog(content)
	if err != nil {
		return nil, planFaults(source, err)
	}
	return catalog, nil
}

// planFaults makes a fault of each line of the engine's complaint.
func planFaults(source table.Source, complaint error) error {
	faults := &table.Faults{File: source.Name}
	for line := range strings.Lines(jptext.Brief(complaint.Error())) {
		cause := lang.F("料金表に誤りがあります（%s）", strings.TrimSpace(line))
		faults.List = append(faults.List, table.Fault{Cause: cause})
	}
	return faults
}

func importPlans(op *usecase.Op, j *job) error {
	catalog, err := ReadPlans(j.source)
	if err != nil {
		return err
	}
	if err := checkPlansInUse(op, j.source, catalog); err != nil {
		return err
	}
	for _, plan := range catalog.Plans() {
		before := op.Catalog.Plan(plan.ID)
		j.report.count(before != nil, db.JSON(before) == db.JSON(plan))
	}
	_, err = op.Q.AddPlanFile(op, db.AddPlanFileParams{
		Digest:    secret.Digest(catalog.Source()),
		Source:    catalog.Source(),
		Imported:  true,
		CreatedAt: op.Instant(),
	})
	if err != nil {
		return fmt.Errorf("store the plan file: %w", err)
	}
	if j.report.Corrected == 0 {
		return nil
	}
	// A version may have been entered after the fact.
	const everyPoint = ""
	if err := op.Q.AddRecheck(op, everyPoint, op.Today.Month()-recheckedMonths, op.Today.Month()); err != nil {
		return fmt.Errorf("queue the bills for a recheck: %w", err)
	}
	return nil
}

// checkPlansInUse refuses a file that drops a plan which contracts use, or changes what their sizes mean.
func checkPlansInUse(op *usecase.Op, source table.Source, catalog *billing.Catalog) error {
	inUse, err := op.Q.PlansInUse(op)
	if err != nil {
		return fmt.Errorf("list the plans in use: %w", err)
	}
	faults := &table.Faults{File: source.Name}
	for _, id := range inUse {
		before, after := op.Catalog.Plan(id), catalog.Plan(id)
		kept := after != nil && after.Class == before.Class && after.Unit == before.Unit
		if kept {
			continue
		}
		cause := lang.F(
			"プラン %s は契約に使われています。電圧区分と単位を変えずに残してください（新規受付は closed = true で止められます）。",
			id)
		faults.List = append(faults.List, table.Fault{Cause: cause})
	}
	return faults.Err()
}
