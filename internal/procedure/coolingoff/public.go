package coolingoff

import (
	"fmt"
	"slices"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/lang"
	"mypage/store/db"
)

// Letter is a notice from the public form.
type Letter struct {
	Name    string
	Email   string
	Phone   string
	Address string
	Details string
	Restore bool
	// Unmailed keeps the notice but sends no mail, when one sender has had too many.
	Unmailed bool
}

// SendPublic stamps a notice from someone who is not signed in.
//
//access:open anyone may give notice. It looks at no account, so it can reveal none.
func SendPublic(op *usecase.Op, l Letter) (*requests.Request, error) {
	r, err := requests.Add(op, l.request(op))
	if err != nil {
		return nil, err
	}
	receipt := documents.CoolingOffReceipt(op, r.Reference,
		documents.Row{Label: "お名前", Value: l.Name},
		documents.Row{Label: "ご使用場所", Value: l.Address},
	)
	if err := documents.Keep(op, 0, r.ID, receipt); err != nil {
		return nil, err
	}
	return r, nil
}

func (l Letter) request(op *usecase.Op) requests.New {
	notice := sent{On: op.Today, Restore: l.Restore}
	n := requests.New{
		Kind:  requests.CoolingOff,
		Name:  l.Name,
		Email: l.Email,
		Lang:  lang.Of(op),
		On:    notice.On,
		Data:  db.JSON(notice),
		Facts: []requests.Fact{
			requests.Is(lang.T("お名前"), lang.Same(l.Name)),
			requests.Is(lang.T("ご使用場所"), lang.Same(l.Address)),
			requests.Is(lang.T("メールアドレス"), lang.Same(l.Email)),
			requests.Is(lang.T("電話番号"), lang.Same(l.Phone)),
			requests.Is(lang.T("補足"), lang.Same(l.Details)),
			notice.restoreFact(),
		},
		Next: lang.Sentences(stamped(op), lang.T("効力は、送った時点で生じます。"), l.whatFollows()),
	}
	if l.Unmailed {
		n.Email = ""
	}
	return n
}

func (l Letter) whatFollows() lang.Text {
	if l.Email == "" {
		return lang.T("担当者がご契約を確認して、ご連絡します。")
	}
	return lang.T("メールのリンクからご契約を選ぶとすぐに手続きがすみます。選ばなくても、担当者が確認します。")
}

// Candidates lists the contracts held under a public notice's email address.
// Only its mailed link and staff may see them.
func Candidates(op *usecase.Op, r *requests.Request) ([]*contracts.Contract, error) {
	awaitsMatch := requests.Kind(r.Kind) == requests.CoolingOff && r.ContractID == 0 && r.Undecided()
	if !awaitsMatch {
		return nil, nil
	}
	holders, err := op.Q.CustomersByEmail(op, r.Email)
	if err != nil {
		return nil, fmt.Errorf("find the customers with the sender's address: %w", err)
	}
	var found []*contracts.Contract
	for _, customer := range holders {
		own, err := contracts.OfCustomer(op, customer.ID)
		if err != nil {
			return nil, err
		}
		found = append(found, slices.DeleteFunc(own, (*contracts.Contract).CooledOff)...)
	}
	return found, nil
}

// MatchBySender ties a public notice to one of its [Candidates].
//
//access:open the sender holds the mailed link, which proves the address that the contract is held under.
func MatchBySender(op *usecase.Op, r *requests.Request, contractID int64) error {
	if err := r.MustBeUndecided(op); err != nil {
		return err
	}
	candidates, err := Candidates(op, r)
	if err != nil {
		return err
	}
	if !slices.ContainsFunc(candidates, func(c *contracts.Contract) bool { return c.ID == contractID }) {
		return fault.NotFound()
	}
	return match(op, r, contractID)
}

// MatchByStaff ties a public notice to any contract.
func MatchByStaff(op *usecase.Op, r *requests.Request, contractID int64) error {
	if err := op.Actor.Require(access.Support); err != nil {
		return err
	}
	if err := r.MustBeUndecided(op); err != nil {
		return err
	}
	if r.ContractID != 0 {
		return fault.NotFound()
	}
	return match(op, r, contractID)
}

func match(op *usecase.Op, r *requests.Request, contractID int64) error {
	c, err := contracts.ByID(op, contractID)
	if err != nil {
		return err
	}
	r.CustomerID = db.Ref(c.CustomerID)
	r.ContractID = db.Ref(c.ID)
	r.Facts = append(r.Facts, requests.Is(lang.T("対象のご契約"), lang.Same(c.Label())))
	if err := op.Q.ShelveDocuments(op, db.Ref(r.ID), r.CustomerID); err != nil {
		return fmt.Errorf("put the notice's receipt on the account: %w", err)
	}
	return judge(op, r, c)
}
