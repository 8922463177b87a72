package auth_test

import (
	"testing"

	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestTheRosterListsMembersAndThenInvitationsUntilTheyLapse(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	holder := owner(app)
	testapp.Must(t, app.Act(holder.actor(), func(op *usecase.Op) error {
		return auth.Invite(op, "family@example.jp", auth.AccessRead)
	}))
	roster := func() []auth.RosterEntry {
		entries, err := auth.RosterOf(app.Op().As(holder.actor()), holder.contract.CustomerID)
		testapp.Must(t, err)
		return entries
	}
	own := auth.RosterEntry{Email: holder.Email, Access: auth.AccessOwner}
	invited := auth.RosterEntry{Email: "family@example.jp", Access: auth.AccessRead, Invited: true}

	expect.List(t, "at once", roster(), own, invited)
	expect.Equal(t, "the holder's can be removed", own.Removable(), false)
	expect.Equal(t, "an invitation can be removed", invited.Removable(), true)

	app.SetDay("2026-12-28")

	expect.List(t, "after eight days", roster(), own)
}
