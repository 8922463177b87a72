// Package coolingoff takes notices of cooling off, and carries out all that follows from one.
package coolingoff

import (
	"cmp"
	"errors"
	"slices"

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
	"mypage/internal/supply/documents"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// sent is what a request keeps of a notice.
type sent struct {
	On      billing.Date `json:"on"`
	Restore bool         `json:"restore"`
}

// NoRight explains why a contract cannot be cooled off.
var NoRight = lang.T("クーリング・オフができるのは、訪問販売か電話勧誘で結んだ低圧のご契約です。それ以外のご契約は、いつでも終了をお申し込みいただけます。承諾前のお申込みは、取り下げることができます。")

func restoreFact(restore bool) requests.Fact {
	return requests.Is(lang.T("工事の原状回復"), display.YesNo(restore))
}

// Notice is a notice about a known contract.
type Notice struct {
	// Postmark is a letter's, as staff enter it. Without one, the notice is sent now.
	Postmark billing.Date
	// Restore asks for any works to be undone.
	Restore bool
}

// Send takes a notice for one of the actor's contracts.
func Send(op *usecase.Op, contractID int64, given Notice) (*requests.Request, error) {
	c, err := contracts.Own(op, contractID)
	if err != nil {
		return nil, err
	}
	if err := op.Actor.MayChange(c.CustomerID); err != nil {
		return nil, err
	}
	notice := sent{On: cmp.Or(given.Postmark, op.Today), Restore: given.Restore}
	switch {
	case c.CooledOff():
		return nil, errAlready
	case !c.CoolingOff().Applies():
		return nil, fault.Conflict(NoRight)
	case notice.On > op.Today, notice.On != op.Today && !op.Actor.Has(access.Support):
		return nil, fault.Invalid("postmark", lang.T("消印は、今日までの日付にしてください。"))
	}
	n := requests.New{
		Kind:       requests.CoolingOff,
		CustomerID: c.CustomerID,
		ContractID: c.ID,
		On:         notice.On,
		Data:       db.JSON(notice),
		Next:       stamped(op),
		Facts:      []requests.Fact{c.SiteFact(), requests.Is(lang.T("発信日"), display.Date(notice.On)), restoreFact(given.Restore)},
	}
	// A late notice waits for staff, and refuses a second late one. It never stands in the way of one that is in time.
	if !c.CoolingOff().Allows(notice.On) {
		n.Exception, n.Subject = true, requests.Subject(requests.CoolingOff, c.ID)
	}
	r, err := requests.Add(op, n)
	if err != nil {
		return nil, err
	}
	receipt := documents.CoolingOffReceipt(op, r.Reference,
		documents.Is("発信日", display.Date(notice.On).JA), documents.Is("ご契約者", r.Name), documents.Is("ご使用場所", c.Address))
	if err := documents.Keep(op, c.CustomerID, r.ID, receipt); err != nil {
		return nil, err
	}
	return r, judge(op, r, c)
}

var errAlready = fault.Conflict(lang.T("このご契約は、すでにクーリング・オフされています。"))

func stamped(op *usecase.Op) lang.Text {
	return lang.F("%sに、通知を受け付けました。", display.Stamp(op.Now))
}

// Letter is a notice from the public form.
type Letter struct {
	Name, Email, Phone, Address, Details string
	Restore                              bool
	// Unmailed keeps the notice but sends no mail, when one sender has had too many.
	Unmailed bool
}

func (l Letter) whatFollows() lang.Text {
	if l.Email == "" {
		return lang.T("担当者がご契約を確認して、ご連絡します。")
	}
	return lang.T("メールのリンクからご契約を選ぶとすぐに手続きがすみます。選ばなくても、担当者が確認します。")
}

// SendPublic stamps a notice from someone who is not signed in. It looks at no account, so it can reveal none.
func SendPublic(op *usecase.Op, l Letter) (*requests.Request, error) {
	n := requests.New{Kind: requests.CoolingOff, Name: l.Name, Email: l.Email, Lang: lang.Of(op), On: op.Today, Data: db.JSON(sent{op.Today, l.Restore}),
		Facts: []requests.Fact{requests.Is(lang.T("お名前"), lang.Same(l.Name)), requests.Is(lang.T("ご使用場所"), lang.Same(l.Address)), requests.Is(lang.T("メールアドレス"), lang.Same(l.Email)),
			requests.Is(lang.T("電話番号"), lang.Same(l.Phone)), requests.Is(lang.T("補足"), lang.Same(l.Details)), restoreFact(l.Restore)},
		Next: lang.Sentences(stamped(op), lang.T("効力は、送った時点で生じます。"), l.whatFollows())}
	if l.Unmailed {
		n.Email = ""
	}
	r, err := requests.Add(op, n)
	if err != nil {
		return nil, err
	}
	return r, documents.Keep(op, 0, r.ID, documents.CoolingOffReceipt(op, r.Reference, documents.Row{Label: "お名前", Value: l.Name}, documents.Row{Label: "ご使用場所", Value: l.Address}))
}

// Candidates lists the contracts held under a public notice's email address. Only its mailed link and staff may see them.
func Candidates(op *usecase.Op, r *requests.Request) (found []*contracts.Contract, err error) {
	if requests.Kind(r.Kind) != requests.CoolingOff || r.ContractID != 0 || !r.Undecided() {
		return nil, nil
	}
	holders, err := op.Q.CustomersByEmail(op, r.Email)
	for _, customer := range holders {
		own, ownErr := contracts.OfCustomer(op, customer.ID)
		found, err = append(found, slices.DeleteFunc(own, (*contracts.Contract).CooledOff)...), errors.Join(err, ownErr)
	}
	return found, err
}

// Match ties a public notice to its contract: any, for staff, and otherwise one of its Candidates.
func Match(op *usecase.Op, r *requests.Request, contractID int64) error {
	candidates, err := Candidates(op, r)
	if err := errors.Join(r.MustBeUndecided(op), err); err != nil {
		return err
	}
	if r.ContractID != 0 || !op.Actor.Has(access.Support) && !slices.ContainsFunc(candidates, func(c *contracts.Contract) bool { return c.ID == contractID }) {
		return fault.NotFound()
	}
	c, err := contracts.ByID(op, contractID)
	if err != nil {
		return err
	}
	r.CustomerID, r.ContractID, r.Facts = db.Ref(c.CustomerID), db.Ref(c.ID), append(r.Facts, requests.Is(lang.T("対象のご契約"), lang.Same(c.Label())))
	return errors.Join(op.Q.ShelveDocuments(op, db.Ref(r.ID), r.CustomerID), judge(op, r, c))
}

// judge carries out a notice that was in time. Any other stays on record, for staff.
func judge(op *usecase.Op, r *requests.Request, c *contracts.Contract) error {
	right := c.CoolingOff()
	switch {
	case !right.Applies():
		return r.Move(op, requests.Open, lang.Sentences(NoRight, lang.T("事情を担当者が確認して、ご連絡します。")))
	case !right.Allows(r.EffectiveOn):
		return r.Move(op, requests.Open, lang.F("記録では、期限は%sでした。通知は記録しましたので、担当者が確認してご連絡します。", display.Date(right.LastDay())))
	}
	return Grant(op, r, lang.Text{})
}

// Grant undoes the notice's contract: nothing is owed, nothing more is collected, and what was paid goes back.
func Grant(op *usecase.Op, r *requests.Request, note lang.Text) error {
	if r.ContractID == 0 {
		return fault.Conflict(lang.T("先に、対象の契約を選んでください。"))
	}
	notice, dataErr := requests.Data[sent](r)
	c, err := contracts.ByID(op, r.ContractID.ID())
	if err := errors.Join(dataErr, err); err != nil || c.CooledOff() {
		return cmp.Or(err, errAlready)
	}
	// It took effect when it was sent, however long it then waited for us.
	end := max(c.StartOn, min(notice.On, c.Clamp(notice.On)+1))
	if c.NeverSupplies() {
		end = c.StartOn
	}
	if _, err := changes.Unwind(op, c, end, contracts.EndCooledOff); err != nil {
		return err
	}
	if err := closeOthers(op, r, c); err != nil {
		return err
	}
	if err := undoMoney(op, c); err != nil {
		return err
	}
	if err := restore(op, c, notice); err != nil {
		return err
	}
	oldAddress, err := changes.OldAddressStillEnds(op, c)
	if err != nil {
		return err
	}
	return r.Move(op, requests.Done, lang.Sentences(lang.T("ご契約を解除しました。お使いになった電気の料金も違約金も、かかりません。お支払い済みの額は、すべてお返しします。電気を使い続けるには、ほかの小売電気事業者との契約が必要ですので、お早めにお手続きください。"), oldAddress, note))
}

// closeOthers closes the contract's other notices, which waited for staff.
func closeOthers(op *usecase.Op, granted *requests.Request, c *contracts.Contract) error {
	live, err := requests.Live(op, c.Contract)
	if err != nil {
		return err
	}
	for _, r := range live {
		if requests.Kind(r.Kind) != requests.CoolingOff || r.ID == granted.ID {
			continue
		}
		if err := r.MoveQuietly(op, requests.Done, lang.F("%sにより、ご契約を解除しました。", granted.Cite())); err != nil {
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
	own, err := contracts.OfCustomer(op, c.CustomerID)
	if err != nil {
		return err
	}
	if len(own) == 1 {
		// Any surplus was paid for this contract too.
		if paid, err = ledger.Credit(op, c.CustomerID); err != nil {
			return err
		}
	}
	if err := payments.OweRefund(op, c.CustomerID, paid); err != nil {
		return err
	}
	if err := ledger.UseCredit(op, c.CustomerID); err != nil {
		return err
	}
	return receivables.Review(op, c.CustomerID)
}

func restore(op *usecase.Op, c *contracts.Contract, notice sent) error {
	if !notice.Restore {
		return nil
	}
	return requests.AddTask(op, requests.New{CustomerID: c.CustomerID, ContractID: c.ID, Subject: requests.Subject("restore", c.ID), Facts: []requests.Fact{c.SiteFact()},
		Next: lang.T("クーリング・オフにともなう原状回復のご希望です。無償で手配してください。")})
}
