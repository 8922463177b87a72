package main

import (
	"fmt"
	"testing"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/demo"
	"mypage/internal/operation/accounting"
	"mypage/internal/procedure/applications"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store"
)

// midway was made by the release of schema 11 on 20 December 2026, through its own use cases, with errands under way:
//
//   - t1 has asked to move on 16 January, which staff have not yet accepted.
//   - t2 has booked a plan in kVA from 1 April, and asked for 40 A from 1 May, which staff have not yet agreed.
//   - t3 has not agreed to electronic documents.
//   - t4 was sold to at the door, and ticked the box for electronic documents.
const midway = "midway/schema-11"

func openMidway(t *testing.T) *testapp.App {
	t.Helper()
	t.Parallel()
	return testapp.Open(t, store.Location{Dir: released(t, midway)})
}

func TestAMoveFromAnEarlierReleaseIsWithdrawnWhole(t *testing.T) {
	app := openMidway(t)
	testapp.Must(t, app.Withdraw(&requests.Request{Request: app.Queue(requests.Application)[0]}))
	expect.Date(t, "the old address's end", app.Of("t1")[0].EndOn, "")
}

func TestAnApplicationFromAnEarlierReleaseCanBeAccepted(t *testing.T) {
	app := openMidway(t)
	r := app.Reread(&requests.Request{Request: app.Queue(requests.Application)[0]})
	acceptance := applications.Acceptance{
		SupplyPoint: demo.SupplyPoint(101),
		StartOn:     r.EffectiveOn,
		Screening:   "照会",
		Clear:       true,
	}
	app.Do(0, func(op *usecase.Op) error {
		_, err := applications.Accept(op, r, acceptance)
		return err
	})
	app.GoTo("2027-01-16")
	expect.Date(t, "the first bill", app.BillOnTime(app.Of("t1")[1], "2027-01").FromOn, "2027-01-16")
}

func TestASizeThatAnEarlierReleaseTookInAmperesNeverBecomesKVA(t *testing.T) {
	app := openMidway(t)
	c := app.Of("t2")[0]
	r := &requests.Request{Request: app.Queue(requests.Size)[0]}
	app.GoTo("2027-04-02")
	expect.Equal(t, "lapsed", app.Reread(r).Is(requests.Lapsed), true)
	app.GoTo("2027-05-01")
	may := app.BillOnTime(c, "2027-05")
	expect.Equal(t, "May's bill", may.Inputs.Service, billing.Service{Plan: "lv-standard-c", Size: 6})
}

func TestMigratingKeepsWhoGetsPostAndCheckNotesASaleByATick(t *testing.T) {
	app := openMidway(t)
	expect.Equal(t, "t3 gets post", app.CustomerOf(app.Of("t3")[0]).ByPost, true)
	expect.Equal(t, "t4 gets post", app.CustomerOf(app.Of("t4")[0]).ByPost, false)
	found, err := accounting.Check(t.Context(), app.App, func(int64) {})
	testapp.Must(t, err)
	expect.Contains(t, "notes", fmt.Sprint(found.Notes.Listed), "the days to cool off at "+demo.SupplyPoint(104))
}
