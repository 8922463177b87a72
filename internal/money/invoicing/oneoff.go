package invoicing

import (
	"cmp"
	"errors"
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

// Raise adds a one-off charge to the next bill. It is invoiced at once where no bill
// will follow, and for high-voltage works, which are paid before they start.
func Raise(op *usecase.Op, contractID int64, o OneOff) (invoiced db.Bill, err error) {
	c, err := contracts.Own(op, contractID)
	if err := errors.Join(op.Actor.Require(access.Billing), err); err != nil {
		return invoiced, err
	}
	if err := checkOneOff(op, c, o); err != nil {
		return invoiced, err
	}
	if o.Kind == billing.LinePenalty {
		o.Yen = billing.Penalty(o.Yen)
	}
	basis := Basis{Works: o.Works, AppliedOn: o.AppliedOn}
	if o.Kind == billing.LineSettlement {
		basis = Basis{Before: o.AppliedOn}
	}
	if err := errors.Join(
		AddCharge(op, db.Charge{ContractID: c.ID, Kind: string(o.Kind), Amount: o.Yen, Note: o.Note, Basis: db.JSON(basis)}),
		op.Audit("charge.raise", c.CustomerID, lang.F("%s %sを計上", display.LineKind(o.Kind), display.Yen(o.Yen))),
	); err != nil {
		return invoiced, err
	}
	next, err := NextMonth(op, c)
	if err != nil || (c.Billable(next) || !c.Ended(op.Today)) && (o.Kind != billing.LineConstruction || c.PlanOn(op.Today).Class == billing.Low) {
		return invoiced, err
	}
	return InvoiceNow(op, c)
}

func checkOneOff(op *usecase.Op, c *contracts.Contract, o OneOff) error {
	switch {
	case c.CooledOff():
		return fault.Conflict(lang.T("クーリング・オフされた契約には、何も請求できません。"))
	case !o.Kind.IsExtra() || o.Kind == billing.LineInterest || o.Kind == billing.LineWaiver:
		return fault.Invalid("kind", lang.T("種類を選んでください。"))
	case o.Yen == 0 || o.Yen < 0 && o.Kind != billing.LineConstruction:
		return fault.Invalid("yen", lang.T("1円以上にしてください。マイナスにできるのは、工事費の精算だけです。"))
	case c.EndReason == contracts.EndCalledOff && o.Yen > 0:
		return fault.Conflict(lang.T("当社の都合で取り消した契約には、費用を請求できません。"))
	case o.Kind == billing.LinePenalty && o.Works == "":
		return checkPenalty(op, c, cmp.Or(o.Evasion, billing.EvasionTampering))
	case o.Works == "":
		return nil
	case o.Kind != billing.LineConstruction, o.Works == billing.WorksTemporary && !c.PlanOn(op.Today).Temporary:
		return fault.Invalid("works", lang.T("この区分は、この請求や契約には当てはまりません。"))
	}
	return checkWorksCase(op, c, Basis{Works: o.Works, AppliedOn: o.AppliedOn})
}

// checkPenalty refuses a penalty that the contract's terms do not have, or that needs a warning first.
func checkPenalty(op *usecase.Op, c *contracts.Contract, evasion billing.Evasion) error {
	day := c.Clamp(op.Today)
	main, err := c.MainPlanOn(op, day)
	if err != nil {
		return err
	}
	plan := c.PlanOn(day)
	if !slices.Contains(plan.Evasions(main), evasion) {
		return fault.Invalid("evasion", lang.T("この契約の約款には、その違約金はありません。"))
	}
	if !plan.Terms.WarnsBefore(evasion) {
		return nil
	}
	warned, err := c.Warned(op, billing.Ground(evasion))
	if err == nil && !warned {
		return fault.Invalid("evasion", lang.T("この違約金には、前日までに発送した、同じ事由の警告が必要です。"))
	}
	return err
}

// InvoiceNow puts a contract's unbilled charges and interest, and any shortfall of its customer's,
// on an invoice of their own.
func InvoiceNow(op *usecase.Op, c *contracts.Contract) (none db.Bill, err error) {
	g, err := NewGatherer(op)
	if err != nil {
		return none, err
	}
	state := c.On(op.Today)
	d := &Draft{Contract: c, kind: KindOneOff, Inputs: &Inputs{Input: billing.Input{
		Service: state.Service, IssuedOn: op.Today, Payment: state.Payment, PaperStatement: state.Paper, Calendar: op.Calendar,
	}}}
	if d.charges, err = g.dueCharges(c, nil, op.Today); err != nil {
		return none, err
	}
	if err := g.finish(d); err != nil {
		return none, err
	}
	bill, err := issue(op, d, op.Today)
	if err != nil {
		return none, err
	}
	return bill, op.Audit("bill.one_off", c.CustomerID, lang.F("請求 %s を発行（%s）", bill.Number, display.Yen(bill.Total)))
}

// CancelCharge withdraws a one-off charge, and corrects the bill that has it, if one does.
func CancelCharge(op *usecase.Op, contractID, chargeID int64, reason string) error {
	c, err := contracts.Own(op, contractID)
	if err := errors.Join(op.Actor.Require(access.Billing), err); err != nil {
		return err
	}
	charges, err := op.Q.ChargesBetween(op, c.ID, c.ID)
	if err != nil {
		return err
	}
	i := slices.IndexFunc(charges, func(charge db.Charge) bool { return charge.ID == chargeID && BasisOf(charge).Origin == "" })
	if i < 0 {
		return fault.NotFound()
	}
	if err := errors.Join(op.Q.CancelCharge(op, chargeID, op.Instant()),
		op.Q.AddNote(op, db.AddNoteParams{CustomerID: c.CustomerID, ActorName: op.Actor.Name, Body: reason, CreatedAt: op.Instant()}),
		op.Audit("charge.cancel", c.CustomerID, lang.F("%sを取消", display.LineKind(billing.LineKind(charges[i].Kind)))),
	); err != nil || charges[i].BillID == 0 {
		return err
	}
	bill, err := op.Q.Bill(op, charges[i].BillID.ID())
	if err == nil {
		_, err = Correct(op, bill, lang.Same(reason))
	}
	return err
}
