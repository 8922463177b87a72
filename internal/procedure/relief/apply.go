package relief

import (
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// The names of the measures.
var (
	DeferName    = lang.T("支払期日の延長")
	NoUseName    = lang.T("電気を使わなかった日の割引")
	UnusableName = lang.T("使えなくなった設備の基本料金の免除")
	WorksName    = lang.T("工事費の免除")
)

// Measures names what was asked for or granted.
func Measures(r db.Relief) []lang.Text {
	var names []lang.Text
	if r.DeferDue {
		names = append(names, DeferName)
	}
	if r.NoUse {
		names = append(names, NoUseName)
	}
	if r.UnusableSize > 0 {
		names = append(names, UnusableName)
	}
	if r.Works {
		names = append(names, WorksName)
	}
	return names
}

// Ask is an application for some of the four measures.
type Ask struct {
	ContractID int64
	DisasterID int64
	Defer      bool
	NoUse      bool
	Works      bool
	Unusable   billing.Unusable
	// Reason asks for an exception, from outside the area or past the deadline.
	Reason string
}

// Apply takes an application. A former customer can make one too.
func Apply(op *usecase.Op, a Ask) (*requests.Request, error) {
	if err := op.Actor.MayChange(op.Actor.CustomerID); err != nil {
		return nil, err
	}
	c, err := contracts.Own(op, a.ContractID)
	if err != nil {
		return nil, err
	}
	d, err := ByID(op, a.DisasterID)
	if err != nil {
		return nil, err
	}
	earlier, err := applicationsOf(op, d, c)
	if err != nil {
		return nil, err
	}
	_, refusal := d.Standing(c, op.Today)
	if err := a.without(earlier).check(c, d, refusal); err != nil {
		return nil, err
	}
	r, err := requests.Add(op, requests.New{
		Kind:       requests.Relief,
		Exception:  !refusal.IsZero(),
		CustomerID: c.CustomerID,
		ContractID: c.ID,
		Subject:    fmt.Sprint(requests.Subject(requests.Relief, c.ID), " ", d.ID),
		Facts:      a.facts(c, d, refusal),
		Next:       lang.T("担当者が確認して、結果をお知らせします。罹災証明書は、あとからこのページで添付できます。"),
	})
	if err != nil {
		return nil, err
	}
	err = op.Q.AddRelief(op, db.AddReliefParams{
		RequestID:       r.ID,
		DisasterID:      d.ID,
		ContractID:      c.ID,
		DeferDue:        a.Defer,
		NoUse:           a.NoUse,
		UnusableSize:    a.Unusable.Size,
		UnusableUntilOn: a.Unusable.Until,
		Works:           a.Works,
	})
	if err != nil {
		return nil, fmt.Errorf("store the measures asked for: %w", err)
	}
	return r, nil
}

// applicationsOf lists a contract's applications under one disaster, whatever became of them.
func applicationsOf(op *usecase.Op, d *Disaster, c *contracts.Contract) ([]db.CustomerReliefsRow, error) {
	rows, err := op.Q.CustomerReliefs(op, db.Ref(c.CustomerID))
	if err != nil {
		return nil, fmt.Errorf("load the customer's applications for relief: %w", err)
	}
	return slices.DeleteFunc(rows, func(row db.CustomerReliefsRow) bool {
		return row.Relief.DisasterID != d.ID || row.Relief.ContractID != c.ID
	}), nil
}

// without leaves out the measures that earlier applications were granted.
func (a Ask) without(earlier []db.CustomerReliefsRow) Ask {
	for _, row := range earlier {
		had := row.Relief
		if !had.Granted {
			continue
		}
		a.Defer = a.Defer && !had.DeferDue
		a.NoUse = a.NoUse && !had.NoUse
		a.Works = a.Works && !had.Works
		if had.UnusableSize == a.Unusable.Size && had.UnusableUntilOn >= a.Unusable.Until {
			a.Unusable.Size = 0
		}
	}
	return a
}

// check refuses measures that cannot be had. refusal is why the contract could only apply as an exception, if so.
func (a Ask) check(c *contracts.Contract, d *Disaster, refusal lang.Text) error {
	state := c.On(d.OccurredOn)
	asksForUnusable := a.Unusable.Size > 0
	asksForAny := a.Defer || a.NoUse || a.Works || asksForUnusable
	switch {
	case !asksForAny:
		return fault.Invalid("measures", lang.T("まだ受けていない措置を、1つ以上選んでください。"))
	case !refusal.IsZero() && a.Reason == "":
		return fault.Invalid("reason", lang.Sentences(refusal, lang.T("例外をご希望のときは、事情をお書きください。")))
	case !state.Measured && a.Unusable.Size > state.Size:
		size := display.Size(state.Size, c.PlanOn(d.OccurredOn).Unit)
		return fault.Invalid("unusable", lang.F("ご契約の大きさ（%s）以内にしてください。", size))
	case asksForUnusable && a.Unusable.Until < d.OccurredOn:
		return fault.Invalid("until", lang.T("使えなかった最後の日（見込み）を、災害の日以降で入力してください。"))
	}
	return nil
}

func (a Ask) facts(c *contracts.Contract, d *Disaster, refusal lang.Text) []requests.Fact {
	measures := Measures(db.Relief{
		DeferDue:     a.Defer,
		NoUse:        a.NoUse,
		UnusableSize: a.Unusable.Size,
		Works:        a.Works,
	})
	facts := []requests.Fact{
		c.SiteFact(),
		requests.Is(lang.T("relief claim|災害"), lang.Same(d.Name)),
		requests.Is(lang.T("措置"), lang.List(measures...)),
		requests.Is(lang.T("例外の理由"), lang.Sentences(refusal, lang.Same(a.Reason))),
	}
	if a.Unusable.Size > 0 {
		size := display.Size(a.Unusable.Size, c.PlanOn(d.OccurredOn).Unit)
		unusable := lang.F("%s、%sまで", size, display.Date(a.Unusable.Until))
		facts = append(facts, requests.Is(lang.T("使えない設備"), unusable))
	}
	return facts
}
