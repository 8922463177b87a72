// Package relief runs the disaster measures, from the record of a disaster to the corrected bills.
package relief

import (
	"errors"
	"slices"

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

// ByID returns a disaster. They are public.
func ByID(op *usecase.Op, id int64) (*Disaster, error) {
	row, rowErr := op.Q.Disaster(op, id)
	areas, err := op.Q.DisasterAreas(op, id)
	return &Disaster{row, areas}, errors.Join(rowErr, err)
}

// Recent lists the disasters of the last two years, newest first: any that can still be applied for is among them.
func Recent(op *usecase.Op) (all []*Disaster, err error) {
	rows, err := op.Q.DisastersSince(op, op.Today-2*366)
	for _, row := range rows {
		areas, areasErr := op.Q.DisasterAreas(op, row.ID)
		all, err = append(all, &Disaster{row, areas}), errors.Join(err, areasErr)
	}
	return all, err
}

// Declare records a disaster with its first areas.
func Declare(op *usecase.Op, d db.Disaster, municipalities []string) (int64, error) {
	if d.OccurredOn > op.Today {
		return 0, fault.Invalid("on", lang.T("発生日は、今日までにしてください。"))
	}
	row, err := op.Q.AddDisaster(op, db.AddDisasterParams{Name: d.Name, Kind: d.Kind, OccurredOn: d.OccurredOn, NoticeOn: d.NoticeOn, CreatedAt: op.Instant()})
	if err != nil {
		return 0, err
	}
	return row.ID, AddAreas(op, row.ID, d.NoticeOn, municipalities)
}

// AddAreas adds municipalities under a notice of their own. The scheduled work then tells their customers.
func AddAreas(op *usecase.Op, disasterID int64, noticeOn billing.Date, municipalities []string) error {
	d, err := op.Q.Disaster(op, disasterID)
	if err := errors.Join(op.Actor.Require(access.Billing), err); err != nil {
		return err
	}
	if !billing.NoticeInTime(d.OccurredOn, noticeOn) || noticeOn > op.Today {
		return fault.Invalid("notice", lang.T("公示日は、発生日から1年以内で、今日までの日付にしてください。"))
	}
	for _, code := range municipalities {
		if places.Name(code) == "" {
			return fault.Invalid("areas", lang.T("disaster|市町村を選んでください。"))
		}
		_, addErr := op.Q.AddDisasterArea(op, d.ID, code, noticeOn)
		err = errors.Join(err, addErr)
	}
	return errors.Join(err, op.Q.SetFlag(op, NoticesFlag, ""), op.Audit("disaster.areas", 0, lang.F("%sに%d市区町村を登録", d.Name, len(municipalities))))
}

// Deadline returns the last day to apply from a municipality, or zero if it is not listed. All of Sapporo includes its wards.
func (d *Disaster) Deadline(municipality string) (last billing.Date) {
	for _, area := range d.Areas {
		if area.Municipality == municipality || area.Municipality == places.Sapporo && places.IsWard(municipality) {
			last = max(last, billing.ReliefLimit(area.NoticeOn))
		}
	}
	return last
}

// Open reports whether anyone can still apply on a day.
func (d *Disaster) Open(today billing.Date) bool {
	return today <= billing.ReliefLimit(d.NoticeOn) || slices.ContainsFunc(d.Areas, func(a db.DisasterArea) bool { return today <= billing.ReliefLimit(a.NoticeOn) })
}

// Touches reports whether a contract was, or has since been, supplied in a listed area.
func (d *Disaster) Touches(c *contracts.Contract) bool {
	return !c.Ended(d.OccurredOn) && !d.Deadline(c.Municipality).IsZero()
}

// Standing returns a contract's last day to apply, and why it cannot apply today, if it cannot.
func (d *Disaster) Standing(c *contracts.Contract, today billing.Date) (deadline billing.Date, refusal lang.Text) {
	if deadline = d.Deadline(c.Municipality); d.Kind == Severe {
		deadline = max(deadline, billing.ReliefLimit(d.NoticeOn))
	}
	switch {
	case c.Ended(d.OccurredOn):
		refusal = lang.T("このご契約は、災害より前に終了しています。")
	case deadline.IsZero() && (c.Municipality == "" || c.Municipality == places.Sapporo):
		refusal = lang.T("ご住所から、対象の地域かどうかを判定できませんでした。")
	case deadline.IsZero():
		refusal = lang.F("%sは、この災害の対象地域に入っていません。", places.Name(c.Municipality))
	case today > deadline:
		refusal = lang.F("お申込みの期限（%s）を過ぎています。", display.Date(deadline))
	}
	return deadline, refusal
}
