package imports

import (
	"errors"
	"io"
	"strings"

	"mypage/billing"
	"mypage/internal/app/secret"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/lang"
	"mypage/store/db"
)

const (
	maxPlanFileBytes = 4 << 20
	recheckedMonths  = 24
)

// ReadPlans reads and validates a plan file.
func ReadPlans(source table.Source) (*billing.Catalog, error) {
	faults := &table.Faults{File: source.Name}
	if source.Size > maxPlanFileBytes {
		faults.List = []table.Fault{{Cause: lang.T("料金表は4 MBまでです。")}}
		return nil, faults
	}
	content, err := io.ReadAll(io.NewSectionReader(source.Data, 0, source.Size))
	if err != nil {
		return nil, err
	}
	catalog, err := billing.ParseCatalog(string(content))
	if err == nil {
		return catalog, nil
	}
	for cause := range strings.Lines(err.Error()) {
		faults.List = append(faults.List, table.Fault{Cause: lang.F("料金表に誤りがあります（%s）", strings.TrimSpace(cause))})
	}
	return nil, faults
}

func importPlans(op *usecase.Op, j *job) error {
	catalog, err := ReadPlans(j.source)
	if err != nil {
		return err
	}
	inUse, err := op.Q.PlansInUse(op)
	if err != nil {
		return err
	}
	faults := &table.Faults{File: j.source.Name}
	for _, id := range inUse {
		if plan, before := catalog.Plan(id), op.Catalog.Plan(id); plan == nil || plan.Class != before.Class || plan.Unit != before.Unit {
			faults.List = append(faults.List, table.Fault{Cause: lang.F("プラン %s は契約に使われています。電圧区分と単位を変えずに残してください（新規受付は closed = true で止められます）。", id)})
		}
	}
	if len(faults.List) > 0 {
		return faults
	}
	for _, plan := range catalog.Plans() {
		before := op.Catalog.Plan(plan.ID)
		j.report.count(before != nil, db.JSON(before) == db.JSON(plan))
	}
	_, err = op.Q.AddPlanFile(op, db.AddPlanFileParams{Digest: secret.Digest(catalog.Source()), Source: catalog.Source(), Imported: true, CreatedAt: op.Instant()})
	if j.report.Corrected > 0 {
		// A version may have been entered after the fact.
		err = errors.Join(err, op.Q.AddRecheck(op, "", op.Today.Month()-recheckedMonths, op.Today.Month()))
	}
	return err
}
