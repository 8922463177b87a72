package form

import (
	"testing"

	"mypage/billing"
	"mypage/internal/customer/requests"
	"mypage/internal/testapp/expect"
	"mypage/lang"
	"mypage/store/db"
)

// A check page carries its outcome's signature, so a new spelling would refuse every page that is open at an upgrade.
func TestAnOutcomeIsSpelledAsReleased(t *testing.T) {
	t.Parallel()
	made := &requests.Request{
		Request: db.Request{Kind: "plan", State: "booked", EffectiveOn: billing.NewDate(2027, 2, 1)},
	}
	made.Facts = []requests.Fact{
		requests.Is(lang.Given("前", "Before"), lang.Same("30 A")),
		requests.Is(lang.Given("後", "After"), lang.Same("40 A")),
	}

	want := "planbooked2027-02-01 [{{前 Before} {30 A 30 A}} {{後 After} {40 A 40 A}}]"
	expect.Equal(t, "the outcome", OutcomeOf(made), want)
}
