package usecase

import (
	"context"
	"errors"
	"fmt"
	"io/fs"

	"mypage/internal/app/secret"
	"mypage/store/db"
)

// keyFlag names the signature by which the database knows its key.
const keyFlag = "key"

// loadKey makes a key for a new database, and refuses any other key afterwards.
func (a *App) loadKey(ctx context.Context, q *db.Queries) error {
	proof, err := q.Flag(ctx, keyFlag)
	if err != nil {
		return fmt.Errorf("read the key's proof: %w", err)
	}
	if proof == "" {
		return a.adoptKey(ctx, q)
	}
	return a.loadProvenKey(proof)
}

// adoptKey ties a new database to the folder's key, which it makes if there is none.
func (a *App) adoptKey(ctx context.Context, q *db.Queries) error {
	key, err := loadOrCreateKey(a.Settings.Location.KeyFile())
	if err != nil {
		return err
	}
	if err := q.SetFlag(ctx, keyFlag, key.Sign(keyFlag)); err != nil {
		return fmt.Errorf("store the key's proof: %w", err)
	}
	a.Secrets = key
	return nil
}

func loadOrCreateKey(path string) (*secret.Box, error) {
	key, err := secret.Load(path)
	if !errors.Is(err, fs.ErrNotExist) {
		return key, err
	}
	if err := secret.Create(path); err != nil {
		return nil, err
	}
	return secret.Load(path)
}

func (a *App) loadProvenKey(proof string) error {
	path := a.Settings.Location.KeyFile()
	key, err := secret.Load(path)
	if errors.Is(err, fs.ErrNotExist) {
		const advice = "the database's bank details are encrypted with it. Put it back from where you keep it"
		return fmt.Errorf("%s is missing: %s", path, advice)
	}
	if err != nil {
		return err
	}
	if !key.Verify(proof, keyFlag) {
		return fmt.Errorf("%s is not the key that this database was encrypted with", path)
	}
	a.Secrets = key
	return nil
}
