package coolingoff

import (
	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/ledger"
	"mypage/internal/money/payments"
	"mypage/internal/money/receivables"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/lang"
)

// Grant is staff's decision to allow a notice that was late, or for which there was no right.
func Grant(op *usecase.Op, r *requests.Request, note lang.Text) error {
	if err := op.Actor.Require(access.Support); err != nil {
		return err
	}
	if r.ContractID == 0 {
		return fault.Conflict(lang.T("先に、対象の契約を選んでください。"))
	}
	return carryOut(op, r, note)
}

// carryOut undoes the notice's contract: nothing is owed, nothing more is collected, and what was paid goes back.
func carryOut(op *usecase.Op, r *requests.Request, note lang.Text) error {
	notice, err := requests.Data[sent](r)
	if err != nil {
		return err
	}
	c, err := contracts.ByID(op, r.ContractID.ID())
	if err != nil {
		return err
	}
	if c.CooledOff() {
		return errAlreadyCooledOff
	}
	if _, err := changes.Unwind(op, c, notice.endOf(c), contracts.EndCooledOff); err != nil {
		return err
	}
	if err := closeOtherNotices(op, r, c); err != nil {
		return err
	}
	if err := undoMoney(op, c); err != nil {
		return err
	}
	if notice.Restore {
		if err := askToRestore(op, c); err != nil {
			return err
		}
	}
	oldAddress, err := changes.OldAddressStillEnds(op, c)
	if err != nil {
		return err
	}
	undone := lang.T(
		"ご契約を解除しました。お使いになった電気の料金も違約金も、かかりません。お支払い済みの額は、すべてお返しします。電気を使い続けるには、ほかの小売電気事業者との契約が必要ですので、お早めにお手続きください。",
	)
	return r.Move(op, requests.Done, lang.Sentences(undone, oldAddress, note))
}

// endOf returns the contract's end. A notice took effect when it was sent, however long it then waited for us,
// and it never adds a supplied day.
func (s sent) endOf(c *contracts.Contract) billing.Date {
	if c.NeverSupplies() {
		return c.StartOn
	}
	lastSupplied := c.Clamp(s.On)
	return max(c.StartOn, min(s.On, lastSupplied+1))
}

// closeOtherNotices closes those of the contract's notices that waited for staff.
func closeOtherNotices(op *usecase.Op, granted *requests.Request, c *contracts.Contract) error {
	live, err := requests.Live(op, c.Contract)
	if err != nil {
		return err
	}
	said := lang.F("%sにより、ご契約を解除しました。", granted.Cite())
	for _, r := range live {
		if requests.Kind(r.Kind) != requests.CoolingOff || r.ID == granted.ID {
			continue
		}
		if err := r.MoveQuietly(op, requests.Done, said); err != nil {
			return err
		}
	}
	return nil
}

// undoMoney voids the bills and sets aside what was paid on them. The review has any debit at the bank stopped.
func undoMoney(op *usecase.Op, c *contracts.Contract) error {
	paid, err := invoicing.VoidAll(op, c)
	if err != nil {
		return err
	}
	refund, err := refundFor(op, c, paid)
	if err != nil {
		return err
	}
	if err := payments.OweRefund(op, c.CustomerID, refund); err != nil {
		return err
	}
	if err := ledger.UseCredit(op, c.CustomerID); err != nil {
		return err
	}
	return receivables.Review(op, c.CustomerID)
}

// refundFor returns what goes back. On an account with no other contract, any surplus was paid for this one too.
func refundFor(op *usecase.Op, c *contracts.Contract, paidOnBills int64) (int64, error) {
	own, err := contracts.OfCustomer(op, c.CustomerID)
	if err != nil {
		return 0, err
	}
	if len(own) == 1 {
		return ledger.Credit(op, c.CustomerID)
	}
	return paidOnBills, nil
}

func askToRestore(op *usecase.Op, c *contracts.Contract) error {
	return requests.AddTask(op, requests.New{
		CustomerID: c.CustomerID,
		ContractID: c.ID,
		Subject:    requests.Subject("restore", c.ID),
		Facts:      []requests.Fact{c.SiteFact()},
		Next:       lang.T("クーリング・オフにともなう原状回復のご希望です。無償で手配してください。"),
	})
}
