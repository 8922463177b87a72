package main

import (
	"slices"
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

func TestStaffResetNeedsAKnownAddressAndAPassword(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	staff := func(stdin string, args ...string) (stderr string, code int) {
		_, stderr, code = runWith(t, stdin, slices.Concat([]string{"staff"}, args, []string{"--data", dir})...)
		return stderr, code
	}
	staff(testapp.Password, "add", "--email", "first@example.com", "--name", "見本")

	stderr, _ := staff(testapp.Password, "reset", "--email", "other@example.com")
	expect.Equal(t, "another address", stderr, "no staff member has the address other@example.com\n")
	stderr, _ = staff("", "reset", "--email", "first@example.com")
	expect.Contains(t, "no password", stderr, "give the password on standard input")
	_, code := staff(testapp.Password, "reset", "--email", "first@example.com")
	expect.Equal(t, "with both", code, 0)
}
