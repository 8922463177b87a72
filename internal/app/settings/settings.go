// Package settings reads the settings file and the environment.
package settings

import (
	"strings"

	"mypage/store"
)

// Settings is the whole configuration. docs/settings.md describes each key.
type Settings struct {
	Location store.Location `toml:"-"`
	Retailer Retailer       `toml:"retailer"`
	// Intermediary is the 取次業者, where contracts are made through one. Intermediaries holds any more.
	Intermediary   Intermediary   `toml:"intermediary"`
	Intermediaries []Intermediary `toml:"intermediaries" validate:"dive"`
	Server         Server         `toml:"server"`
	Mail           Mail           `toml:"mail"`
	Bank           Bank           `toml:"bank"`
	Slip           Slip           `toml:"slip"`
	Card           Card           `toml:"card"`
	Policy         Policy         `toml:"policy"`
	Backup         Backup         `toml:"backup"`
	CO2            []CO2          `toml:"co2" validate:"dive"`
}

// Backup schedules daily backups from within the server. There are none without a Dir.
type Backup struct {
	Dir  string `toml:"dir"`
	Keep int    `toml:"keep" validate:"min=1"`
}

// CO2 is the retailer's emission factor, from a fiscal year until the next one given.
type CO2 struct {
	FiscalYear  int   `toml:"fiscal_year" validate:"min=2000"`
	GramsPerKWh int64 `toml:"grams_per_kwh" validate:"min=0,max=2000"`
}

// Party is a company that a customer can contact.
type Party struct {
	Name    string `toml:"name" json:"name"`
	Address string `toml:"address" json:"address"`
	Phone   string `toml:"phone" json:"phone"`
	Hours   string `toml:"hours" json:"hours"`
	// Representative is the person whom the documents of a door or telephone sale must name.
	Representative string `toml:"representative" json:"-"`
}

// Retailer is the company that runs the portal.
type Retailer struct {
	Party
	Brand string `toml:"brand" json:"brand" validate:"required"`
	// Registration is the 小売電気事業者登録番号.
	Registration string `toml:"registration" json:"registration" validate:"required"`
	// InvoiceNumber is the 適格請求書発行事業者 registration number.
	InvoiceNumber string `toml:"invoice_number" json:"invoice_number" validate:"invoice_number"`
}

// Server says how the portal is reached.
type Server struct {
	// URL is the portal's public address, used in mail.
	URL            string   `toml:"url" validate:"omitempty,http_url"`
	TrustedProxies []string `toml:"trusted_proxies" validate:"dive,cidr"`
	TLSCert        string   `toml:"tls_cert" validate:"required_with=TLSKey"`
	TLSKey         string   `toml:"tls_key" validate:"required_with=TLSCert"`
	// StaffListen moves the staff pages to an address of their own, reached as StaffURL.
	StaffListen   string `toml:"staff_listen"`
	StaffURL      string `toml:"staff_url" validate:"required_with=StaffListen,omitempty,http_url"`
	MetricsListen string `toml:"metrics_listen"`
}

// Secure reports whether the portal is reached over HTTPS.
func (s Server) Secure() bool { return strings.HasPrefix(s.URL, "https://") }

// Mail is the SMTP relay.
type Mail struct {
	Host     string `toml:"host"`
	Port     int    `toml:"port" validate:"min=1,max=65535"`
	Security string `toml:"security" validate:"oneof=starttls tls none"`
	Username string `toml:"username"`
	Password string `toml:"password"`
	From     string `toml:"from" validate:"required_with=Host,omitempty,email"`
	// Hello is the host name that we greet the server with, where that of the portal will not do.
	Hello string `toml:"hello" validate:"omitempty,hostname_rfc1123"`
}

// Bank is the retailer's own account, for direct debit and transfers.
type Bank struct {
	ConsignorCode string `toml:"consignor_code" validate:"omitempty,number,len=10"`
	// TransferCode is the consignor code for 総合振込, where the bank has given another.
	TransferCode  string `toml:"transfer_code" validate:"omitempty,number,len=10"`
	ConsignorName string `toml:"consignor_name" validate:"required_with=BankCode,bank_text=40"`
	BankCode      string `toml:"bank_code" validate:"required_with=ConsignorCode,omitempty,number,len=4"`
	BankName      string `toml:"bank_name" validate:"bank_text=15"`
	BranchCode    string `toml:"branch_code" validate:"required_with=BankCode,omitempty,number,len=3"`
	BranchName    string `toml:"branch_name" validate:"bank_text=15"`
	AccountType   string `toml:"account_type" validate:"oneof=1 2"`
	AccountNumber string `toml:"account_number" validate:"required_with=BankCode,omitempty,number,len=7"`
}

// Slip holds the codes from a collection agent. Without them a slip has no barcode.
type Slip struct {
	IssuerCode  string `toml:"issuer_code" validate:"required_with=CompanyCode,omitempty,number,len=6"`
	CompanyCode string `toml:"company_code" validate:"required_with=IssuerCode,omitempty,number,len=5"`
}

// Card configures Stripe. Cards are offered only when SecretKey is set.
type Card struct {
	SecretKey     string `toml:"secret_key"`
	WebhookSecret string `toml:"webhook_secret" validate:"required_with=SecretKey"`
	// APIURL replaces Stripe's address, for a stand-in.
	APIURL string `toml:"api_url" validate:"omitempty,http_url"`
}

// Policy holds the retailer's own choices.
type Policy struct {
	// SecondApproverAbove is the refund or write-off, in yen, above which a second staff member must approve.
	SecondApproverAbove int64 `toml:"second_approver_above" validate:"min=0"`
	// CustomerSecondFactor makes customers, like staff, sign in with a second factor.
	CustomerSecondFactor bool `toml:"customer_second_factor"`
	// RetentionYears is how long a closed account keeps its personal data. Invoices must be kept for seven.
	RetentionYears int `toml:"retention_years" validate:"min=7"`
}

// Default returns the settings of a fictional retailer.
func Default() Settings {
	return Settings{
		Retailer: Retailer{
			Party: Party{
				Name:    "きたあかり電力株式会社（架空）",
				Address: "〒060-0000 札幌市中央区架空町1丁目1番地",
				Phone:   "011-000-0000",
				Hours:   "平日 9:00–17:00",
			},
			Brand:         "きたあかり電力",
			Registration:  "A0000",
			InvoiceNumber: "T9000000000000",
		},
		Mail:   Mail{Port: 587, Security: "starttls"},
		Bank:   Bank{AccountType: "1"},
		Policy: Policy{SecondApproverAbove: 30_000, RetentionYears: 7},
		Backup: Backup{Keep: 14},
	}
}
