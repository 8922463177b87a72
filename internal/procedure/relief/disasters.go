// Package relief runs the disaster measures, from the record of a disaster to the corrected bills.
package relief

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/places"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// The kinds of disaster.
const (
	// ReliefAct (災害救助法) covers the listed municipalities.
	ReliefAct = "relief_act"
	// Severe (激甚災害) covers anyone it harmed; its areas only say whom to tell.
	Severe = "severe"
)

// recentDays is two years. Any disaster that can still be applied for is within them.
const recentDays = 2 * 366

// KindName names a kind of disaster.
func KindName(kind string) lang.Text {
	if kind == Severe {
		return lang.T("激甚災害")
	}
	return lang.T("災害救助法の適用")
}

// Disaster is a recorded disaster with its areas.
type Disaster struct {
	db.Disaster
	Areas []db.DisasterArea
}

// ByID returns a disaster.
//
//access:open disasters are public.
func ByID(op *usecase.Op, id int64) (*Disaster, error) {
	row, err := disasterRow(op, id)
	if err != nil {
		return nil, err
	}
	return withAreas(op, row)
}

// Recent lists the disasters of the last two years, newest first.
//
//access:open disasters are public.
func Recent(op *usecase.Op) ([]*Disaster, error) {
	rows, err := op.Q.DisastersSince(op, op.Today-recentDays)
	if err != nil {
		return nil, fmt.Errorf("load the recent disasters: %w", err)
	}
	var recent []*Disaster
	for _, row := range rows {
		d, err := withAreas(op, row)
		if err != nil {
			return nil, err
		}
		recent = append(recent, d)
	}
	return recent, nil
}

func disasterRow(op *usecase.Op, id int64) (db.Disaster, error) {
	row, err := op.Q.Disaster(op, id)
	if err != nil {
		return db.Disaster{}, fmt.Errorf("load disaster %d: %w", id, err)
	}
	return row, nil
}

func withAreas(op *usecase.Op, row db.Disaster) (*Disaster, error) {
	areas, err := op.Q.DisasterAreas(op, row.ID)
	if err != nil {
		return nil, fmt.Errorf("load the areas of disaster %d: %w", row.ID, err)
	}
	return &Disaster{Disaster: row, Areas: areas}, nil
}

// Declare records a disaster with its first areas, and returns its id.
func Declare(op *usecase.Op, d db.Disaster, municipalities []string) (int64, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return 0, err
	}
	if d.OccurredOn > op.Today {
		return 0, fault.Invalid("on", lang.T("発生日は、今日までにしてください。"))
	}
	row, err := op.Q.AddDisaster(op, db.AddDisasterParams{
		Name:       d.Name,
		Kind:       d.Kind,
		OccurredOn: d.OccurredOn,
		NoticeOn:   d.NoticeOn,
		CreatedAt:  op.Instant(),
	})
	if err != nil {
		return 0, fmt.Errorf("store the disaster: %w", err)
	}
	if err := AddAreas(op, row.ID, d.NoticeOn, municipalities); err != nil {
		return 0, err
	}
	return row.ID, nil
}

// AddAreas adds municipalities under a notice of their own. The scheduled work then tells their customers.
func AddAreas(op *usecase.Op, disasterID int64, noticeOn billing.Date, municipalities []string) error {
	if err := op.Actor.Require(access.Billing); err != nil {
		return err
	}
	d, err := disasterRow(op, disasterID)
	if err != nil {
		return err
	}
	if !billing.NoticeInTime(d.OccurredOn, noticeOn) || noticeOn > op.Today {
		return fault.Invalid("notice", lang.T("公示日は、発生日から1年以内で、今日までの日付にしてください。"))
	}
	for _, code := range municipalities {
		if places.Name(code) == "" {
			return fault.Invalid("areas", lang.T("disaster|市町村を選んでください。"))
		}
		if _, err := op.Q.AddDisasterArea(op, d.ID, code, noticeOn); err != nil {
			return fmt.Errorf("store the area %s: %w", code, err)
		}
	}
	if err := op.Q.SetFlag(op, NoticesFlag, ""); err != nil {
		return fmt.Errorf("have the area's customers told: %w", err)
	}
	return op.Audit("disaster.areas", 0, lang.F("%sに%d市区町村を登録", d.Name, len(municipalities)))
}

// Deadline returns the last day to apply from a municipality, or zero if it is not listed.
// All of Sapporo includes its wards.
func (d *Disaster) Deadline(municipality string) billing.Date {
	var last billing.Date
	for _, area := range d.Areas {
		withinSapporo := area.Municipality == places.Sapporo && places.IsWard(municipality)
		if area.Municipality == municipality || withinSapporo {
			last = max(last, billing.ReliefLimit(area.NoticeOn))
		}
	}
	return last
}

// Open reports whether anyone can still apply on a day.
func (d *Disaster) Open(today billing.Date) bool {
	last := billing.ReliefLimit(d.NoticeOn)
	for _, area := range d.Areas {
		last = max(last, billing.ReliefLimit(area.NoticeOn))
	}
	return today <= last
}

// Touches reports whether a contract was, or has since been, supplied in a listed area.
func (d *Disaster) Touches(c *contracts.Contract) bool {
	return !c.Ended(d.OccurredOn) && !d.Deadline(c.Municipality).IsZero()
}

// Standing returns a contract's last day to apply, and why it cannot apply today, if it cannot.
func (d *Disaster) Standing(c *contracts.Contract, today billing.Date) (deadline billing.Date, refusal lang.Text) {
	deadline = d.Deadline(c.Municipality)
	if d.Kind == Severe {
		deadline = max(deadline, billing.ReliefLimit(d.NoticeOn))
	}
	vagueAddress := c.Municipality == "" || c.Municipality == places.Sapporo
	switch {
	case c.Ended(d.OccurredOn):
		refusal = lang.T("このご契約は、災害より前に終了しています。")
	case deadline.IsZero() && vagueAddress:
		refusal = lang.T("ご住所から、対象の地域かどうかを判定できませんでした。")
	case deadline.IsZero():
		refusal = lang.F("%sは、この災害の対象地域に入っていません。", places.Name(c.Municipality))
	case today > deadline:
		refusal = lang.F("お申込みの期限（%s）を過ぎています。", display.Date(deadline))
	}
	return deadline, refusal
}
