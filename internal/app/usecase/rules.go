package usecase

import (
	"cmp"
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
	id, stored, err := db.Optional(q.PlanFileByDigest(ctx, digest))
	if err != nil {
		return fmt.Errorf("look for the built-in plan file: %w", err)
	}
	if !stored {
		id, err = q.AddPlanFile(ctx, db.AddPlanFileParams{Digest: digest, Source: catalog.Source(), CreatedAt: now})
		if err != nil {
			return fmt.Errorf("store the built-in plan file: %w", err)
		}
	}
	c.builtInID = id
	c.catalogs.Store(id, catalog)
	return nil
}

// recent returns the rules as they were last seen, unless that is too long ago.
func (c *ruleCache) recent(ctx context.Context, q *db.Queries) (Rules, error) {
	last := c.last.Load()
	if last != nil && time.Since(last.at) < rulesFreshFor {
		return last.Rules, nil
	}
	return c.load(ctx, q)
}

// load reads the rules in force.
func (c *ruleCache) load(ctx context.Context, q *db.Queries) (Rules, error) {
	importedID, err := q.ImportedPlanFile(ctx)
	if err != nil {
		return Rules{}, fmt.Errorf("look for an imported plan file: %w", err)
	}
	planFileID := cmp.Or(importedID, c.builtInID)
	catalog, err := c.catalog(ctx, q, planFileID)
	if err != nil {
		return Rules{}, err
	}
	calendar, err := loadCalendar(ctx, q)
	if err != nil {
		return Rules{}, err
	}
	rules := Rules{Catalog: catalog, PlanFileID: planFileID, Calendar: calendar}
	c.last.Store(&seenRules{Rules: rules, at: time.Now()})
	return rules, nil
}

func loadCalendar(ctx context.Context, q *db.Queries) (billing.Calendar, error) {
	stored, err := q.Flag(ctx, CalendarFlag)
	if err != nil {
		return billing.Calendar{}, fmt.Errorf("load the holidays: %w", err)
	}
	if stored == "" {
		return billing.Calendar{}, nil
	}
	var calendar billing.Calendar
	if err := json.Unmarshal([]byte(stored), &calendar); err != nil {
		return billing.Calendar{}, fmt.Errorf("read the stored holidays: %w", err)
	}
	return calendar, nil
}

func (c *ruleCache) catalog(ctx context.Context, q *db.Queries, id int64) (*billing.Catalog, error) {
	if kept, ok := c.catalogs.Load(id); ok {
		return kept.(*billing.Catalog), nil
	}
	source, err := q.PlanFileSource(ctx, id)
	if err != nil {
		return nil, fmt.Errorf("load plan file %d: %w", id, err)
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
