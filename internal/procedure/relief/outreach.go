package relief

import (
	"context"
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// NoticesFlag holds the day on which customers were last told. Adding an area clears it.
const NoticesFlag = "daily relief"

// remindAhead is how many days before their deadline those who have not applied are reminded.
const remindAhead = 14

// Offer is a disaster that touches a contract which has not applied.
type Offer struct {
	Disaster *Disaster
	Contract *contracts.Contract
	Deadline billing.Date
}

// Path is the application form's, among the customer's pages.
func (o Offer) Path() string {
	return fmt.Sprintf("/contracts/%d/relief/%d", o.Contract.ID, o.Disaster.ID)
}

// Words says what is on offer, and until when.
func (o Offer) Words() lang.Text {
	return lang.F(
		"%sで被災された方は、支払期日の延長や基本料金の割引を受けられます。%sのお申込みは、%sまでです。",
		o.Disaster.Name, o.Contract.Label(), display.Date(o.Deadline),
	)
}

// Offers lists what the contracts could still apply for.
func Offers(op *usecase.Op, disasters []*Disaster, own ...*contracts.Contract) ([]Offer, error) {
	var offers []Offer
	for _, d := range disasters {
		for _, c := range own {
			deadline, refusal := d.Standing(c, op.Today)
			stricken := d.Touches(c) && c.StartOn <= d.OccurredOn
			if !stricken || !refusal.IsZero() {
				continue
			}
			applied, err := hasApplied(op, d, c)
			if err != nil {
				return nil, err
			}
			if !applied {
				offers = append(offers, Offer{Disaster: d, Contract: c, Deadline: deadline})
			}
		}
	}
	return offers, nil
}

// hasApplied does not count an application that was withdrawn.
func hasApplied(op *usecase.Op, d *Disaster, c *contracts.Contract) (bool, error) {
	rows, err := applicationsOf(op, d, c)
	if err != nil {
		return false, err
	}
	stands := func(row db.CustomerReliefsRow) bool { return row.State != string(requests.Withdrawn) }
	return slices.ContainsFunc(rows, stands), nil
}

// Notify tells affected customers of the measures, and reminds them before their deadline.
func Notify(ctx context.Context, app *usecase.App) error {
	op, err := app.Read(ctx, access.Operator())
	if err != nil {
		return err
	}
	recent, err := Recent(op)
	if err != nil {
		return err
	}
	open := slices.DeleteFunc(recent, func(d *Disaster) bool { return !d.Open(op.Today) })
	if len(open) == 0 {
		return nil
	}
	return contracts.InBatches(ctx, app, func(op *usecase.Op, c *contracts.Contract) error {
		offers, err := Offers(op, open, c)
		if err != nil {
			return err
		}
		for _, offer := range offers {
			if err := notices.Send(op, c.CustomerID, offer.notice(op.Today)); err != nil {
				return err
			}
		}
		return nil
	})
}

// notice goes once at first, and once more as each deadline nears.
func (o Offer) notice(today billing.Date) notices.Notice {
	n := notices.Notice{
		Once:  fmt.Sprint("relief ", o.Disaster.ID, " ", o.Contract.ID),
		Title: lang.T("災害特別措置のご案内"),
		Body:  o.Words(),
		Link:  o.Path(),
	}
	if today >= o.Deadline-remindAhead {
		n.Once = fmt.Sprint(n.Once, " ", o.Deadline)
		n.Title = lang.T("災害特別措置のお申込み期限が近づいています")
	}
	return n
}
