package changes

import (
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/customer/requests"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// NotYetSupplied reports whether a contract can still be cancelled with no day supplied.
func NotYetSupplied(c *contracts.Contract, today billing.Date) bool {
	return c.StartOn > today && !c.Ended(today)
}

func toCancel(op *usecase.Op, contractID int64) (*contracts.Contract, error) {
	c, err := contracts.ToChange(op, contractID)
	if err == nil && !NotYetSupplied(c, op.Today) {
		return nil, fault.Conflict(lang.F("%sから供給しているため、取り消せません。契約の終了をお申し込みください。", display.Date(c.StartOn)))
	}
	return c, err
}

// SpentCosts is what a customer hears before they cancel or change anything ahead of supply.
var SpentCosts = lang.T("送配電事業者がすでに工事などに使った費用があれば、実費をご負担いただきます。ある場合は、請求書でお知らせします。")

func spentCostsFact() requests.Fact { return requests.Is(lang.T("費用"), SpentCosts) }

// Cancel is the customer's cancellation before supply. Within the days to cool off, that right applies in its place.
func Cancel(op *usecase.Op, contractID int64) (*requests.Request, error) {
	c, err := toCancel(op, contractID)
	if err != nil {
		return nil, err
	}
	if c.CoolingOff().Allows(op.Today) {
		return nil, fault.Conflict(lang.T("クーリング・オフができる期間です。そちらなら、費用はかかりません。"))
	}
	reason := contracts.EndCancelled
	if c.EndIsImposed() {
		reason = c.EndReason
	}
	r, err := cancelSupply(op, c, reason, spentCostsFact())
	if err != nil {
		return nil, err
	}
	return r, askForSpentCosts(op, c)
}

// CallOff is the retailer's cancellation before supply. The customer owes nothing.
func CallOff(op *usecase.Op, contractID int64, reason string) (*requests.Request, error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return nil, err
	}
	c, err := toCancel(op, contractID)
	if err != nil {
		return nil, err
	}
	if reason == "" {
		return nil, errNoReason
	}
	if err := dropCharges(op, c); err != nil {
		return nil, err
	}
	return cancelSupply(op, c, contracts.EndCalledOff,
		requests.Is(lang.T("理由"), lang.Same(reason)),
		requests.Is(lang.T("費用"), lang.T("お客さまのご負担は、ありません。")))
}

var errNoReason = fault.Invalid("reason", lang.T("お客さまに伝える理由を書いてください。"))

