package auth

import (
	"fmt"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/lang"
	"mypage/store/db"
)

// InviteOwner has staff invite a customer to activate their own sign-in.
func InviteOwner(op *usecase.Op, customer db.Customer) error {
	if err := op.Actor.Require(access.Support); err != nil {
		return err
	}
	return inviteOwner(op, customer)
}

func inviteOwner(op *usecase.Op, customer db.Customer) error {
	if customer.Email == "" {
		return fault.Conflict(lang.T("メールアドレスが登録されていません。"))
	}
	return invite(op, customer, customer.Email, AccessOwner)
}

// invite mails an invitation, in place of any earlier one to the same address.
func invite(op *usecase.Op, customer db.Customer, email, level string) error {
	if err := op.Q.DropInvitations(op, customer.ID, email); err != nil {
		return fmt.Errorf("drop earlier invitations: %w", err)
	}
	return mailLink(op, linkMail{
		token:    db.Token{Purpose: PurposeInvite, Email: email, CustomerID: customer.ID, Access: level},
		validFor: inviteFor,
		language: customer.Lang,
		title:    lang.T("マイページへのご招待"),
		body: lang.F(
			"お客さま番号 %s のマイページをお使いいただけます。7日以内に、次のリンクから利用を始めてください。",
			customer.Number,
		),
		path: "/activate/",
	})
}

// Invite lets another person sign in to the actor's account, with full or read-only access.
func Invite(op *usecase.Op, email, level string) error {
	if err := op.Actor.MayChange(op.Actor.CustomerID); err != nil {
		return err
	}
	customer, err := op.Q.Customer(op, op.Actor.CustomerID)
	if err != nil {
		return fmt.Errorf("load the customer: %w", err)
	}
	if level != AccessFull && level != AccessRead {
		return fault.Invalid("access", lang.T("権限を選んでください。"))
	}
	_, isMember, err := memberByEmail(op, customer.ID, email)
	if err != nil {
		return err
	}
	if isMember || email == customer.Email {
		return fault.Invalid("email", lang.T("このメールアドレスは、すでに登録されています。"))
	}
	if err := invite(op, customer, email, level); err != nil {
		return err
	}
	if err := op.Audit("member.invite", customer.ID, lang.T("ログインを招待")); err != nil {
		return err
	}
	return notices.SendTo(op, customer, notices.Notice{
		Title: lang.T("ログインを招待しました"),
		Body:  lang.Same(email),
		Link:  "/account",
	})
}

func membersOf(op *usecase.Op, customerID int64) ([]db.MembersRow, error) {
	members, err := op.Q.Members(op, customerID)
	if err != nil {
		return nil, fmt.Errorf("load the account's members: %w", err)
	}
	return members, nil
}

func memberByEmail(op *usecase.Op, customerID int64, email string) (db.MembersRow, bool, error) {
	members, err := membersOf(op, customerID)
	if err != nil {
		return db.MembersRow{}, false, err
	}
	for _, m := range members {
		if m.User.Email == email {
			return m, true, nil
		}
	}
	return db.MembersRow{}, false, nil
}

// Accept takes up an invitation. The hash is needed only if the address has no sign-in yet.
//
//access:open the mailed link is the proof
func Accept(op *usecase.Op, token, hash string) error {
	link, err := useLink(op, token, PurposeInvite)
	if err != nil {
		return err
	}
	user, err := Join(op, link.CustomerID, link.Email, link.Access, hash)
	if err != nil {
		return err
	}
	return op.As(actorOf(user)).Audit("member.join", link.CustomerID, lang.T("マイページの利用を開始"))
}

// RemoveMember takes away an invited sign-in, or an invitation. The customer's own stays.
func RemoveMember(op *usecase.Op, email string) error {
	customerID := op.Actor.CustomerID
	if err := op.Actor.MayChange(customerID); err != nil {
		return err
	}
	member, isMember, err := memberByEmail(op, customerID, email)
	if err != nil {
		return err
	}
	if isMember {
		if member.Access == AccessOwner {
			return fault.Conflict(lang.T("ご契約者のログインは削除できません。"))
		}
		if err := op.Q.DropMembership(op, member.User.ID, customerID); err != nil {
			return fmt.Errorf("remove the member: %w", err)
		}
	}
	if err := op.Q.DropInvitations(op, customerID, email); err != nil {
		return fmt.Errorf("drop the invitations: %w", err)
	}
	return op.Audit("member.remove", customerID, lang.T("ログインを削除"))
}

// HandOver ends every sign-in and invitation of an account that has passed to a successor, and invites them.
func HandOver(op *usecase.Op, successor db.Customer, oldEmail string) error {
	if err := op.Actor.Require(access.Support); err != nil {
		return err
	}
	if err := shutEveryoneOut(op, successor.ID); err != nil {
		return err
	}
	farewell := notices.Notice{
		Title: lang.T("ご契約が承継されました"),
		Body: lang.F(
			"お客さま番号 %s のマイページは、このアドレスではお使いになれません。お心当たりがないときは、すぐに当社へご連絡ください。",
			successor.Number,
		),
	}
	if err := notices.Mail(op, oldEmail, successor.Lang, farewell); err != nil {
		return err
	}
	if successor.Email == "" {
		return nil
	}
	return inviteOwner(op, successor)
}

func shutEveryoneOut(op *usecase.Op, customerID int64) error {
	members, err := membersOf(op, customerID)
	if err != nil {
		return err
	}
	for _, m := range members {
		if err := op.Q.DropMembership(op, m.User.ID, customerID); err != nil {
			return fmt.Errorf("remove a member: %w", err)
		}
	}
	if err := op.Q.DropCustomerLinks(op, customerID); err != nil {
		return fmt.Errorf("drop the account's links: %w", err)
	}
	return nil
}

// ownerOf returns the customer's own sign-in, whose ID is 0 if there is none.
func ownerOf(op *usecase.Op, customerID int64) (db.User, error) {
	members, err := membersOf(op, customerID)
	if err != nil {
		return db.User{}, err
	}
	for _, m := range members {
		if m.Access == AccessOwner {
			return m.User, nil
		}
	}
	return db.User{}, nil
}

// Activated reports whether a customer's own sign-in exists.
func Activated(op *usecase.Op, customerID int64) (bool, error) {
	owner, err := ownerOf(op, customerID)
	if err != nil {
		return false, err
	}
	return owner.ID != 0, nil
}
