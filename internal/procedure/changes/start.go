package changes

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// NewDay moves a contract's first or last day.
type NewDay struct {
	On billing.Date
	// Reason is for the customer.
	Reason string
	// WithNeighbour moves the adjoining day of the supply point's other occupant too, so that the two meet.
	WithNeighbour bool
}

// LateMonths is how far back a start or an end can be dated.
const LateMonths = 24

// CheckNotTooLongAgo refuses a day before the first that can still be entered.
func CheckNotTooLongAgo(op *usecase.Op, field string, on billing.Date) error {
	if first := (op.Today.Month() - LateMonths).First(); on < first {
		return fault.Invalid(field, lang.F("さかのぼれるのは、%sまでです。", display.Date(first)))
	}
	return nil
}

// CheckReachesBack refuses a past day that is too long ago, or an actor who may not correct bills.
func CheckReachesBack(op *usecase.Op, field string, on billing.Date) error {
	if !op.Actor.Has(access.Billing) {
		return fault.Invalid(field, lang.T("過去の日付は請求の発行や訂正をともなうため、料金担当が登録します。"))
	}
	return CheckNotTooLongAgo(op, field, on)
}

// MoveStart gives a contract another first day, and a new document. Where a day that has passed is concerned,
// it returns what became of the bills.
func MoveStart(op *usecase.Op, contractID int64, to NewDay) (rebilled []invoicing.Rebilled, err error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return nil, err
	}
	c, err := contracts.Own(op, contractID)
	if err != nil {
		return nil, err
	}
	if err := checkStart(op, c, to); err != nil {
		return nil, err
	}
	if to.WithNeighbour {
		if rebilled, err = EndPreviousOccupant(op, c.Contract, to.On); err != nil {
			return nil, err
		}
	}
	own, err := moveStart(op, c, to)
	return append(rebilled, own), err
}

func checkStart(op *usecase.Op, c *contracts.Contract, to NewDay) error {
	switch {
	case c.CooledOff() || c.NeverSupplies():
		return fault.Conflict(lang.T("取り消された契約の日付は、変えられません。"))
	case to.Reason == "":
		return errNoReason
	case to.On == c.StartOn:
		return fault.Invalid("on", lang.T("いまの開始日と同じです。"))
	case to.On > op.Today.Anniversary():
		return fault.Invalid("on", lang.T("1年以内の日付にしてください。"))
	case !c.EndOn.IsZero() && to.On >= c.EndOn:
		return fault.Invalid("on", lang.F("終了日（%s）より前にしてください。", display.Date(c.EndOn)))
	case c.EndReason == contracts.EndTemporary && to.On < c.StartOn && c.EndOn >= to.On.Anniversary():
		return fault.Invalid("on", lang.T("臨時電力の期間は、1年未満にしてください。"))
	}
	if earliest := min(to.On, c.StartOn); earliest < op.Today {
		if err := CheckReachesBack(op, "on", earliest); err != nil {
			return err
		}
	}
	return checkStartsWithinMain(op, c, to.On)
}

// checkStartsWithinMain keeps every day of a reserve within its main contract.
func checkStartsWithinMain(op *usecase.Op, c *contracts.Contract, on billing.Date) error {
	own, err := contracts.OfCustomer(op, c.CustomerID)
	if err != nil {
		return err
	}
	for _, other := range own {
		reserveFirst := other.MainContractID.ID() == c.ID && !other.NeverSupplies() && other.StartOn < on
		if reserveFirst || c.MainContractID.ID() == other.ID && on < other.StartOn {
			return fault.Invalid("on", lang.F("予備電力は、常時供給より前には始められません。%sの開始日は%sです。", other.Label(), display.Date(other.StartOn)))
		}
	}
	return nil
}

