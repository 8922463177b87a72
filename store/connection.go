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

func (c *connection) close() {
	if c != nil {
		c.closeStatements()
		_ = c.conn.Close()
	}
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
	for wasKept := *kept != nil; ; wasKept = false {
		if *kept == nil {
			conn, err := pool.Conn(ctx)
			if err != nil {
				return err
			}
			p := &prepared{source: conn}
			*kept = &connection{conn, p, db.New(p)}
		}
		_, err := (*kept).conn.ExecContext(ctx, begin)
		if err == nil {
			break
		}
		// A kept connection may have died since, as when PostgreSQL fails over.
		(*kept).discard()
		if *kept = nil; !wasKept || sqliteBusy(err) {
			return err
		}
	}
	c, committed := *kept, false
	defer func() {
		if committed {
			return
		}
		if _, err := c.conn.ExecContext(ctx, "ROLLBACK"); err != nil {
			c.discard()
			*kept = nil
		}
	}()
	c.prepared.failed = nil
	c.prepared.guarded = true
	err := fn(c)
	// Whatever fn made of a failed query, such as a refusal, rests on rows that it never read.
	if failed := c.prepared.failed; failed != nil && !errors.Is(err, failed) {
		return failed
	}
	if err != nil {
		return err
	}
	_, err = c.prepared.ExecContext(ctx, "COMMIT")
	committed = err == nil
	return err
}
