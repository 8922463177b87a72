package display_test

import (
	"testing"

	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/testapp/expect"
	"mypage/lang"
)

var number = decimal.RequireFromString

func day(t *testing.T, text string) billing.Date {
	t.Helper()
	d, err := billing.ParseDate(text)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func expectJapanese(t *testing.T, got lang.Text, want string) {
	t.Helper()
	expect.Equal(t, "the Japanese", got.JA, want)
}
