package usecase

import (
	"context"
	"fmt"
)

// Ready returns an error unless the database answers a query.
func (a *App) Ready(ctx context.Context) error {
	if _, err := a.Store.Reads().AnyCustomer(ctx); err != nil {
		return fmt.Errorf("ask the database: %w", err)
	}
	return nil
}
