package usecase

import (
	"context"
	"encoding/json"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"mypage/billing"
	"mypage/internal/app/secret"
	"mypage/store/db"
)

// Rules are the plans and holidays in force.
type Rules struct {
	Catalog    *billing.Catalog
	PlanFileID int64
	Calendar   billing.Calendar
}

// Pages may show rules this old; transactions always look.
const rulesFreshFor = time.Second

// CalendarFlag names the stored changes to the national holidays.
const CalendarFlag = "calendar"

type ruleCache struct {
	builtInID int64
	catalogs  sync.Map // plan file id → *billing.Catalog
	last      atomic.Pointer[seenRules]
}

type seenRules struct {
	Rules
	at time.Time
}

// keepBuiltIn stores this release's plans, so that its bills can be priced again under later releases.
func (c *ruleCache) keepBuiltIn(ctx context.Context, q *db.Queries, now db.Instant) error {
	catalog := billing.DefaultCatalog()
	digest := secret.Digest(catalog.Source())
	id, err := q.PlanFileByDigest(ctx, digest)
	if db.IsMissing(err) {
		id, err = q.AddPlanFile(ctx, db.AddPlanFileParams{Digest: digest, Source: catalog.Source(), CreatedAt: now})
	}
	c.builtInID = id
	c.catalogs.Store(id, catalog)
	return err
}

func (c *ruleCache) current(ctx context.Context, q *db.Queries, exact bool) (rules Rules, err error) {
	if last := c.last.Load(); !exact && last != nil && time.Since(last.at) < rulesFreshFor {
		return last.Rules, nil
	}
	if rules.PlanFileID, err = q.ImportedPlanFile(ctx); err != nil {
		return rules, err
	}
	if rules.PlanFileID == 0 {
		rules.PlanFileID = c.builtInID
	}
	if rules.Catalog, err = c.catalog(ctx, q, rules.PlanFileID); err != nil {
		return rules, err
	}
	calendar, err := q.Flag(ctx, CalendarFlag)
	if err == nil && calendar != "" {
		err = json.Unmarshal([]byte(calendar), &rules.Calendar)
	}
	if err == nil {
		c.last.Store(&seenRules{rules, time.Now()})
	}
	return rules, err
}

func (c *ruleCache) catalog(ctx context.Context, q *db.Queries, id int64) (*billing.Catalog, error) {
	if kept, ok := c.catalogs.Load(id); ok {
		return kept.(*billing.Catalog), nil
	}
	source, err := q.PlanFileSource(ctx, id)
	if err != nil {
		return nil, err
	}
	catalog, err := billing.ParseCatalog(source)
	if err != nil {
		return nil, fmt.Errorf("stored plan file %d: %w", id, err)
	}
	c.catalogs.Store(id, catalog)
	return catalog, nil
}

// CatalogOf returns the plan file that a bill was priced with.
func (op *Op) CatalogOf(planFileID int64) (*billing.Catalog, error) {
	return op.App.rules.catalog(op, op.Q, planFileID)
}
