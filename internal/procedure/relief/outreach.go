package relief

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/metering"
	"mypage/internal/supply/places"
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
	return lang.F("%sで被災された方は、支払期日の延長や基本料金の割引を受けられます。%sのお申込みは、%sまでです。", o.Disaster.Name, o.Contract.Label(), display.Date(o.Deadline))
}

func applied(op *usecase.Op, d *Disaster, c *contracts.Contract) (bool, error) {
	rows, err := op.Q.CustomerReliefs(op, db.Ref(c.CustomerID))
	return slices.ContainsFunc(rows, func(row db.CustomerReliefsRow) bool {
		return row.Relief.DisasterID == d.ID && row.Relief.ContractID == c.ID && row.State != string(requests.Withdrawn)
	}), err
}

// Offers lists what the contracts could still apply for.
func Offers(op *usecase.Op, disasters []*Disaster, own ...*contracts.Contract) (offers []Offer, err error) {
	for _, d := range disasters {
		for _, c := range own {
			deadline, refusal := d.Standing(c, op.Today)
			if !d.Touches(c) || !refusal.IsZero() || c.StartOn > d.OccurredOn {
				continue
			}
			if has, err := applied(op, d, c); err != nil {
				return nil, err
			} else if !has {
				offers = append(offers, Offer{d, c, deadline})
			}
		}
	}
	return offers, nil
}

// Notify tells affected customers of the measures, and reminds them before their deadline.
func Notify(ctx context.Context, app *usecase.App) error {
	op, err := app.Read(ctx, access.Operator())
	if err != nil {
		return err
	}
	disasters, err := Recent(op)
	if disasters = slices.DeleteFunc(disasters, func(d *Disaster) bool { return !d.Open(op.Today) }); err != nil || len(disasters) == 0 {
		return err
	}
	return contracts.InBatches(ctx, app, func(op *usecase.Op, c *contracts.Contract) error {
		offers, err := Offers(op, disasters, c)
		for _, o := range offers {
			n := notices.Notice{Once: fmt.Sprint("relief ", o.Disaster.ID, " ", c.ID), Title: lang.T("災害特別措置のご案内"), Body: o.Words(), Link: o.Path()}
			if op.Today >= o.Deadline-remindAhead {
				n.Once, n.Title = fmt.Sprint(n.Once, " ", o.Deadline), lang.T("災害特別措置のお申込み期限が近づいています")
			}
			err = errors.Join(err, notices.Send(op, c.CustomerID, n))
		}
		return err
	})
}

// Reach is whom a disaster touches, for staff.
type Reach struct {
	Touched int
	// Listed holds the first of those. Silent have read zero since the day and have not applied. Unplaced have no known municipality.
	Listed, Silent, Unplaced []*contracts.Contract
}

const listed = 100

// ReachOf looks through all contracts.
func ReachOf(op *usecase.Op, d *Disaster) (reach Reach, err error) {
	wards := slices.ContainsFunc(d.Areas, func(a db.DisasterArea) bool { return places.IsWard(a.Municipality) })
	err = contracts.Each(op, func(c *contracts.Contract) error {
		if !d.Touches(c) {
			if !c.Ended(d.OccurredOn) && (c.Municipality == "" || wards && c.Municipality == places.Sapporo) {
				reach.Unplaced = append(reach.Unplaced, c)
			}
			return nil
		}
		if reach.Touched++; len(reach.Listed) < listed {
			reach.Listed = append(reach.Listed, c)
		}
		silent, err := readsZero(op, d, c)
		if silent {
			reach.Silent = append(reach.Silent, c)
		}
		return err
	})
	return reach, errors.Join(op.Actor.Require(access.Support), err)
}

// readsZero is false for a meter that has only stopped reporting. The first week rules out nearly all.
func readsZero(op *usecase.Op, d *Disaster, c *contracts.Contract) (bool, error) {
	for _, last := range []billing.Date{d.OccurredOn + 7, billing.ReliefLimit(d.OccurredOn)} {
		usage, err := metering.Shown(op, c.SupplyPoint, c.Within(billing.Span{From: d.OccurredOn + 1, To: min(op.Today, last)}))
		if err != nil || len(usage.Readings) == 0 {
			return false, err
		}
		for _, day := range usage.Readings {
			if used, _ := day.Total(); used > 0 {
				return false, nil
			}
		}
	}
	has, err := applied(op, d, c)
	return !has, err
}
