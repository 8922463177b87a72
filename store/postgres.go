package store

import (
	"context"
	"database/sql"
	"errors"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"
	_ "github.com/jackc/pgx/v5/stdlib" // the PostgreSQL driver
)

// One lock makes every process's writers take turns, as SQLite's do. Each statement
// after it sees all that the writers before have committed.
const postgresBeginWrite = "BEGIN ISOLATION LEVEL READ COMMITTED; " +
	"SELECT pg_advisory_xact_lock(hashtextextended(current_schema() || ' write', 0))"

func (s *Store) openPostgres() error {
	address := s.where.Database
	if !strings.HasPrefix(address, "postgres://") && !strings.HasPrefix(address, "postgresql://") {
		return errors.New("the database address must start with postgres://")
	}
	writer, err := sql.Open("pgx", address)
	if err != nil {
		return err
	}
	reader, err := sql.Open("pgx", address)
	if err != nil {
		return errors.Join(err, writer.Close())
	}
	s.writer, s.reader = writer, reader
	return nil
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
