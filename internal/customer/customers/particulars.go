package customers

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store/db"
)

// Particulars is what a customer is shown of their own record.
type Particulars struct {
	Number       string
	Names        Names
	Phone, Email string
	Address      Address
	// NextAddress takes Address's place on MovingOn, if that is set.
	NextAddress Address
	MovingOn    billing.Date
	Delivery    lang.Text
}

// ParticularsOf describes a customer.
func ParticularsOf(c db.Customer) Particulars {
	return Particulars{
		Number:      c.Number,
		Names:       NamesOf(c),
		Phone:       c.Phone,
		Email:       c.Email,
		Address:     Address{PostalCode: c.PostalCode, Line: c.Address},
		NextAddress: Address{PostalCode: c.NextPostalCode, Line: c.NextAddress},
		MovingOn:    c.MovingOn,
		Delivery:    DeliveryName(c),
	}
}

// RecentActs lists the last things that were done on an account, newest first.
func RecentActs(op *usecase.Op, customerID int64) ([]usecase.AuditLine, error) {
	const most = 15
	if err := op.Actor.MaySee(customerID); err != nil {
		return nil, err
	}
	entries, err := op.Q.CustomerAudit(op, customerID)
	if err != nil {
		return nil, fmt.Errorf("list what was done on the account: %w", err)
	}
	entries = entries[:min(len(entries), most)]
	if err := op.ShowDetails(entries, customerID); err != nil {
		return nil, err
	}
	return usecase.AuditLines(entries), nil
}
