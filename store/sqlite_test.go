package store_test

import (
	"os"
	"strings"
	"testing"

	"mypage/internal/testapp"
	"mypage/store"
	"mypage/store/db"
)

func TestTheWriteAheadLogShrinksAfterALongTransaction(t *testing.T) {
	t.Parallel()
	where := store.Location{Dir: t.TempDir()}
	opened, err := store.Open(t.Context(), where)
	testapp.Must(t, err)
	defer func() { testapp.Must(t, opened.Close()) }()

	for _, size := range []int{70 << 20, 1} {
		err := opened.Write(t.Context(), func(q *db.Queries) error {
			return q.SetFlag(t.Context(), strings.Repeat("f", min(size, 2)), strings.Repeat("x", size))
		})
		testapp.Must(t, err)
	}

	log, err := os.Stat(where.DatabaseFile() + "-wal")
	testapp.Must(t, err)
	if log.Size() > 64<<20 {
		t.Errorf("the log has %d bytes", log.Size())
	}
}
