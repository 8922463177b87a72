package main

import (
	"database/sql"
	"testing"

	"mypage/internal/testapp"
	"mypage/store"
)

// anonymisedAtSchema11 leaves the first customer as that release's anonymising did: with words on the bills.
const anonymisedAtSchema11 = `
	UPDATE customers SET name = '', email = '', anonymised_at = 1 WHERE id = 1;
	INSERT OR REPLACE INTO bill_details
	SELECT bill_id,
		json_set(input, '$.correction', json_object('ja', 'zzmarker', 'en', 'zzmarker')),
		json_set(priced, '$.lines[0].note', 'zzmarker'),
		'{}'
	FROM bill_details WHERE bill_id IN (SELECT id FROM bills WHERE customer_id = 1)`

func TestAnAccountAnonymisedByAnEarlierReleaseLosesTheWordsOnItsBills(t *testing.T) {
	t.Parallel()
	backup := releasedBackup(t, "schema-11")
	database, err := sql.Open("sqlite", backup)
	testapp.Must(t, err)
	_, err = database.ExecContext(t.Context(), anonymisedAtSchema11)
	testapp.Must(t, err, database.Close())

	app := testapp.Open(t, store.Location{Dir: restored(t, "schema-11", backup)})
	if found := app.ColumnsHolding("zzmarker"); len(found) != 2 {
		t.Fatalf("the marker starts in %v", found)
	}
	app.GoTo("2026-12-22")
	if found := app.ColumnsHolding("zzmarker"); len(found) > 0 {
		t.Errorf("the marker is still in %v", found)
	}
	app.Check()
}
