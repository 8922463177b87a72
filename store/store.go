// Package store owns the database: its connections, migrations and SQL. The
// queries in queries/ are compiled into internal/db. It serves the mypage binary
// and is not an API for other programs.
package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"path/filepath"
	"runtime"

	_ "modernc.org/sqlite" // the default engine

	"mypage/internal/db"
	"mypage/internal/settings"
)

// Store is an open, migrated database: one connection that writes and a pool that reads.
type Store struct {
	writer, reader *sql.DB
	reads          *db.Queries
	// turn queues this process's writers in order of arrival.
	turn chan struct{}
}

// Open opens the database, creating and migrating it as needed.
func Open(ctx context.Context, where settings.Location) (*Store, error) {
	path, err := filepath.Abs(where.DatabaseFile())
	if err != nil {
		return nil, err
	}
	s := &Store{turn: make(chan struct{}, 1)}
	if s.writer, err = openSQLite(path, "_txlock=immediate&_pragma=journal_mode(WAL)&_pragma=synchronous(FULL)&_pragma=cache_size(-32000)", 1); err != nil {
		return nil, err
	}
	if s.reader, err = openSQLite(path, "_pragma=query_only(1)", max(4, 2*runtime.GOMAXPROCS(0))); err != nil {
		return nil, errors.Join(err, s.writer.Close())
	}
	s.reads = db.New(&prepared{source: s.reader})
	if err := s.migrate(ctx); err != nil {
		return nil, errors.Join(fmt.Errorf("%s: %w", path, err), s.Close())
	}
	return s, nil
}

func openSQLite(path, options string, connections int) (*sql.DB, error) {
	dsn := url.URL{Scheme: "file", OmitHost: true, Path: filepath.ToSlash(path), RawQuery: "_pragma=busy_timeout(30000)&_pragma=foreign_keys(1)&" + options}
	pool, err := sql.Open("sqlite", dsn.String())
	if err != nil {
		return nil, err
	}
	pool.SetMaxOpenConns(connections)
	pool.SetMaxIdleConns(connections)
	return pool, nil
}

// Close closes the connections.
func (s *Store) Close() error { return errors.Join(s.reader.Close(), s.writer.Close()) }

// Reads returns queries that run outside any transaction, and cannot write.
func (s *Store) Reads() *db.Queries { return s.reads }

// Write runs fn in a transaction, which commits if fn returns nil. Writers take
// turns, so what fn reads still holds when it commits.
func (s *Store) Write(ctx context.Context, fn func(*db.Queries) error) error {
	select {
	case s.turn <- struct{}{}:
		defer func() { <-s.turn }()
	case <-ctx.Done():
		return ctx.Err()
	}
	return transact(ctx, s.writer, nil, fn)
}

// Snapshot runs fn on the data as it stands at one moment, without holding up writers.
func (s *Store) Snapshot(ctx context.Context, fn func(*db.Queries) error) error {
	return transact(ctx, s.reader, &sql.TxOptions{ReadOnly: true}, fn)
}

func transact(ctx context.Context, pool *sql.DB, options *sql.TxOptions, fn func(*db.Queries) error) error {
	tx, err := pool.BeginTx(context.WithoutCancel(ctx), options)
	if err != nil {
		return err
	}
	defer func() { _ = tx.Rollback() }() // does nothing after a commit
	if err := fn(db.New(&prepared{source: tx})); err != nil {
		return err
	}
	return tx.Commit()
}
