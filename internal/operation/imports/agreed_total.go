package imports

import (
	"github.com/shopspring/decimal"

	"mypage/billing"
)

// AgreedTotal is an Agreement's total for a figure in kWh. It is rounded to the Wh, as readings are.
func AgreedTotal(kwh decimal.Decimal) billing.Wh { return billing.Wh(kwh.Shift(3).Round(0).IntPart()) }
