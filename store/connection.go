package store

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"

	"mypage/store/db"
)

// connection is one connection kept for transactions, so that its statements are prepared only once.
type connection struct {
	conn     *sql.Conn
	prepared *prepared
	queries  *db.Queries
}

func connect(ctx context.Context, pool *sql.DB) (*connection, error) {
	conn, err := pool.Conn(ctx)
	if err != nil {
		return nil, err
	}
	statements := &prepared{source: conn}
	return &connection{conn: conn, prepared: statements, queries: db.New(statements)}, nil
}

func (c *connection) close() {
	if c == nil {
		return
	}
	c.closeStatements()
	_ = c.conn.Close()
}

// closeStatements must come first: SQLite's driver cannot close one whose connection is gone.
func (c *connection) closeStatements() {
	c.prepared.statements.Range(func(_, stmt any) bool {
		_ = stmt.(*sql.Stmt).Close() // its connection is going too
		return true
	})
}

// discard drops the connection for good, which ends any transaction on it.
func (c *connection) discard() {
	c.closeStatements()
	_ = c.conn.Raw(func(any) error { return driver.ErrBadConn })
}

// transact runs fn on the kept connection, which it opens or replaces as needed.
func transact(ctx context.Context, pool *sql.DB, kept **connection, begin string, fn func(*connection) error) error {
	ctx = context.WithoutCancel(ctx)
	c, err := beginOn(ctx, pool, *kept, begin)
	*kept = c
	if err != nil {
		return err
	}
	committed := false
	defer func() {
		if committed {
			return
		}
		if _, err := c.conn.ExecContext(ctx, "ROLLBACK"); err != nil {
			c.discard()
			*kept = nil
		}
	}()
	if err := c.run(fn); err != nil {
		return err
	}
	if _, err := c.prepared.ExecContext(ctx, "COMMIT"); err != nil {
		return err
	}
	committed = true
	return nil
}

// beginOn begins a transaction on the kept connection if there is one that works, and otherwise on a new one.
func beginOn(ctx context.Context, pool *sql.DB, kept *connection, begin string) (*connection, error) {
	if kept != nil {
		err := kept.begin(ctx, begin)
		if err == nil {
			return kept, nil
		}
		if sqliteBusy(err) {
			return nil, err
		}
		// It may have died since it was last used, as when PostgreSQL fails over.
	}
	fresh, err := connect(ctx, pool)
	if err != nil {
		return nil, err
	}
	if err := fresh.begin(ctx, begin); err != nil {
		return nil, err
	}
	return fresh, nil
}

// begin discards a connection that cannot begin a transaction.
func (c *connection) begin(ctx context.Context, statement string) error {
	if _, err := c.conn.ExecContext(ctx, statement); err != nil {
		c.discard()
		return err
	}
	return nil
}

// run calls fn, and fails if any of its queries did.
func (c *connection) run(fn func(*connection) error) error {
	c.prepared.failed = nil
	c.prepared.guarded = true
	err := fn(c)
	// Whatever fn made of a failed query, such as a refusal, rests on rows that it never read.
	failed := c.prepared.failed
	if failed != nil && !errors.Is(err, failed) {
		return failed
	}
	return err
}
