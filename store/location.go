package store

import "path/filepath"

// Location says where the data is kept.
type Location struct {
	Dir string
	// Database is a PostgreSQL address, used in place of the folder's SQLite file.
	Database string
}

// DatabaseFile returns the SQLite database's path.
func (l Location) DatabaseFile() string { return filepath.Join(l.Dir, "mypage.db") }

// KeyFile returns the path of the key that encrypts secrets in the database.
func (l Location) KeyFile() string { return filepath.Join(l.Dir, "secret.key") }
