package settings_test

import (
	"os"
	"path/filepath"
	"testing"

	"mypage/internal/app/settings"
	"mypage/internal/testapp/expect"
	"mypage/store"
)

func TestWhatIsStillFictionalIsNamedOnlyUnderANameOfTheRetailersOwn(t *testing.T) {
	const named = "[retailer]\nname = '北の電力'\n"
	const filledIn = named + "address = '小樽市1'\nregistration = 'A0999'\ninvoice_number = 'T7000012050002'\n"
	for file, want := range map[string][]string{
		"":                  nil,
		settings.DemoTables: nil,
		filledIn:            nil,
		named:               {"retailer.invoice_number", "retailer.registration", "retailer.address"},
		filledIn + settings.DemoTables: {
			"bank.consignor_code", "bank.consignor_name", "bank.bank_code", "bank.account_number", "slip.issuer_code",
		},
	} {
		where := store.Location{Dir: t.TempDir()}
		expect.Allowed(t, "writing", os.WriteFile(filepath.Join(where.Dir, "mypage.toml"), []byte(file), 0o600))

		loaded, err := settings.Load(where, "", func(string) string { return "" })

		expect.Allowed(t, file, err)
		expect.List(t, file, loaded.StillFictional(), want...)
	}
}
