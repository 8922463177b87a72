package main

import (
	"testing"

	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestStaffAddReadsThePasswordFromStandardInput(t *testing.T) {
	t.Parallel()
	add := []string{"staff", "add", "--email", "first@example.com", "--name", "見本", "--data", t.TempDir()}
	_, _, code := runWith(t, "short\n", add...)
	expect.Equal(t, "with a short password", code, exitFailed)
	_, _, code = runWith(t, testapp.Password+"\n", add...)
	expect.Equal(t, "with a sound one", code, 0)
	_, _, code = runWith(t, testapp.Password+"\n", add...)
	expect.Equal(t, "the same address again", code, exitFailed)
}
