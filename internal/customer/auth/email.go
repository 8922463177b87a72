package auth

import (
	"errors"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/customer/notices"
	"mypage/lang"
	"mypage/store/db"
)

// RequestEmailChange mails a link to the account's new address, and a warning to its old one.
// Only the account holder may ask, or staff for them.
func RequestEmailChange(op *usecase.Op, email string) error {
	customer, err := op.Q.Customer(op, op.Actor.CustomerID)
	if err := errors.Join(op.Actor.MayChange(customer.ID), err); err != nil {
		return err
	}
	owner, err := ownerOf(op, customer.ID)
	switch {
	case err != nil:
		return err
	case op.Actor.Kind == access.Customer && op.Actor.UserID != owner.ID:
		return fault.Forbidden()
	case email == customer.Email:
		return fault.Invalid("email", lang.T("いまのメールアドレスと同じです。"))
	}
	return errors.Join(
		mailLink(op, db.Token{Purpose: PurposeEmail, Email: email, UserID: owner.ID, CustomerID: customer.ID}, linkFor, customer.Lang, notices.Notice{
			Title: lang.T("メールアドレスの確認"), Link: "/confirm-email/",
			Body: lang.T("1時間以内に次のリンクを開くと、このアドレスに変更されます。"),
		}),
		warn(op, customer.Email, lang.T("メールアドレスの変更を受け付けました")),
		op.Audit("customer.email", customer.ID, lang.T("メールアドレスの変更を受付")))
}

// ownerOf returns the customer's own sign-in, whose ID is 0 if there is none.
func ownerOf(op *usecase.Op, customerID int64) (db.User, error) {
	members, err := op.Q.Members(op, customerID)
	for _, m := range members {
		if m.Access == AccessOwner {
			return m.User, err
		}
	}
	return db.User{}, err
}

// ConfirmEmail makes the address that a link was sent to the account's, and its holder's sign-in.
func ConfirmEmail(op *usecase.Op, token string) error {
	t, err := useLink(op, token, PurposeEmail)
	if err != nil {
		return err
	}
	customer, customerErr := op.Q.Customer(op, t.CustomerID)
	owner, ownerErr := ownerOf(op, t.CustomerID)
	other, taken, err := db.Optional(op.Q.UserByEmail(op, string(Customers), t.Email))
	if err := errors.Join(customerErr, ownerErr, err, op.Q.DropInvitations(op, customer.ID, customer.Email)); err != nil {
		return err
	}
	// The link would rename the sign-in of whoever holds the account now, who never asked for it.
	if t.UserID != owner.ID {
		return errSpentLink
	}
	old := customer.Email
	customer.Email = t.Email
	switch {
	case owner.ID == 0:
		err = InviteOwner(op, customer)
	case taken && other.ID != owner.ID:
		// The address has a sign-in already, which takes this account over.
		err = errors.Join(op.Q.DropMembership(op, owner.ID, customer.ID), op.Q.AddMembership(op, other.ID, customer.ID, AccessOwner))
	default:
		err = errors.Join(op.Q.SaveUser(op, db.SaveUserParams{ID: owner.ID, Email: t.Email, DisabledAt: owner.DisabledAt}), op.Q.DropUserTokens(op, owner.ID))
	}
	return errors.Join(err, customers.Save(op, customer), warn(op, old, lang.T("メールアドレスを変更しました")),
		op.Audit("customer.email", customer.ID, lang.T("メールアドレスを変更")))
}
