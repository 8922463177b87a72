// Package store owns the database: its connections, migrations and SQL. The
// queries in queries/ are compiled into store/db. It serves the mypage binary
// and is not an API for other programs.
package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"runtime"
	"syscall"

	"github.com/gofrs/flock"

	"mypage/store/db"
)

// Store is an open, migrated database: one connection that writes and a pool that reads.
type Store struct {
	writer, reader *sql.DB
	reads          *db.Queries
	// turn queues this process's writers in order of arrival. Its holder owns writes.
	turn   chan struct{}
	writes *connection
	// snapshots holds idle reading connections, with their prepared statements.
	snapshots chan *connection
	// turnstile is held while waiting for SQLite's write lock. It is nil on PostgreSQL.
	turnstile *flock.Flock
	postgres  bool
	where     Location
}

// Open opens the database, creating and migrating it as needed.
func Open(ctx context.Context, where Location) (*Store, error) {
	s := &Store{
		turn:      make(chan struct{}, 1),
		snapshots: make(chan *connection, 2),
		where:     where,
		postgres:  where.Database != "",
	}
	if err := s.openPools(); err != nil {
		return nil, fmt.Errorf("%s: %w", s.name(), err)
	}
	keepOpen(s.writer, 1)
	keepOpen(s.reader, max(12, 3*runtime.GOMAXPROCS(0)))
	s.reads = db.New(&prepared{source: s.reader})
	if err := s.migrate(ctx); err != nil {
		return nil, errors.Join(fmt.Errorf("%s: %w", s.name(), err), s.Close())
	}
	return s, nil
}

// name is what errors call the database. PostgreSQL's address may hold a password.
func (s *Store) name() string {
	if s.postgres {
		return "PostgreSQL"
	}
	return s.where.DatabaseFile()
}

func (s *Store) openPools() error {
	if s.postgres {
		return s.openPostgres()
	}
	return s.openSQLite()
}

func keepOpen(pool *sql.DB, connections int) {
	pool.SetMaxOpenConns(connections)
	pool.SetMaxIdleConns(connections)
}

// Close closes the connections.
func (s *Store) Close() error {
	for len(s.snapshots) > 0 {
		(<-s.snapshots).close()
	}
	s.turn <- struct{}{}
	defer func() { <-s.turn }()
	s.writes.close()
	s.writes = nil
	return errors.Join(s.reader.Close(), s.writer.Close())
}

// Reads returns queries that run outside any transaction, and cannot write.
func (s *Store) Reads() *db.Queries { return s.reads }

// Write runs fn in a transaction, which commits if fn returns nil. Writers take
// turns, across processes too, so what fn reads still holds when it commits.
func (s *Store) Write(ctx context.Context, fn func(*db.Queries) error) error {
	return s.write(ctx, func(c *connection) error { return fn(c.queries) })
}

func (s *Store) write(ctx context.Context, fn func(*connection) error) error {
	select {
	case s.turn <- struct{}{}:
		defer func() { <-s.turn }()
	case <-ctx.Done():
		return ctx.Err()
	}
	begin := "BEGIN IMMEDIATE"
	if s.postgres {
		begin = postgresBeginWrite
	}
	leave := s.queue()
	defer leave()
	return transact(ctx, s.writer, &s.writes, begin, func(c *connection) error {
		leave()
		return fn(c)
	})
}

// Snapshot runs fn on the data as it stands at one moment, without holding up writers.
func (s *Store) Snapshot(ctx context.Context, fn func(*db.Queries) error) error {
	return s.snapshot(ctx, func(c *connection) error { return fn(c.queries) })
}

func (s *Store) snapshot(ctx context.Context, fn func(*connection) error) error {
	var c *connection
	select {
	case c = <-s.snapshots:
	default:
	}
	defer func() {
		select {
		case s.snapshots <- c:
		default:
			c.close()
		}
	}()
	begin := "BEGIN"
	if s.postgres {
		begin = "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY"
	}
	return transact(ctx, s.reader, &c, begin, fn)
}

// IsFull reports whether an error means that the database's disk is full.
func IsFull(err error) bool {
	return sqliteFull(err) || postgresFull(err) || errors.Is(err, syscall.ENOSPC)
}
