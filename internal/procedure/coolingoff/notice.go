// Package coolingoff takes notices of cooling off, and carries out all that follows from one.
package coolingoff

import (
	"cmp"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// NoRight explains why a contract cannot be cooled off.
var NoRight = lang.T(
	"クーリング・オフができるのは、訪問販売か電話勧誘で結んだ低圧のご契約です。それ以外のご契約は、いつでも終了をお申し込みいただけます。承諾前のお申込みは、取り下げることができます。",
)

var errAlreadyCooledOff = fault.Conflict(lang.T("このご契約は、すでにクーリング・オフされています。"))

// Notice is a notice about a known contract.
type Notice struct {
	// Postmark is a letter's, as staff enter it. Without one, the notice is sent now.
	Postmark billing.Date
	// Restore asks for any works to be undone.
	Restore bool
}

// sent is what a request keeps of a notice.
type sent struct {
	On      billing.Date `json:"on"`
	Restore bool         `json:"restore"`
}

// Send takes a notice for one of the actor's contracts.
func Send(op *usecase.Op, contractID int64, given Notice) (*requests.Request, error) {
	c, err := contracts.Own(op, contractID)
	if err != nil {
		return nil, err
	}
	if err := op.Actor.MayChange(c.CustomerID); err != nil {
		return nil, err
	}
	notice := sent{On: cmp.Or(given.Postmark, op.Today), Restore: given.Restore}
	if err := notice.check(op, c); err != nil {
		return nil, err
	}
	r, err := requests.Add(op, notice.request(op, c))
	if err != nil {
		return nil, err
	}
	receipt := documents.CoolingOffReceipt(op, r.Reference,
		documents.Is("発信日", display.Date(notice.On).JA),
		documents.Is("ご契約者", r.Name),
		documents.Is("ご使用場所", c.Address),
	)
	if err := documents.Keep(op, c.CustomerID, r.ID, receipt); err != nil {
		return nil, err
	}
	if err := judge(op, r, c); err != nil {
		return nil, err
	}
	return r, nil
}

func (s sent) check(op *usecase.Op, c *contracts.Contract) error {
	backdatedByCustomer := s.On < op.Today && !op.Actor.Has(access.Support)
	switch {
	case c.CooledOff():
		return errAlreadyCooledOff
	case !c.CoolingOff().Applies():
		return fault.Conflict(NoRight)
	case s.On > op.Today, backdatedByCustomer:
		return fault.Invalid("postmark", lang.T("消印は、今日までの日付にしてください。"))
	}
	return nil
}

func (s sent) request(op *usecase.Op, c *contracts.Contract) requests.New {
	n := requests.New{
		Kind:       requests.CoolingOff,
		CustomerID: c.CustomerID,
		ContractID: c.ID,
		On:         s.On,
		Data:       db.JSON(s),
		Next:       stamped(op),
		Facts: []requests.Fact{
			c.SiteFact(),
			requests.Is(lang.T("発信日"), display.Date(s.On)),
			s.restoreFact(),
		},
	}
	// A late notice waits for staff, and refuses a second late one. It never stands in the way of one that is in time.
	if !c.CoolingOff().Allows(s.On) {
		n.Exception = true
		n.Subject = requests.Subject(requests.CoolingOff, c.ID)
	}
	return n
}

func (s sent) restoreFact() requests.Fact {
	return requests.Is(lang.T("工事の原状回復"), display.YesNo(s.Restore))
}

func stamped(op *usecase.Op) lang.Text {
	return lang.F("%sに、通知を受け付けました。", display.Stamp(op.Now))
}

// judge carries out a notice that was in time, which needs nobody's approval. Any other stays on record, for staff.
func judge(op *usecase.Op, r *requests.Request, c *contracts.Contract) error {
	right := c.CoolingOff()
	if !right.Applies() {
		return r.Move(op, requests.Open, lang.Sentences(NoRight, lang.T("事情を担当者が確認して、ご連絡します。")))
	}
	if !right.Allows(r.EffectiveOn) {
		return r.Move(op, requests.Open, lang.F(
			"記録では、期限は%sでした。通知は記録しましたので、担当者が確認してご連絡します。",
			display.Date(right.LastDay()),
		))
	}
	return carryOut(op, r, lang.Text{})
}
