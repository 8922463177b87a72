package imports

import (
	"encoding/json"
	"fmt"
	"time"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/lang"
)

// PastImport is a file that has been imported.
type PastImport struct {
	FileName      string
	Kind, Summary lang.Text
	At            time.Time
	By            string
}

// EveryKind asks [History] for imports of all kinds.
const EveryKind = ""

// History lists the latest imports of a kind, newest first.
func History(op *usecase.Op, kindName string) ([]PastImport, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return nil, err
	}
	rows, err := op.Q.RecentImports(op, kindName)
	if err != nil {
		return nil, fmt.Errorf("list the imports: %w", err)
	}
	var history []PastImport
	for _, row := range rows {
		var report Report
		if err := json.Unmarshal([]byte(row.Report), &report); err != nil {
			return nil, fmt.Errorf("read the report of import %d: %w", row.ID, err)
		}
		kind := storedKind(row.Kind)
		history = append(history, PastImport{
			FileName: row.FileName,
			Kind:     kind.Label,
			Summary:  report.Summary(kind),
			At:       row.TouchedAt.Time(),
			By:       row.ActorName,
		})
	}
	return history, nil
}

// storedKind also knows agreed usage, which is stored as an import but comes from no file.
func storedKind(name string) Kind {
	if kind, err := KindNamed(name); err == nil {
		return kind
	}
	return AgreedKind
}
