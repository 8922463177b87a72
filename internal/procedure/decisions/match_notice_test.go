package decisions_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/coolingoff"
	"mypage/internal/procedure/decisions"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func TestStaffFindANoticesContractAndMatchNothingButANoticeToIt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Start: "2026-11-01", Contract: db.Contract{Channel: string(billing.ChannelDoor)}})
	app.AddSite(testapp.Site{})
	support := testapp.AsStaff(access.Support, nil)
	notice := testapp.MustCall(app, testapp.AsVisitor(), func(op *usecase.Op) (*requests.Request, error) {
		return coolingoff.SendPublic(op, coolingoff.Letter{Name: "通知 太郎"})
	})
	enquiry := opened(app, c, requests.New{Kind: requests.Enquiry})
	number := app.CustomerOf(c).Number

	found := testapp.MustCall(app, support, func(op *usecase.Op) (decisions.NoticeCandidates, error) {
		return decisions.CandidatesFor(op, notice, number)
	})
	matching := func(r *requests.Request) func(*usecase.Op) error {
		return func(op *usecase.Op) error { return decisions.MatchNotice(op, r, found.Contracts[0].Target) }
	}

	expect.Equal(t, "contracts found", len(found.Contracts), 1)
	expect.Refused(t, "an enquiry", app.Act(support, matching(enquiry)), fault.KindNotFound)
	expect.Allowed(t, "the notice", app.Act(support, matching(notice)))
	expect.Equal(t, "cooled off", app.Reload(c).CooledOff(), true)
}
