package settings

import (
	"strings"

	"mypage/internal/app/fault"
	"mypage/internal/text/jptext"
	"mypage/lang"
)

// DemoTables are the bank account and the slip's codes of the demo and the docs' example, as a settings file has them.
const DemoTables = `[bank]
consignor_code = "` + demoConsignorCode + `"
consignor_name = "` + demoConsignorName + `"
bank_code = "` + demoBankCode + `"
bank_name = "ｶｸｳ"
branch_code = "001"
branch_name = "ﾎﾝﾃﾝ"
account_type = "1"
account_number = "` + demoAccountNumber + `"

[slip]
issuer_code = "` + demoIssuerCode + `"
company_code = "` + demoCompanyCode + `"
`

const (
	demoConsignorCode = "0000012345"
	demoConsignorName = "ｷﾀｱｶﾘﾃﾞﾝﾘﾖｸ(ｶ"
	demoBankCode      = "9999"
	demoAccountNumber = "0000001"
	demoIssuerCode    = "999999"
	demoCompanyCode   = "00000"
)

// Fictional reports whether the retailer is still the built-in one.
func (s *Settings) Fictional() bool { return s.Retailer.Name == Default().Retailer.Name }

// StillFictional lists the keys that a retailer with a name of its own has left as the fictional one has them.
func (s *Settings) StillFictional() (keys []string) {
	if s.Fictional() {
		return nil
	}
	builtIn := Default().Retailer
	for _, setting := range []struct{ key, value, fictional string }{
		{key: "retailer.invoice_number", value: s.Retailer.InvoiceNumber, fictional: builtIn.InvoiceNumber},
		{key: "retailer.registration", value: s.Retailer.Registration, fictional: builtIn.Registration},
		{key: "retailer.address", value: s.Retailer.Address, fictional: builtIn.Address},
		{key: "bank.consignor_code", value: s.Bank.ConsignorCode, fictional: demoConsignorCode},
		{key: "bank.consignor_name", value: s.Bank.ConsignorName, fictional: demoConsignorName},
		{key: "bank.bank_code", value: s.Bank.BankCode, fictional: demoBankCode},
		{key: "bank.account_number", value: s.Bank.AccountNumber, fictional: demoAccountNumber},
		{key: "slip.issuer_code", value: s.Slip.IssuerCode, fictional: demoIssuerCode},
	} {
		if jptext.Narrow(setting.value) == jptext.Narrow(setting.fictional) {
			keys = append(keys, setting.key)
		}
	}
	return keys
}

// CheckReal refuses to let a real retailer's name go out over fictional particulars.
func (s *Settings) CheckReal() error {
	keys := s.StillFictional()
	if len(keys) == 0 {
		return nil
	}
	return fault.Conflict(lang.F(
		"社名は設定されていますが、%s が架空の値のままのため、発行できません。設定ファイルを直してください。",
		strings.Join(keys, ", ")))
}
