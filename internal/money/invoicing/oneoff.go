package invoicing

import (
	"cmp"
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// OneOff is a charge that staff raise. For a penalty, Yen is the amount evaded.
type OneOff struct {
	Kind      billing.LineKind
	Yen       int64
	Note      string
	Works     billing.WorksCase
	AppliedOn billing.Date
	// Evasion is what a penalty is for. Left empty, it is tampering.
	Evasion billing.Evasion
}

// amount returns what the customer is charged.
func (o OneOff) amount() int64 {
	if o.Kind == billing.LinePenalty {
		return billing.Penalty(o.Yen)
	}
	return o.Yen
}

func (o OneOff) basis() Basis {
	if o.Kind == billing.LineSettlement {
		return Basis{Before: o.AppliedOn}
	}
	return Basis{Works: o.Works, AppliedOn: o.AppliedOn}
}

// Raise adds a one-off charge to the next bill. It is invoiced at once where no bill
// will follow, and for high-voltage works, which are paid before they start.
func Raise(op *usecase.Op, contractID int64, oneOff OneOff) (invoiced db.Bill, err error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return db.Bill{}, err
	}
	contract, err := contracts.Own(op, contractID)
	if err != nil {
		return db.Bill{}, err
	}
	if err := oneOff.check(op, contract); err != nil {
		return db.Bill{}, err
	}
	if err := oneOff.record(op, contract); err != nil {
		return db.Bill{}, err
	}
	next, err := NextMonth(op, contract)
	if err != nil {
		return db.Bill{}, err
	}
	billFollows := contract.Billable(next) || !contract.Ended(op.Today)
	paidInAdvance := oneOff.Kind == billing.LineConstruction && contract.PlanOn(op.Today).Class != billing.Low
	if billFollows && !paidInAdvance {
		return db.Bill{}, nil
	}
	return InvoiceNow(op, contract)
}

func (o OneOff) check(op *usecase.Op, contract *contracts.Contract) error {
	isWorks := o.Kind == billing.LineConstruction
	switch {
	case contract.CooledOff():
		return fault.Conflict(lang.T("クーリング・オフされた契約には、何も請求できません。"))
	case !slices.Contains(OneOffKinds(), o.Kind):
		return fault.Invalid("kind", lang.T("種類を選んでください。"))
	case o.Yen == 0, o.Yen < 0 && !isWorks:
		return fault.Invalid("yen", lang.T("1円以上にしてください。マイナスにできるのは、工事費の精算だけです。"))
	case contract.EndReason == contracts.EndCalledOff && o.Yen > 0:
		return fault.Conflict(lang.T("当社の都合で取り消した契約には、費用を請求できません。"))
	case o.Works != "":
		return o.checkFreeWorks(op, contract)
	case o.Kind == billing.LinePenalty:
		return checkPenalty(op, contract, cmp.Or(o.Evasion, billing.EvasionTampering))
	}
	return nil
}

func (o OneOff) checkFreeWorks(op *usecase.Op, contract *contracts.Contract) error {
	wrongPlan := o.Works == billing.WorksTemporary && !contract.PlanOn(op.Today).Temporary
	if o.Kind != billing.LineConstruction || wrongPlan {
		return fault.Invalid("works", lang.T("この区分は、この請求や契約には当てはまりません。"))
	}
	return checkWorksCase(op, contract, o.basis())
}

// checkPenalty refuses a penalty that the contract's terms do not have, or that needs a warning first.
func checkPenalty(op *usecase.Op, contract *contracts.Contract, evasion billing.Evasion) error {
	penalised, err := PenalisedEvasions(op, contract)
	if err != nil {
		return err
	}
	if !slices.Contains(penalised, evasion) {
		return fault.Invalid("evasion", lang.T("この契約の約款には、その違約金はありません。"))
	}
	plan := contract.PlanOn(contract.Clamp(op.Today))
	if !plan.Terms.WarnsBefore(evasion) {
		return nil
	}
	warned, err := contract.Warned(op, billing.Ground(evasion))
	if err != nil {
		return err
	}
	if !warned {
		return fault.Invalid("evasion", lang.T("この違約金には、前日までに発送した、同じ事由の警告が必要です。"))
	}
	return nil
}

