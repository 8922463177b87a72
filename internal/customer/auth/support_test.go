package auth_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestStaffReachOnlyTheSignInsOfTheAccountTheyOpened(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	holder, stranger := owner(app), owner(app)
	reaching := func(p person) func(*usecase.Op) error {
		return func(op *usecase.Op) error {
			_, err := auth.MemberForStaff(op, p.ID)
			return err
		}
	}

	err := app.Preview(testapp.AsStaff(access.Support, holder.contract), reaching(stranger))

	expect.Refused(t, "another account's sign-in", err, fault.KindNotFound)
	app.ExpectOnlyRole("the account's own", access.Support, holder.contract, reaching(holder))
}

func TestAnInvitationFromStaffIsMailedAndAudited(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	customer := app.CustomerOf(c)
	inviting := func(op *usecase.Op) error { return auth.InviteOwnerByStaff(op, customer) }

	testapp.Must(t, app.Act(testapp.AsStaff(access.Support, c), inviting))

	expect.Contains(t, "mail", allMail(app, customer.Email), "/activate/")
	expect.Equal(t, "audit entries", app.Audited(customer.ID, "member.invite"), 1)
	app.ExpectOnlyRole("inviting", access.Support, c, inviting)
}
