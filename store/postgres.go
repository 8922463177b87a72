package store

import (
	"context"
	"errors"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/stdlib"
)

// One lock makes every process's writers take turns, as SQLite's do. Each statement
// after it sees all that the writers before have committed.
const postgresBeginWrite = "BEGIN ISOLATION LEVEL READ COMMITTED READ WRITE; " +
	"SELECT pg_advisory_xact_lock(hashtextextended(current_schema() || ' write', 0))"

func (s *Store) openPostgres() error {
	address := s.where.Database
	if !strings.HasPrefix(address, "postgres://") && !strings.HasPrefix(address, "postgresql://") {
		return errors.New("the database address must start with postgres://")
	}
	config, err := pgx.ParseConfig(address)
	if err != nil {
		return err
	}
	s.writer = stdlib.OpenDB(*config)
	s.reader = stdlib.OpenDB(*config, stdlib.OptionAfterConnect(forbidWrites))
	return nil
}

// forbidWrites keeps a reader from writing outside the writers' turns. It is no parameter
// of the connection, as an address with target_session_attrs=read-write would then find no server.
func forbidWrites(ctx context.Context, conn *pgx.Conn) error {
	_, err := conn.Exec(ctx, "SET default_transaction_read_only = on")
	return err
}

func postgresFull(err error) bool {
	const diskFull = "53100"
	failure, ok := errors.AsType[*pgconn.PgError](err)
	return ok && failure.Code == diskFull
}

// TryLock takes a named lock that other processes see, or returns nil if one of them has it.
// It ends with its holder's process. It only shares work out: on SQLite it is always free.
func (s *Store) TryLock(ctx context.Context, name string) (release func(), err error) {
	return s.lock(ctx, "pg_try_advisory_lock(hashtextextended(current_schema() || $1, 0))", name)
}

func (s *Store) lockMigrations(ctx context.Context) (release func(), err error) {
	return s.lock(ctx, "TRUE FROM pg_advisory_lock(hashtextextended(current_schema() || $1, 0))", " migrate")
}

func (s *Store) lock(ctx context.Context, take, name string) (func(), error) {
	if !s.postgres {
		return func() {}, nil
	}
	conn, err := s.reader.Conn(ctx)
	if err != nil {
		return nil, err
	}
	var taken bool
	if err := conn.QueryRowContext(ctx, "SELECT "+take, name).Scan(&taken); err != nil {
		return nil, errors.Join(err, conn.Close())
	}
	if !taken {
		return nil, conn.Close()
	}
	return func() {
		// If this fails the connection is lost, and the lock with it.
		_, _ = conn.ExecContext(context.WithoutCancel(ctx), "SELECT pg_advisory_unlock_all()")
		_ = conn.Close()
	}, nil
}
