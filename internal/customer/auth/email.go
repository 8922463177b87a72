package auth

import (
	"fmt"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/lang"
	"mypage/store/db"
)

// RequestEmailChange mails a link to the account's new address, and a warning to its old one.
// Only the account holder may ask, or staff for them.
func RequestEmailChange(op *usecase.Op, email string) error {
	if err := op.Actor.MayChange(op.Actor.CustomerID); err != nil {
		return err
	}
	customer, err := op.Q.Customer(op, op.Actor.CustomerID)
	if err != nil {
		return fmt.Errorf("load the customer: %w", err)
	}
	owner, err := ownerOf(op, customer.ID)
	if err != nil {
		return err
	}
	isInvitedMember := op.Actor.Kind == access.Customer && op.Actor.UserID != owner.ID
	if isInvitedMember {
		return fault.Forbidden()
	}
	if email == customer.Email {
		return fault.Invalid("email", lang.T("いまのメールアドレスと同じです。"))
	}
	err = mailLink(op, linkMail{
		token:    db.Token{Purpose: PurposeEmail, Email: email, UserID: owner.ID, CustomerID: customer.ID},
		validFor: linkFor,
		language: customer.Lang,
		title:    lang.T("メールアドレスの確認"),
		body:     lang.T("1時間以内に次のリンクを開くと、このアドレスに変更されます。"),
		path:     "/confirm-email/",
	})
	if err != nil {
		return err
	}
	if err := warn(op, customer.Email, lang.T("メールアドレスの変更を受け付けました")); err != nil {
		return err
	}
	return op.Audit("customer.email", customer.ID, lang.T("メールアドレスの変更を受付"))
}

// ConfirmEmail makes the address that a link was sent to the account's, and its holder's sign-in.
//
//access:open the mailed link is the proof
func ConfirmEmail(op *usecase.Op, token string) error {
	link, err := useLink(op, token, PurposeEmail)
	if err != nil {
		return err
	}
	customer, err := op.Q.Customer(op, link.CustomerID)
	if err != nil {
		return fmt.Errorf("load the customer: %w", err)
	}
	owner, err := ownerOf(op, customer.ID)
	if err != nil {
		return err
	}
	// The link would rename the sign-in of whoever holds the account now, who never asked for it.
	if link.UserID != owner.ID {
		return errSpentLink
	}
	oldEmail := customer.Email
	if err := op.Q.DropInvitations(op, customer.ID, oldEmail); err != nil {
		return fmt.Errorf("drop the old address's invitations: %w", err)
	}
	customer.Email = link.Email
	if err := moveSignIn(op, owner, customer); err != nil {
		return err
	}
	if err := customers.Save(op, customer); err != nil {
		return err
	}
	if err := warn(op, oldEmail, lang.T("メールアドレスを変更しました")); err != nil {
		return err
	}
	return op.Audit("customer.email", customer.ID, lang.T("メールアドレスを変更"))
}

// moveSignIn has the holder sign in with the customer's new address.
func moveSignIn(op *usecase.Op, owner db.User, customer db.Customer) error {
	if owner.ID == 0 {
		return inviteOwner(op, customer)
	}
	other, taken, err := userByEmail(op, Customers, customer.Email)
	if err != nil {
		return err
	}
	if taken && other.ID != owner.ID {
		return passAccount(op, customer.ID, owner, other)
	}
	renamed := db.SaveUserParams{ID: owner.ID, Email: customer.Email, DisabledAt: owner.DisabledAt}
	if err := op.Q.SaveUser(op, renamed); err != nil {
		return fmt.Errorf("change the sign-in's address: %w", err)
	}
	return dropLinks(op, owner.ID)
}

// passAccount makes a sign-in that exists already the account's own.
func passAccount(op *usecase.Op, customerID int64, from, to db.User) error {
	if err := op.Q.DropMembership(op, from.ID, customerID); err != nil {
		return fmt.Errorf("take the account from its old sign-in: %w", err)
	}
	if err := op.Q.AddMembership(op, to.ID, customerID, AccessOwner); err != nil {
		return fmt.Errorf("give the account to its new sign-in: %w", err)
	}
	return nil
}
