package consolejobs

import (
	"context"
	"crypto/rand"
	"errors"
	"io"
	"sync"
	"time"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/lang"
	"mypage/store/db"
)

// MaxUploadBytes is the largest file that a page takes. Commands take larger ones.
const MaxUploadBytes = 512 << 20

const partBytes = 1 << 20

// Upload is a file kept, encrypted, between its preview and its import.
type Upload struct {
	Key  string `json:"key"`
	Name string `json:"name"`
	Size int64  `json:"size"`
}

// Keep stores a file for a day, a part to a transaction.
func Keep(op *usecase.Op, name string, content io.ReaderAt, size int64) (Upload, error) {
	u, part := Upload{rand.Text(), name, size}, make([]byte, partBytes)
	for at := int64(0); at < size; at += partBytes {
		n, err := content.ReadAt(part[:min(partBytes, size-at)], at)
		if err != nil && !errors.Is(err, io.EOF) {
			return u, err
		}
		sealed := op.App.Secrets.Seal(u.Key, string(part[:n]))
		if err := op.App.Store.Write(op, func(q *db.Queries) error {
			return q.AddUploadPart(op, db.AddUploadPartParams{Name: u.Key, Part: at / partBytes, Content: []byte(sealed), ExpiresAt: db.At(op.Now.Add(24 * time.Hour))})
		}); err != nil {
			return u, err
		}
	}
	return u, nil
}

// Source reads the file back.
func (u Upload) Source(ctx context.Context, app *usecase.App) table.Source {
	return table.Source{Name: u.Name, Size: u.Size, Data: &partReader{Upload: u, ctx: ctx, app: app, number: -1}}
}

type partReader struct {
	Upload
	ctx    context.Context
	app    *usecase.App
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
		if number := at / partBytes; number != r.number {
			sealed, err := r.app.Store.Reads().UploadPart(r.ctx, r.Key, number)
			if db.IsMissing(err) {
				err = fault.Conflict(lang.T("ファイルの保管期限（1日）が過ぎました。もう一度アップロードしてください。"))
			}
			if err == nil {
				r.part, err = r.app.Secrets.Open(r.Key, string(sealed))
			}
			if err != nil {
				return n, err
			}
			r.number = number
		}
		copied := copy(into[n:], r.part[at%partBytes:])
		n, at = n+copied, at+int64(copied)
	}
	return n, nil
}
