package store

import (
	"context"
	"database/sql"
	"sync"

	"mypage/store/db"
)

// prepared runs each query through a statement that it prepares once. It drops
// the caller's cancellation, which would cost the driver a goroutine per query.
type prepared struct {
	source     db.DBTX
	statements sync.Map // query text → *sql.Stmt
	// Within a transaction, nothing runs after a failure: SQLite may have rolled
	// back by itself, as on a full disk, and would commit what follows on its own.
	guarded bool
	failed  error
}

// note remembers a transaction's first failure, and passes the error on.
func (p *prepared) note(err error) error {
	if p.guarded && p.failed == nil {
		p.failed = err
	}
	return err
}

func (p *prepared) PrepareContext(ctx context.Context, query string) (*sql.Stmt, error) {
	if p.failed != nil {
		return nil, p.failed
	}
	if kept, ok := p.statements.Load(query); ok {
		return kept.(*sql.Stmt), nil
	}
	stmt, err := p.source.PrepareContext(context.WithoutCancel(ctx), query)
	if err != nil {
		return nil, p.note(err)
	}
	kept, raced := p.statements.LoadOrStore(query, stmt)
	if raced {
		return kept.(*sql.Stmt), stmt.Close()
	}
	return stmt, nil
}

func (p *prepared) ExecContext(ctx context.Context, query string, args ...any) (sql.Result, error) {
	stmt, err := p.PrepareContext(ctx, query)
	if err != nil {
		return nil, err
	}
	result, err := stmt.ExecContext(context.Background(), args...)
	return result, p.note(err)
}

func (p *prepared) QueryContext(ctx context.Context, query string, args ...any) (*sql.Rows, error) {
	stmt, err := p.PrepareContext(ctx, query)
	if err != nil {
		return nil, err
	}
	rows, err := stmt.QueryContext(context.Background(), args...)
	return rows, p.note(err)
}

func (p *prepared) QueryRowContext(ctx context.Context, query string, args ...any) *sql.Row {
	stmt, err := p.PrepareContext(ctx, query)
	if err != nil {
		// A Row cannot be made from an error, except by a query whose context has ended with it.
		return p.source.QueryRowContext(endedWith{Context: ctx, err: err}, query, args...)
	}
	row := stmt.QueryRowContext(context.Background(), args...)
	_ = p.note(row.Err()) // the caller meets it in Scan
	return row
}

// endedWith is a context that has already ended with an error.
type endedWith struct {
	context.Context
	err error
}

func (e endedWith) Err() error { return e.err }

func (endedWith) Done() <-chan struct{} {
	done := make(chan struct{})
	close(done)
	return done
}
