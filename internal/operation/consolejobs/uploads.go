package consolejobs

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"sync"
	"time"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/lang"
	"mypage/store/db"
)

// MaxUploadBytes is the largest file that a page takes. Commands take larger ones.
const MaxUploadBytes = 512 << 20

const (
	partBytes  = 1 << 20
	uploadKept = 24 * time.Hour
)

// Upload is a file kept, encrypted, between its preview and its import.
type Upload struct {
	Key  string `json:"key"`
	Name string `json:"name"`
	Size int64  `json:"size"`
}

// Keep stores a file for a day, a part to a transaction.
func Keep(op *usecase.Op, name string, content io.ReaderAt, size int64) (Upload, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return Upload{}, err
	}
	upload := Upload{Key: rand.Text(), Name: name, Size: size}
	buffer := make([]byte, partBytes)
	for at := int64(0); at < size; at += partBytes {
		n, err := content.ReadAt(buffer[:min(partBytes, size-at)], at)
		if err != nil && !errors.Is(err, io.EOF) {
			return Upload{}, fmt.Errorf("read the upload: %w", err)
		}
		if err := upload.keepPart(op, at/partBytes, buffer[:n]); err != nil {
			return Upload{}, fmt.Errorf("store the upload: %w", err)
		}
	}
	return upload, nil
}

func (u Upload) keepPart(op *usecase.Op, number int64, content []byte) error {
	part := db.AddUploadPartParams{
		Name:      u.Key,
		Part:      number,
		Content:   []byte(op.App.Secrets.Seal(u.Key, string(content))),
		ExpiresAt: db.At(op.Now.Add(uploadKept)),
	}
	return op.App.Store.Write(op, func(q *db.Queries) error { return q.AddUploadPart(op, part) })
}

// Source reads the file back.
func (u Upload) Source(ctx context.Context, app *usecase.App) table.Source {
	return table.Source{Name: u.Name, Size: u.Size, Data: &partReader{Upload: u, ctx: ctx, app: app, number: -1}}
}

// partReader holds one part of an upload at a time.
type partReader struct {
	Upload
	ctx context.Context
	app *usecase.App

	lock   sync.Mutex
	number int64
	part   string
}

func (r *partReader) ReadAt(into []byte, at int64) (n int, err error) {
	r.lock.Lock()
	defer r.lock.Unlock()
	for n < len(into) {
		if at >= r.Size {
			return n, io.EOF
		}
		if err := r.turnTo(at / partBytes); err != nil {
			return n, err
		}
		copied := copy(into[n:], r.part[at%partBytes:])
		n += copied
		at += int64(copied)
	}
	return n, nil
}

func (r *partReader) turnTo(number int64) error {
	if number == r.number {
		return nil
	}
	sealed, err := r.app.Store.Reads().UploadPart(r.ctx, r.Key, number)
	if db.IsMissing(err) {
		return fault.Conflict(lang.T("ファイルの保管期限（1日）が過ぎました。もう一度アップロードしてください。"))
	}
	if err != nil {
		return fmt.Errorf("load part %d of the upload: %w", number, err)
	}
	part, err := r.app.Secrets.Open(r.Key, string(sealed))
	if err != nil {
		return fmt.Errorf("open part %d of the upload: %w", number, err)
	}
	r.part = part
	r.number = number
	return nil
}
