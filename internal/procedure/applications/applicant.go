package applications

import (
	"mypage/internal/app/fault"
	"mypage/lang"
)

// CheckRepresentative refuses a company that names nobody to speak for it.
func (f *Form) CheckRepresentative() error {
	if f.Customer.Company && f.Customer.Representative == "" {
		return fault.Invalid("representative", lang.T("法人は、代表者名を入力してください。"))
	}
	return nil
}
