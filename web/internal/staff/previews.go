package staff

import (
	"fmt"
	"slices"
	"strings"

	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/views/billview"
	view "mypage/views/staff"
	"mypage/views/ui"
	"mypage/web/internal/form"
)

// A preview is filled in by a form's act as it is rehearsed, and drawn on the check page.

// correctionsPreview is the preview of an act that corrects bills.
type correctionsPreview struct {
	revisions []invoicing.Revision
	debits    atBank
}

func (p *correctionsPreview) look(op *usecase.Op, made []invoicing.Correction) error {
	p.revisions = invoicing.Revisions(made, op.Today)
	return p.debits.lookAfter(op, made)
}

func (p *correctionsPreview) review() (ui.Node, error) {
	return ui.Nodes{p.debits.warning(), billview.Corrections(p.revisions)}, nil
}

// rebillingPreview is the preview of an act that moves a first or last day.
type rebillingPreview struct {
	all    []invoicing.Rebilling
	debits atBank
}

func (p *rebillingPreview) look(op *usecase.Op, rebilled []invoicing.Rebilled) error {
	all, err := invoicing.Rebillings(op, rebilled)
	if err != nil {
		return err
	}
	*p = rebillingPreview{all: all}
	for _, done := range all {
		if err := p.debits.look(op, done.Contract.CustomerID); err != nil {
			return err
		}
	}
	return nil
}

// outcome is empty if no contract's bills were looked at again.
func (p *rebillingPreview) outcome() string {
	var text strings.Builder
	for _, done := range p.all {
		fmt.Fprint(&text, done.Contract.StartOn, done.Contract.EndOn, len(done.Held))
		for _, made := range done.Corrected {
			fmt.Fprint(&text, " corrected ", made.Old.Number, made.New.Total)
		}
		for _, bill := range slices.Concat(done.Voided, done.Issued) {
			fmt.Fprint(&text, " ", bill.Month, bill.Total)
		}
	}
	return text.String()
}

func (p *rebillingPreview) drawn() ui.Node { return ui.Nodes{p.debits.warning(), view.Rebilled(p.all)} }

func (p *rebillingPreview) review() (ui.Node, error) { return p.drawn(), nil }

// requestPreview is the preview of an act that the customer is told of in one request.
type requestPreview struct {
	made *requests.Request
}

func (p *requestPreview) outcome() string { return form.OutcomeOf(p.made) }

func (p *requestPreview) review() (ui.Node, error) { return view.ToBeTold(p.made), nil }