func moveStart(op *usecase.Op, c *contracts.Contract, to NewDay) (invoicing.Rebilled, error) {
	was := c.StartOn
	c.StartOn = to.On
	if err := checkDayIsFree(op, c.Contract); err != nil {
		return invoicing.Rebilled{}, err
	}
	if err := c.Save(op); err != nil {
		return invoicing.Rebilled{}, err
	}
	if err := followStart(op, c, was); err != nil {
		return invoicing.Rebilled{}, err
	}
	summary := lang.F("供給開始日を%sから%sに変更しました。", display.Date(was), display.Date(to.On))
	if err := op.Audit("contract.start", c.CustomerID, summary); err != nil {
		return invoicing.Rebilled{}, err
	}
	err := sendContract(op, c, lang.T("供給開始日を変更しました"),
		lang.Sentences(summary, lang.F("理由：%s", to.Reason)),
		documents.Is("変更前の開始日", display.Date(was).JA), documents.Is("開始日を変更した理由", to.Reason))
	if err != nil {
		return invoicing.Rebilled{}, err
	}
	return invoicing.Rebill(op, c, summary)
}

// checkDayIsFree is CheckPointFree for a form that can move the other occupant's day.
func checkDayIsFree(op *usecase.Op, row db.Contract) error {
	err := contracts.CheckPointFree(op, row)
	if refusal := fault.As(err); refusal != nil {
		return fault.Invalid("on", refusal.Message)
	}
	return err
}

// followStart takes the history's first rows to the new start. A change asked for a day that it has passed lapses.
func followStart(op *usecase.Op, c *contracts.Contract, was billing.Date) error {
	live, err := requests.Live(op, c.Contract)
	if err != nil {
		return err
	}
	for _, r := range live {
		switch {
		case isKind(r, requests.Size) && r.EffectiveOn == was:
			r.EffectiveOn = c.StartOn
			err = r.Say(op, lang.F("供給開始日にあわせて、%sから適用します。", display.Date(c.StartOn)))
		case isKind(r, requests.Plan, requests.Size) && r.EffectiveOn <= c.StartOn:
			err = lapse(op, c, r, lang.T("供給開始日が、変更の日より後になりました。"))
		}
		if err != nil {
			return err
		}
	}
	if err := op.Q.RedateFirstChanges(op, c.StartOn, c.ID, max(was, c.StartOn)); err != nil {
		return err
	}
	if err := c.Refresh(op); err != nil {
		return err
	}
	return lapseOutdated(op, c)
}

// ContractDelivery says how a contract's document goes. That of a sale which can be cooled off is on paper,
// unless the customer has separately agreed otherwise.
func ContractDelivery(c *contracts.Contract, documentIDs ...int64) notices.Formal {
	formal := notices.Formal{Purpose: notices.ForContract, ContractID: c.ID, Documents: documentIDs}
	if c.CoolingOff().Applies() {
		formal.Purpose, formal.OnPaper = notices.ForSale, true
	}
	return formal
}

// sendContract issues the contract's document again, in place of one that has not left.
func sendContract(op *usecase.Op, c *contracts.Contract, title, body lang.Text, why ...documents.Row) error {
	id, err := documents.IssueFor(op, c, 0, documents.Contract(why...))
	if err != nil {
		return err
	}
	formal := ContractDelivery(c, id)
	if err := notices.Recall(op, c.ID, func(d db.Delivery) bool { return notices.Purpose(d.Purpose) == formal.Purpose }); err != nil {
		return err
	}
	return notices.Send(op, c.CustomerID, notices.Notice{Title: title, Body: body, Link: fmt.Sprint("/documents/", id), Formal: formal})
}

// Reissue sends a contract's document again, as when a letter has come back or lacked something.
func Reissue(op *usecase.Op, contractID int64, reason string) error {
	if err := op.Actor.Require(access.Support); err != nil {
		return err
	}
	c, err := contracts.ToChange(op, contractID)
	if err != nil {
		return err
	}
	if reason == "" {
		return errNoReason
	}
	title := lang.T("契約書面を再交付しました")
	if err := op.Audit("contract.reissue", c.CustomerID, title); err != nil {
		return err
	}
	return sendContract(op, c, title, lang.F("理由：%s", reason), documents.Is("再交付の理由", reason))
}
