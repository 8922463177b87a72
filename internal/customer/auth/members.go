package auth

import (
	"errors"
	"slices"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/lang"
	"mypage/store/db"
)

// InviteOwner invites a customer to activate their own sign-in.
func InviteOwner(op *usecase.Op, customer db.Customer) error {
	if customer.Email == "" {
		return fault.Conflict(lang.T("メールアドレスが登録されていません。"))
	}
	return invite(op, customer, customer.Email, AccessOwner)
}

func invite(op *usecase.Op, customer db.Customer, email, access string) error {
	return errors.Join(op.Q.DropInvitations(op, customer.ID, email), mailLink(op, db.Token{Purpose: PurposeInvite, Email: email, CustomerID: customer.ID, Access: access},
		inviteFor, customer.Lang, notices.Notice{
			Title: lang.T("マイページへのご招待"), Link: "/activate/",
			Body: lang.F("お客さま番号 %s のマイページをお使いいただけます。7日以内に、次のリンクから利用を始めてください。", customer.Number),
		}))
}

// Invite lets another person sign in to the actor's account, with full or read-only access.
func Invite(op *usecase.Op, email, access string) error {
	customer, err := op.Q.Customer(op, op.Actor.CustomerID)
	if err := errors.Join(op.Actor.MayChange(customer.ID), err); err != nil {
		return err
	}
	members, err := op.Q.Members(op, customer.ID)
	if err != nil {
		return err
	}
	switch {
	case access != AccessFull && access != AccessRead:
		return fault.Invalid("access", lang.T("権限を選んでください。"))
	case email == customer.Email || slices.ContainsFunc(members, func(m db.MembersRow) bool { return m.User.Email == email }):
		return fault.Invalid("email", lang.T("このメールアドレスは、すでに登録されています。"))
	}
	return errors.Join(invite(op, customer, email, access), op.Audit("member.invite", customer.ID, lang.T("ログインを招待")),
		notices.SendTo(op, customer, notices.Notice{Title: lang.T("ログインを招待しました"), Body: lang.Same(email), Link: "/account"}))
}

// Accept takes up an invitation. The hash is needed only if the address has no sign-in yet.
func Accept(op *usecase.Op, token, hash string) error {
	t, err := useLink(op, token, PurposeInvite)
	if err != nil {
		return err
	}
	user, err := Join(op, t.CustomerID, t.Email, t.Access, hash)
	return errors.Join(err, op.As(actorOf(user)).Audit("member.join", t.CustomerID, lang.T("マイページの利用を開始")))
}

// RemoveMember takes away an invited sign-in, or an invitation. The customer's own stays.
func RemoveMember(op *usecase.Op, email string) error {
	id := op.Actor.CustomerID
	members, err := op.Q.Members(op, id)
	if err := errors.Join(op.Actor.MayChange(id), err); err != nil {
		return err
	}
	for _, m := range members {
		if m.User.Email == email && m.Access == AccessOwner {
			return fault.Conflict(lang.T("ご契約者のログインは削除できません。"))
		} else if m.User.Email == email {
			err = op.Q.DropMembership(op, m.User.ID, id)
		}
	}
	return errors.Join(err, op.Q.DropInvitations(op, id, email), op.Audit("member.remove", id, lang.T("ログインを削除")))
}

// HandOver ends every sign-in and invitation of an account that has passed to a successor, and invites them.
func HandOver(op *usecase.Op, successor db.Customer, oldEmail string) error {
	members, err := op.Q.Members(op, successor.ID)
	if err != nil {
		return err
	}
	for _, m := range members {
		if err := op.Q.DropMembership(op, m.User.ID, successor.ID); err != nil {
			return err
		}
	}
	if err := op.Q.DropCustomerLinks(op, successor.ID); err != nil {
		return err
	}
	farewell := notices.Notice{
		Title: lang.T("ご契約が承継されました"),
		Body:  lang.F("お客さま番号 %s のマイページは、このアドレスではお使いになれません。お心当たりがないときは、すぐに当社へご連絡ください。", successor.Number),
	}
	if err := notices.Mail(op, oldEmail, successor.Lang, farewell); err != nil {
		return err
	}
	if successor.Email == "" {
		return nil
	}
	return InviteOwner(op, successor)
}
