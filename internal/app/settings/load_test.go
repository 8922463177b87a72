package settings_test

import (
	"os"
	"path/filepath"
	"testing"

	"mypage/internal/app/settings"
	"mypage/internal/testapp/expect"
	"mypage/store"
)

type environment map[string]string

func (e environment) get(name string) string { return e[name] }

func load(t *testing.T, file string, env environment) (settings.Settings, error) {
	t.Helper()
	where := store.Location{Dir: t.TempDir()}
	if err := os.WriteFile(filepath.Join(where.Dir, "mypage.toml"), []byte(file), 0o600); err != nil {
		t.Fatal(err)
	}
	return settings.Load(where, "", env.get)
}

func TestTheUsualFileMayBeMissingButANamedOneMayNot(t *testing.T) {
	t.Parallel()
	where := store.Location{Dir: t.TempDir()}

	s, err := settings.Load(where, "", environment{}.get)

	expect.Allowed(t, "no file", err)
	expect.Equal(t, "the retailer is fictional", s.Fictional(), true)
	expect.Equal(t, "the location", s.Location, where)
	if _, err := settings.Load(where, filepath.Join(where.Dir, "other.toml"), environment{}.get); err == nil {
		t.Error("a named file was not missed")
	}
}

func TestTheEnvironmentGoesBeforeTheFileAndTheFileBeforeTheDefaults(t *testing.T) {
	t.Parallel()
	const file = "\uFEFF[mail]\nport = 25\nusername = 'portal'\n[server]\nurl = 'https://mypage.example.jp/'\n"

	s, err := load(t, file, environment{
		"MYPAGE_MAIL_PORT":                     "465",
		"MYPAGE_RETAILER_NAME":                 "見本電力",
		"MYPAGE_POLICY_CUSTOMER_SECOND_FACTOR": "true",
		"MYPAGE_SERVER_TRUSTED_PROXIES":        "192.0.2.0/24, 198.51.100.0/24",
	})

	expect.Allowed(t, "loading", err)
	expect.Equal(t, "mail", s.Mail, settings.Mail{Port: 465, Username: "portal", Security: "starttls"})
	expect.Equal(t, "the retailer", s.Retailer.Name, "見本電力")
	expect.Equal(t, "the second factor", s.Policy.CustomerSecondFactor, true)
	expect.List(t, "proxies", s.Server.TrustedProxies, "192.0.2.0/24", "198.51.100.0/24")
	expect.Equal(t, "the address, without its last slash", s.Server.URL, "https://mypage.example.jp")
}

func TestAWrongSettingIsNamedWithWhatItMustBe(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		file string
		env  environment
		want []string
	}{
		{file: "[mail]\nhots = 'x'", want: []string{"mypage.toml", "hots"}},
		{file: "[retailer]\ninvoice_number = 'T1000000000000'", want: []string{"correct check digit"}},
		{file: "[bank]\nbank_name = '見本銀行'", want: []string{"bank.bank_name must be at most 15 half-width"}},
		{
			file: "[policy]\nretention_years = 6\n[card]\nsecret_key = 'key'",
			want: []string{"policy.retention_years must be at least 7", "card.webhook_secret is missing"},
		},
		{env: environment{"MYPAGE_MAIL_PORT": "x"}, want: []string{`MYPAGE_MAIL_PORT: "x" is not a whole number`}},
		{env: environment{"MYPAGE_CO2": "1"}, want: []string{"only in the file"}},
	} {
		_, err := load(t, c.file, c.env)

		if err == nil {
			t.Errorf("%q with %v was accepted", c.file, c.env)
			continue
		}
		expect.Contains(t, "the refusal", err.Error(), c.want...)
	}
}

func TestAnInvoiceNumberWithItsCheckDigitIsAccepted(t *testing.T) {
	t.Parallel()
	// From the right, 123456789012 has 22 in its odd places and 26 in its even: 9 − (22 + 2 × 26) mod 9 = 7.
	_, err := load(t, "[retailer]\ninvoice_number = 'T7123456789012'", nil)

	expect.Allowed(t, "the number", err)
}
