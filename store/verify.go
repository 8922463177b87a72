package store

import (
	"context"
	"fmt"
)

// Verify has SQLite check its own file and references. PostgreSQL does that as it goes.
func (s *Store) Verify(ctx context.Context) error {
	if s.postgres {
		return nil
	}
	// On a damaged file the queries themselves can fail, and SQLite's words are then the verdict.
	var pages string
	if err := s.reader.QueryRowContext(ctx, "PRAGMA quick_check(1)").Scan(&pages); err != nil {
		return err
	}
	var orphans int
	const countOrphans = "SELECT COUNT(*) FROM pragma_foreign_key_check"
	if err := s.reader.QueryRowContext(ctx, countOrphans).Scan(&orphans); err != nil {
		return err
	}
	if pages != "ok" || orphans > 0 {
		const damaged = "the database is damaged: its pages are %s, and %d row(s) refer to rows that are gone"
		return fmt.Errorf(damaged, pages, orphans)
	}
	return nil
}