// dropCharges cancels what is not yet billed, and has staff give back what is.
func dropCharges(op *usecase.Op, c *contracts.Contract) error {
	charges, err := op.Q.ChargesBetween(op, c.ID, c.ID)
	if err != nil {
		return err
	}
	for _, charge := range charges {
		if charge.BillID == 0 {
			err = op.Q.CancelCharge(op, charge.ID, op.Instant())
		} else {
			err = addTask(op, c, "return works", lang.T("当社の都合で、供給開始前に取り消した契約です。請求済みの工事費を取り消してください。"))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func cancelSupply(op *usecase.Op, c *contracts.Contract, reason string, facts ...requests.Fact) (*requests.Request, error) {
	reserves, err := reservesEndingWith(op, c, c.StartOn)
	if err != nil {
		return nil, err
	}
	cancelled, err := Unwind(op, c, c.StartOn, reason)
	if err != nil {
		return nil, err
	}
	oldAddress, err := OldAddressStillEnds(op, c)
	if err != nil {
		return nil, err
	}
	facts = append([]requests.Fact{requests.Is(lang.T("予定していた開始日"), display.Date(c.StartOn))}, facts...)
	n := about(c, requests.Cancel, 0, asked{}, append(facts,
		requests.Is(lang.T("あわせて取り消すお手続き"), cancelled),
		requests.Is(lang.T("同じ日に終了する予備電力"), reserves))...)
	n.State, n.Quiet = requests.Done, true
	n.Next = lang.Sentences(lang.F("%sのご契約を、供給の開始前に取り消しました。電気料金はかかりません。この場所で電気を使うには、ほかの契約が必要です。", c.Label()), oldAddress)
	r, err := requests.Add(op, n)
	if err != nil {
		return nil, err
	}
	if err := enclose(op, r, c, notices.ForEnd, documents.Notice(lang.T("契約取消の通知書"), rowsOf(facts))); err != nil {
		return nil, err
	}
	if err := r.Acknowledge(op, n.Next); err != nil {
		return nil, err
	}
	return r, receivables.Review(op, c.CustomerID)
}

// MoveTo returns the move that brought a contract, while the end at its old address is still booked. Otherwise it is nil.
func MoveTo(op *usecase.Op, c *contracts.Contract) (*requests.Request, error) {
	live, err := op.Q.LiveCustomerRequests(op, db.Ref(c.CustomerID))
	i := slices.IndexFunc(live, func(row db.Request) bool { return requests.IsMove(row) && row.ContractID.ID() == c.ID })
	if err != nil || i < 0 {
		return nil, err
	}
	return requests.Load(op, live[i])
}

// OldAddressStillEnds reminds a customer whose new contract has fallen away of the other half of their move.
func OldAddressStillEnds(op *usecase.Op, c *contracts.Contract) (lang.Text, error) {
	move, err := MoveTo(op, c)
	if err != nil || move == nil {
		return lang.Text{}, err
	}
	return lang.F("お引越し前の場所の終了は、予約されたままです。住み続けるときは、%sのページから取り下げてください。", move.Cite()), nil
}

// Unwind ends a contract as if it had never been: its bookings, mandates, unposted letters and paperwork
// for staff all go. Nothing that is booked, here or by a next occupant, can refuse it. It names the bookings.
func Unwind(op *usecase.Op, c *contracts.Contract, on billing.Date, reason string) (lang.Text, error) {
	kinds := append([]requests.Kind{requests.Inspection, requests.Slips, requests.Termination}, everyBooking...)
	overtaken, err := cancelFrom(op, c, 0, kinds...)
	if err != nil {
		return lang.Text{}, err
	}
	var cancelled []lang.Text
	for _, r := range overtaken {
		cancelled = append(cancelled, r.Cite())
	}
	if err := setEnd(op, c, on, reason); err != nil {
		return lang.Text{}, err
	}
	if err := DropMandates(op, c, EndReason(reason)); err != nil {
		return lang.Text{}, err
	}
	for _, task := range []requests.Kind{"post", settleSubject, spentCostsSubject, RepresentativeSubject} {
		if err := requests.CloseTask(op, requests.Subject(task, c.ID), EndReason(reason)); err != nil {
			return lang.Text{}, err
		}
	}
	return lang.List(cancelled...), notices.Recall(op, c.ID, func(db.Delivery) bool { return true })
}

// DropMandates retires a contract's account or card, and one that waits to be confirmed.
func DropMandates(op *usecase.Op, c *contracts.Contract, why lang.Text) error {
	if err := op.Q.RetireMandates(op, c.ID); err != nil {
		return err
	}
	pending, err := requests.About(op, requests.Subject(requests.Mandate, c.ID))
	if err != nil || pending == nil {
		return err
	}
	id, err := requests.Data[int64](pending)
	if err != nil {
		return err
	}
	if err := op.Q.SetMandateState(op, id, contracts.MandateRetired); err != nil {
		return err
	}
	return pending.Move(op, requests.Withdrawn, lang.F("取り下げました（%s）。", why))
}

// The subjects of staff's tasks about a contract.
const (
	settleSubject     requests.Kind = "settle"
	spentCostsSubject requests.Kind = "spent costs"
	// RepresentativeSubject is a sale whose document lacks the name of a representative.
	RepresentativeSubject requests.Kind = "representative"
)

func addTask(op *usecase.Op, c *contracts.Contract, subject requests.Kind, what lang.Text) error {
	return requests.AddTask(op, requests.New{
		CustomerID: c.CustomerID,
		ContractID: c.ID,
		Subject:    requests.Subject(subject, c.ID),
		Facts:      []requests.Fact{c.SiteFact()},
		Next:       what,
	})
}

func askForSpentCosts(op *usecase.Op, c *contracts.Contract) error {
	return addTask(op, c, spentCostsSubject, lang.T("お客さまのご都合による、供給開始前の取消か変更です。送配電事業者に連絡し、すでに使った費用があれば「個別の請求」で計上してください。前払いの工事費があれば精算します。"))
}
