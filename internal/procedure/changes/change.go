// Package changes holds what can happen to a contract once it is formed: another plan or
// size, another first or last day, and the settings that some plans have.
package changes

import (
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// asked is what a request keeps of the change. Its day is the request's own.
type asked struct {
	Service billing.Service `json:"service,omitzero"`
	// Unit is that of the size in Service. Resized is set when a change of plan brings a size of its own.
	Unit    billing.Unit `json:"unit,omitempty"`
	Resized bool         `json:"resized,omitempty"`
	Working lang.Text    `json:"working,omitzero"`
	// EndReason goes with an end. WasEndOn and WasEndReason are the end that it replaced.
	EndReason    string       `json:"end_reason,omitempty"`
	WasEndOn     billing.Date `json:"was_end_on,omitzero"`
	WasEndReason string       `json:"was_end_reason,omitempty"`
	// Ground goes with an imposed end, and Notice is the id of the termination notice behind one for arrears.
	Ground billing.Ground `json:"ground,omitempty"`
	Notice int64          `json:"notice,omitempty"`
	// Cancelled holds the ids of the requests that an end overtook.
	Cancelled []int64 `json:"cancelled,omitempty"`
	// Days are inspection days, which replace those on record from From on.
	Days []billing.Date `json:"days,omitempty"`
	From billing.Date   `json:"from,omitzero"`
}

var (
	errNoReason     = fault.Invalid("reason", lang.T("お客さまに伝える理由を書いてください。"))
	errAlreadyEnded = fault.Conflict(lang.T("この契約は、すでに終了しています。"))
	errWrongPlan    = fault.Conflict(lang.T("このお手続きは、ご契約のプランにはありません。"))
)

// newRequest words a request about a contract. Unless its caller says otherwise, it waits for staff.
func newRequest(
	c *contracts.Contract, kind requests.Kind, on billing.Date, data asked, facts ...requests.Fact,
) requests.New {
	return requests.New{
		Kind:       kind,
		CustomerID: c.CustomerID,
		ContractID: c.ID,
		Subject:    requests.Subject(kind, c.ID),
		On:         on,
		Data:       db.JSON(data),
		Facts:      append([]requests.Fact{c.SiteFact()}, facts...),
		Next:       lang.T("担当者が確認して、結果をお知らせします。"),
	}
}

// addExplained opens a request that needs the attestation, and sends the document that is owed before the change.
func addExplained(
	op *usecase.Op, c *contracts.Contract, n requests.New, explanation documents.Write,
) (*requests.Request, error) {
	n.Quiet = true
	r, err := requests.Add(op, n)
	if err != nil {
		return nil, err
	}
	if err := r.KeepAttestation(op, requests.ChannelOf(op.Actor)); err != nil {
		return nil, err
	}
	if err := enclose(op, r, c, notices.ForChange, explanation); err != nil {
		return nil, err
	}
	if err := r.Acknowledge(op, n.Next); err != nil {
		return nil, err
	}
	return r, nil
}

// load returns a request's contract, and what was asked of it.
func load(op *usecase.Op, r *requests.Request) (*contracts.Contract, asked, error) {
	data, err := requests.Data[asked](r)
	if err != nil {
		return nil, asked{}, err
	}
	c, err := contracts.ByID(op, r.ContractID.ID())
	if err != nil {
		return nil, asked{}, err
	}
	return c, data, nil
}

func isKind(r *requests.Request, kinds ...requests.Kind) bool {
	return slices.Contains(kinds, requests.Kind(r.Kind))
}

// ifConfirmedLate is on the check page of a change that waits for staff, so that a later day is no surprise.
func ifConfirmedLate() requests.Fact {
	return requests.Is(lang.T("確認がその日を過ぎたとき"), lang.T("次に変更できる日から適用します。"))
}

func bookedFor(on billing.Date) lang.Text {
	return lang.F("%sから変更します。その前日まで、取り下げることができます。", display.Date(on))
}

// contractPath is a contract's page among the customer's.
func contractPath(c *contracts.Contract) string { return fmt.Sprint("/contracts/", c.ID) }
