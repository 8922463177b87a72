package staff

import (
	"slices"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/receivables"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
)

// atBank is the debits that an act leaves to be stopped. Staff see them before they confirm it.
type atBank struct {
	debits     []db.Collection
	writingOff bool
}

// look takes in a customer's. It is called after the act, in its rehearsal.
func (a *atBank) look(op *usecase.Op, customerID int64) error {
	found, err := receivables.DebitsToStop(op, customerID)
	for _, k := range found {
		if !slices.ContainsFunc(a.debits, func(seen db.Collection) bool { return seen.ID == k.ID }) {
			a.debits = append(a.debits, k)
		}
	}
	return err
}

// lookAtBill takes in one bill's, for a write-off, which may take effect only once it is approved.
func (a *atBank) lookAtBill(op *usecase.Op, billID int64) error {
	k, found, err := receivables.DebitOf(op, billID)
	if found {
		a.debits, a.writingOff = []db.Collection{k}, true
	}
	return err
}

func (a *atBank) lookAfter(op *usecase.Op, made []invoicing.Correction) error {
	for _, correction := range made {
		if err := a.look(op, correction.New.CustomerID); err != nil {
			return err
		}
	}
	return nil
}

func (a *atBank) words() (words lang.Text) {
	for _, k := range a.debits {
		words = lang.Sentences(words, lang.F("%sに%sの口座振替を、銀行に依頼済みです。", display.Date(k.CollectOn), display.Yen(k.Amount)))
	}
	if a.writingOff {
		return lang.Sentences(words, lang.T("貸倒れにすると、振替を止める作業が「対応待ち」に入ります。止めなければそのまま引き落とされ、貸倒れの回収になります。"))
	}
	return lang.Sentences(words, lang.T("振替を止める作業が「対応待ち」に入ります。止めなければそのまま引き落とされ、多い分はお預かり金になります。"))
}

func (a *atBank) warning() ui.Node {
	return ui.If(len(a.debits) > 0, ui.Notice(ui.Warn, lang.T("口座振替を依頼済みです"), ui.P(a.words())))
}

// For a form with no check page, the warning comes as a refusal until its box is ticked.

const atBankField = "at_bank"

func atBankTick(to *bool) *form.Field {
	return form.Tick(atBankField, lang.T("口座振替を依頼済みでも進める"), to).Optional()
}

func refuseIfAtBank(op *usecase.Op, customerID int64, acknowledged bool) error {
	var found atBank
	if err := found.look(op, customerID); err != nil || acknowledged || len(found.debits) == 0 {
		return err
	}
	return fault.Invalid(atBankField, found.words())
}

// onMoney is onAccount for an act that changes what a bill asks for.
func onMoney(c *page.Context, title, lead lang.Text, act func(*usecase.Op) error, fields ...*form.Field) form.Journey {
	var found atBank
	journey := onAccount(c, title, lead, func(op *usecase.Op) error {
		if err := act(op); err != nil {
			return err
		}
		return found.look(op, c.Customer.ID)
	}, fields...)
	journey.Review = found.warning
	return journey
}
