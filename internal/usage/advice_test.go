package usage_test

import (
	"testing"

	"mypage/internal/testapp/expect"
	"mypage/internal/usage"
)

func TestAnotherPlanIsAdvisedOnlyIfItIsCheaper(t *testing.T) {
	t.Parallel()
	cheaper := usage.Advice{Current: 1000, Plans: []usage.Alternative{{Yen: 999}, {Yen: 1200}}}
	level := usage.Advice{Current: 1000, Plans: []usage.Alternative{{Yen: 1000}}}

	expect.Equal(t, "saving", cheaper.Saving(*cheaper.Cheaper()), 1)
	expect.Equal(t, "at the same price", level.Cheaper(), nil)
	expect.Equal(t, "with no other plan", usage.Advice{Current: 1000}.Cheaper(), nil)
}
