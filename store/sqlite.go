package store

import (
	"database/sql"
	"errors"
	"net/url"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"
	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"
)

// The driver's options, as the query of a file: address.
const (
	sqliteOptions = "_pragma=busy_timeout(30000)" +
		"&_pragma=foreign_keys(1)"
	sqliteWriterOptions = "_txlock=immediate" +
		"&_pragma=journal_mode(WAL)" +
		"&_pragma=synchronous(FULL)" +
		"&_pragma=secure_delete(FAST)" +
		"&_pragma=cache_size(-32000)" +
		"&_pragma=wal_autocheckpoint(4000)" +
		// A long transaction grows the write-ahead log. Once that is written back, the file is cut to 64 MB.
		"&_pragma=journal_size_limit(67108864)"
	sqliteReaderOptions = "_pragma=query_only(1)"
)

func (s *Store) openSQLite() error {
	path := s.where.DatabaseFile()
	createPrivately(path)
	writer, err := sqlitePool(path, sqliteWriterOptions)
	if err != nil {
		return err
	}
	reader, err := sqlitePool(path, sqliteReaderOptions)
	if err != nil {
		return errors.Join(err, writer.Close())
	}
	s.writer, s.reader = writer, reader
	s.turnstile = flock.New(path + "-turn")
	return nil
}

// createPrivately makes a new database's file, so that only its owner can read it. SQLite's other files follow suit.
func createPrivately(path string) {
	file, err := os.OpenFile(path, os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return // it is there already, or else SQLite will say what is wrong
	}
	_ = file.Close() // empty
}

func sqlitePool(path, options string) (*sql.DB, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	dsn := url.URL{
		Scheme:   "file",
		OmitHost: true,
		Path:     filepath.ToSlash(path),
		RawQuery: sqliteOptions + "&" + options,
	}
	return sql.Open("sqlite", dsn.String())
}

func sqliteCode(err error) int {
	if failure, ok := errors.AsType[*sqlite.Error](err); ok {
		return failure.Code()
	}
	return 0
}

func sqliteFull(err error) bool {
	code := sqliteCode(err)
	return code == sqlite3.SQLITE_FULL || code == sqlite3.SQLITE_IOERR_WRITE || code == sqlite3.SQLITE_IOERR_SHMSIZE
}

func sqliteBusy(err error) bool { return sqliteCode(err)&0xFF == sqlite3.SQLITE_BUSY }

// queue makes processes take turns. SQLite's own lock goes to whoever asks at the right moment, so a
// bill run, which asks again at once, would starve the server. It is only for fairness, so it may fail.
func (s *Store) queue() (leave func()) {
	if s.turnstile == nil {
		return func() {}
	}
	if err := s.turnstile.Lock(); err != nil {
		return func() {}
	}
	return func() { _ = s.turnstile.Unlock() }
}
