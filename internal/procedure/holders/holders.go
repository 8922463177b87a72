// Package holders changes who holds an account: the same person or company under new names, or a successor.
package holders

import (
	"fmt"
	"slices"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/customer/requests"
	"mypage/lang"
	"mypage/store/db"
)

// Change asks for another holder.
type Change struct {
	Cause Cause           `json:"cause"`
	To    customers.Names `json:"to"`
	// Email and Phone are a successor's. One with no email address gets their documents by post.
	Email string `json:"email,omitempty"`
	Phone string `json:"phone,omitempty"`
	// PostalCode and Address are where a successor's post goes. Left empty, it goes where it did.
	PostalCode string `json:"postal_code,omitempty"`
	Address    string `json:"address,omitempty"`
	Attested   bool   `json:"attested"`
}

// Check refuses names that do not fit the cause.
func (ch Change) Check(customer db.Customer) error {
	if !slices.Contains(Causes(customer), ch.Cause) {
		return fault.Invalid("cause", lang.T("変更の理由を選んでください。"))
	}
	was := customers.NamesOf(customer)
	sameName := ch.To.Name == was.Name
	onlyRepresentativeChanges := sameName && ch.To.Representative != was.Representative
	needsNewName := ch.Cause != Representative
	switch {
	case ch.Cause == Representative && !onlyRepresentativeChanges:
		return fault.Invalid("representative", lang.T("名称はそのままで、新しい代表者を入力してください。"))
	case ch.To.Name == "", needsNewName && sameName:
		return fault.Invalid("name", lang.T("新しいお名前を入力してください。"))
	case customer.Company && ch.To.Representative == "":
		return fault.Invalid("representative", lang.T("法人は、代表者名を入力してください。"))
	}
	return nil
}

// Request takes a change for the actor's account. It waits for evidence, and for staff.
func Request(op *usecase.Op, ch Change) (*requests.Request, error) {
	if err := op.Actor.MayChange(op.Actor.CustomerID); err != nil {
		return nil, err
	}
	customer, err := op.Q.Customer(op, op.Actor.CustomerID)
	if err != nil {
		return nil, fmt.Errorf("load the present holder: %w", err)
	}
	if err := ch.Check(customer); err != nil {
		return nil, err
	}
	if err := requests.RequireAttestation(ch.Attested); err != nil {
		return nil, err
	}
	r, err := requests.Add(op, requests.New{
		Kind:       requests.Holder,
		CustomerID: customer.ID,
		Subject:    requests.Subject(requests.Holder, customer.ID),
		Data:       db.JSON(ch),
		Facts:      ch.facts(customer),
		Next: lang.F(
			"担当者が書類を確認して、結果をお知らせします。まだのときは、このお手続きのページから添付してください（%s）。",
			ch.Cause.Evidence(),
		),
	})
	if err != nil {
		return nil, err
	}
	if err := r.KeepAttestationOf(op, ch.To.Name, requests.ChannelOf(op.Actor)); err != nil {
		return nil, err
	}
	return r, nil
}

func (ch Change) facts(customer db.Customer) []requests.Fact {
	scope := lang.T("このお客さま番号の、すべてのご契約。発行済みの請求書の名義は、変わりません。")
	facts := []requests.Fact{
		requests.Is(lang.T("change of holder|理由"), ch.Cause.Label()),
		requests.Is(lang.T("変更前"), customers.NamesOf(customer).Words()),
		requests.Is(lang.T("変更後"), ch.To.Words()),
		requests.Is(lang.T("対象"), scope),
	}
	if ch.Cause.Succeeds() {
		facts = append(facts, ch.successionFacts()...)
	}
	return facts
}

func (ch Change) successionFacts() []requests.Fact {
	post := customers.Address{PostalCode: ch.PostalCode, Line: ch.Address}
	ending := lang.T("登録済みの口座とカード。メールアドレスが変わるときは、これまでのログインもすべて。")
	return []requests.Fact{
		requests.Is(lang.T("新しいメールアドレス"), lang.Same(ch.Email).Or(lang.T("なし（書面は郵送します）"))),
		requests.Is(lang.T("新しい電話番号"), lang.Same(ch.Phone)),
		requests.Is(lang.T("郵便の送り先"), post.Words().Or(lang.T("変えません"))),
		requests.Is(lang.T("引き継ぐもの"), lang.T("契約上の権利とお預かり金、未払いの料金などの債務")),
		requests.Is(lang.T("終了するもの"), ending),
	}
}
