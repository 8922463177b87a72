package applications

import (
	"strings"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
)

// Moving is an application for a new address, with the end at the old one.
type Moving struct {
	Form
	// From is the contract that ends, on LeavingOn.
	From      int64
	LeavingOn billing.Date
	// KeepPost leaves the postal address as it is, for a customer whose post goes elsewhere anyway.
	KeepPost bool
}

// Move takes both halves as one errand, under one reference.
func Move(op *usecase.Op, m Moving) (*requests.Request, error) {
	if _, err := contracts.ToChange(op, m.From); err != nil {
		return nil, err
	}
	n, err := m.request(op)
	if err != nil {
		return nil, err
	}
	leaving := lang.F("いまの場所のご契約は、%sに終了します。引越し先のお申込みについて：", display.Date(m.LeavingOn))
	n.Next = lang.Sentences(leaving, n.Next)
	n.Subject = requests.MoveSubject(m.From)
	n.Quiet = true
	r, err := m.open(op, n)
	if err != nil {
		return nil, err
	}
	end, err := changes.RequestEndForMove(op, m.From, m.LeavingOn, r)
	if err != nil {
		return nil, err
	}
	for _, fact := range end.Facts {
		r.AddFacts(requests.Fact{Label: lang.F("%s：%s", oldAddress, fact.Label), Value: fact.Value})
	}
	if err := m.forwardPost(op, r); err != nil {
		return nil, err
	}
	if err := r.Save(op); err != nil {
		return nil, err
	}
	if err := r.Acknowledge(op, n.Next); err != nil {
		return nil, err
	}
	return r, nil
}

var oldAddress = lang.T("引越し前")

// OldAddressFacts returns what a move says of the old address and of the post. They come last.
func OldAddressFacts(move *requests.Request) []requests.Fact {
	for i, fact := range move.Facts {
		if strings.HasPrefix(fact.Label.JA, oldAddress.JA) {
			return move.Facts[i:]
		}
	}
	return nil
}

func (m Moving) forwardPost(op *usecase.Op, r *requests.Request) error {
	label := lang.T("郵便の送り先")
	if m.KeepPost {
		r.AddFacts(requests.Is(label, lang.T("変えません")))
		return nil
	}
	to := customers.Address{PostalCode: m.PostalCode, Line: m.Address}
	r.AddFacts(requests.Is(label, lang.F("%sから、%s", display.Date(m.LeavingOn), to.Words())))
	return customers.ForwardPost(op, r.CustomerID.ID(), to, m.LeavingOn)
}