func (o OneOff) record(op *usecase.Op, contract *contracts.Contract) error {
	charge := db.Charge{
		ContractID: contract.ID,
		Kind:       string(o.Kind),
		Amount:     o.amount(),
		Note:       o.Note,
		Basis:      db.JSON(o.basis()),
	}
	if err := AddCharge(op, charge); err != nil {
		return err
	}
	summary := lang.F("%s %sを計上", display.LineKind(o.Kind), display.Yen(charge.Amount))
	return op.Audit("charge.raise", contract.CustomerID, summary)
}

// InvoiceNow puts a contract's unbilled charges and interest, and any shortfall of its customer's,
// on an invoice of their own.
//
//access:step
func InvoiceNow(op *usecase.Op, contract *contracts.Contract) (db.Bill, error) {
	draft, err := draftOneOff(op, contract)
	if err != nil {
		return db.Bill{}, err
	}
	bill, err := issue(op, draft, op.Today)
	if err != nil {
		return db.Bill{}, err
	}
	if err := auditIssue(op, "bill.one_off", bill); err != nil {
		return db.Bill{}, err
	}
	return bill, nil
}

func draftOneOff(op *usecase.Op, contract *contracts.Contract) (*Draft, error) {
	g, err := NewGatherer(op)
	if err != nil {
		return nil, err
	}
	charges, err := g.dueCharges(contract, nil, op.Today)
	if err != nil {
		return nil, err
	}
	now := contract.On(op.Today)
	input := billing.Input{
		Service:        now.Service,
		IssuedOn:       op.Today,
		Payment:        now.Payment,
		PaperStatement: now.Paper,
		Calendar:       op.Calendar,
	}
	draft := &Draft{Contract: contract, Inputs: &Inputs{Input: input}, kind: KindOneOff, charges: charges}
	if err := g.finish(draft); err != nil {
		return nil, err
	}
	return draft, nil
}

// CancelCharge withdraws a one-off charge, and corrects the bill that has it, if one does.
func CancelCharge(op *usecase.Op, contractID, chargeID int64, reason string) error {
	if err := op.Actor.Require(access.Billing); err != nil {
		return err
	}
	contract, err := contracts.Own(op, contractID)
	if err != nil {
		return err
	}
	charge, err := cancellableCharge(op, contract.ID, chargeID)
	if err != nil {
		return err
	}
	if err := recordCancellation(op, contract.CustomerID, charge, reason); err != nil {
		return err
	}
	if charge.BillID == 0 {
		return nil
	}
	bill, err := billByID(op, charge.BillID.ID())
	if err != nil {
		return err
	}
	_, err = Correct(op, bill, lang.Same(reason))
	return err
}

// cancellableCharge finds one of a contract's charges, but never interest, which would only be worked out again.
func cancellableCharge(op *usecase.Op, contractID, chargeID int64) (db.Charge, error) {
	charges, err := storedCharges(op, contractID)
	if err != nil {
		return db.Charge{}, err
	}
	for _, charge := range charges {
		if charge.ID == chargeID && BasisOf(charge).Origin == "" {
			return charge, nil
		}
	}
	return db.Charge{}, fault.NotFound()
}

func recordCancellation(op *usecase.Op, customerID int64, charge db.Charge, reason string) error {
	if err := op.Q.CancelCharge(op, charge.ID, op.Instant()); err != nil {
		return fmt.Errorf("cancel the charge: %w", err)
	}
	err := op.Q.AddNote(op, db.AddNoteParams{
		CustomerID: customerID,
		ActorName:  op.Actor.Name,
		Body:       reason,
		CreatedAt:  op.Instant(),
	})
	if err != nil {
		return fmt.Errorf("note why the charge was cancelled: %w", err)
	}
	return op.Audit("charge.cancel", customerID, lang.F("%sを取消", display.LineKind(billing.LineKind(charge.Kind))))
}
