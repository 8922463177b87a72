package applications

import (
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/payments"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/places"
	"mypage/internal/text/display"
	"mypage/lang"
)

// Each page of the form has an exported check. Submitting runs them all again.

var outsideHokkaido = lang.T("当社が電気をお届けできるのは、北海道内だけです。ご使用場所をお確かめください。")

func (f *Form) check(op *usecase.Op) error {
	if err := f.CheckPlan(op); err != nil {
		return err
	}
	switch {
	case f.Switching && !f.SawDisadvantages:
		return fault.Invalid("disadvantages", lang.T("切り替えで生じうる不利益をご確認ください。"))
	case !f.AcceptedTerms:
		return fault.Invalid("terms", lang.T("重要事項と約款への同意が必要です。"))
	case f.ReceivedOn > op.Today:
		return fault.Invalid("received", lang.T("書面の日付は、今日までにしてください。"))
	case f.Payment == billing.Debit && f.Account.Number == "":
		return fault.Invalid("account", lang.T("口座を入力してください。"))
	}
	if err := f.CheckRepresentative(); err != nil {
		return err
	}
	if err := f.CheckArea(); err != nil {
		return err
	}
	if err := f.CheckSite(op); err != nil {
		return err
	}
	if err := f.CheckPayment(op); err != nil {
		return err
	}
	return requests.RequireAttestation(f.Attested)
}

// CheckPlan refuses a plan or size that is not on offer.
//
//access:open anyone may apply. The only contract that it reads is one of the actor's own.
func (f *Form) CheckPlan(op *usecase.Op) error {
	_, err := f.Sized(op)
	return err
}

// CheckArea refuses a site outside Hokkaido.
func (f *Form) CheckArea() error {
	switch {
	case places.PostalCodeOutside(f.PostalCode):
		return fault.Invalid("postal_code", outsideHokkaido)
	case places.AddressOutside(f.Address):
		return fault.Invalid("address", outsideHokkaido)
	}
	return nil
}

// CheckSite refuses dates that cannot be, and a switch that does not name its supply point.
// It clears the end of any plan but 臨時電力.
func (f *Form) CheckSite(op *usecase.Op) error {
	if f.Switching && f.SupplyPoint == "" {
		return fault.Invalid("supply_point", lang.T("切り替えには、いまの電力会社の検針票にある22桁の番号が必要です。"))
	}
	if err := f.checkStart(op); err != nil {
		return err
	}
	if !f.Plan(op).Temporary {
		f.EndOn = 0
		return nil
	}
	if !isTemporaryPeriod(f.StartOn, f.EndOn) {
		return fault.Invalid("end", lang.T("臨時電力の終了日は、開始日から1年未満にしてください。"))
	}
	return nil
}

// isTemporaryPeriod reports whether supply would last at least a day, and less than a year.
func isTemporaryPeriod(start, end billing.Date) bool { return start < end && end < start.Anniversary() }

// checkStart lets staff enter a move-in that was reported late.
func (f *Form) checkStart(op *usecase.Op) error {
	withinAYear := lang.T("明日から1年以内の日付にしてください。")
	switch {
	case f.StartOn > op.Today.Anniversary():
		return fault.Invalid("start", withinAYear)
	case f.StartOn > op.Today:
		return nil
	case f.Switching:
		return fault.Invalid("start", withinAYear)
	case op.Actor.Has(access.Support):
		return changes.CheckNotTooLongAgo(op, "start", f.StartOn)
	}
	advice := lang.T(
		"すでに入居されているときは、お申込みのあとにメッセージで入居日をお知らせください。さかのぼって開始します。",
	)
	return fault.Invalid("start", lang.Sentences(withinAYear, advice))
}

// CheckPayment refuses a way of paying that the plan does not take.
func (f *Form) CheckPayment(op *usecase.Op) error {
	plan := f.Plan(op)
	cardsAreOff := f.Payment == billing.Card && !payments.CardsOffered(op.App)
	switch {
	case !slices.Contains(plan.Class.Payments(), f.Payment), cardsAreOff:
		return fault.Invalid("payment", lang.T("このお支払い方法は選べません。"))
	case !plan.Accepts(f.Payment):
		return fault.Invalid("payment", display.Barrier(billing.BarrierPayment))
	case f.Payment == billing.Slip:
		return payments.CheckSlipReason(plan.Class, "slip_reason", f.SlipReason)
	}
	return nil
}
