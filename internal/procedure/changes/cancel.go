package changes

import (
	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// SpentCosts is what a customer hears before they cancel or change anything ahead of supply.
var SpentCosts = lang.T(
	"送配電事業者がすでに工事などに使った費用があれば、実費をご負担いただきます。ある場合は、請求書でお知らせします。",
)

func spentCostsFact() requests.Fact { return requests.Is(lang.T("費用"), SpentCosts) }

// NotYetSupplied reports whether a contract can still be cancelled with no day supplied.
func NotYetSupplied(c *contracts.Contract, today billing.Date) bool {
	return c.StartOn > today && !c.Ended(today)
}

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
	if err := askForSpentCosts(op, c); err != nil {
		return nil, err
	}
	return r, nil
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
		requests.Is(lang.T("費用"), lang.T("お客さまのご負担は、ありません。")),
	)
}

// toCancel returns a contract that the actor may change, and whose supply has not begun.
func toCancel(op *usecase.Op, contractID int64) (*contracts.Contract, error) {
	c, err := contracts.ToChange(op, contractID)
	if err != nil {
		return nil, err
	}
	if !NotYetSupplied(c, op.Today) {
		return nil, fault.Conflict(lang.F(
			"%sから供給しているため、取り消せません。契約の終了をお申し込みください。",
			display.Date(c.StartOn),
		))
	}
	return c, nil
}

// dropCharges cancels what is not yet billed, and has staff give back what is.
func dropCharges(op *usecase.Op, c *contracts.Contract) error {
	charges, err := chargesOf(op, c)
	if err != nil {
		return err
	}
	for _, charge := range charges {
		if err := dropCharge(op, c, charge); err != nil {
			return err
		}
	}
	return nil
}

func dropCharge(op *usecase.Op, c *contracts.Contract, charge db.Charge) error {
	if charge.BillID == 0 {
		return cancelCharge(op, charge)
	}
	return addTask(op, c, returnWorksSubject, lang.T(
		"当社の都合で、供給開始前に取り消した契約です。請求済みの工事費を取り消してください。",
	))
}

func cancelSupply(
	op *usecase.Op, c *contracts.Contract, reason string, details ...requests.Fact,
) (*requests.Request, error) {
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

	facts := append([]requests.Fact{requests.Is(lang.T("予定していた開始日"), display.Date(c.StartOn))}, details...)
	said := lang.F(
		"%sのご契約を、供給の開始前に取り消しました。電気料金はかかりません。この場所で電気を使うには、ほかの契約が必要です。",
		c.Label(),
	)
	n := newRequest(c, requests.Cancel, 0, asked{}, facts...)
	n.Facts = append(n.Facts, effectsOfEnd(cancelled, reserves)...)
	n.State = requests.Done
	n.Next = lang.Sentences(said, oldAddress)
	r, err := addWithEndNotice(op, c, n, documents.Notice(lang.T("契約取消の通知書"), rowsOf(facts)))
	if err != nil {
		return nil, err
	}
	if err := receivables.Review(op, c.CustomerID); err != nil {
		return nil, err
	}
	return r, nil
}
