package auth

import (
	"fmt"
	"time"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store/db"
)

// RequestReset mails a link for setting a password. A customer who has never signed in is
// invited instead. For an address that we do not know it does nothing, and does not say so.
//
//access:open anyone may ask, and only the address itself hears back
func RequestReset(op *usecase.Op, realm Realm, email string) error {
	user, found, err := userByEmail(op, realm, email)
	if err != nil {
		return err
	}
	if found && user.DisabledAt == 0 {
		body := lang.T("次のリンクから、1時間以内に新しいパスワードを設定してください。")
		if err := mailReset(op, user, linkFor, body); err != nil {
			return err
		}
	}
	if realm == Staff {
		return nil
	}
	return inviteUnactivated(op, email)
}

// inviteUnactivated invites each customer at an address who has no sign-in of their own.
func inviteUnactivated(op *usecase.Op, email string) error {
	customers, err := op.Q.CustomersByEmail(op, email)
	if err != nil {
		return fmt.Errorf("find the customers at the address: %w", err)
	}
	for _, customer := range customers {
		activated, err := Activated(op, customer.ID)
		if err != nil {
			return err
		}
		if activated {
			continue
		}
		if err := inviteOwner(op, customer); err != nil {
			return err
		}
	}
	return nil
}

func mailReset(op *usecase.Op, user db.User, validFor time.Duration, body lang.Text) error {
	return mailLink(op, linkMail{
		token:    db.Token{Purpose: PurposeReset, Email: user.Email, UserID: user.ID},
		validFor: validFor,
		language: lang.Of(op),
		title:    lang.T("パスワードの設定"),
		body:     body,
		path:     Realm(user.Realm).Prefix() + "/reset/",
	})
}

// Reset sets the password that a link allows. A second factor is still needed to sign in.
//
//access:open the mailed link is the proof
func Reset(op *usecase.Op, token, hash string) error {
	link, err := useLink(op, token, PurposeReset)
	if err != nil {
		return err
	}
	user, err := op.Q.User(op, link.UserID)
	if err != nil {
		return fmt.Errorf("load the sign-in: %w", err)
	}
	return SetPassword(op.As(actorOf(user)), user, hash, noSession)
}

// SetPassword changes a password, and ends every session but one, and every link not yet used.
//
//access:open it checks that the actor is the sign-in's own user, or else an administrator
func SetPassword(op *usecase.Op, user db.User, hash string, keepSession int64) error {
	if op.Actor.UserID != user.ID {
		if err := op.Actor.Require(access.Admin); err != nil {
			return err
		}
	}
	if err := op.Q.SetPassword(op, user.ID, hash); err != nil {
		return fmt.Errorf("store the password: %w", err)
	}
	if err := endSessions(op, user.ID, keepSession); err != nil {
		return err
	}
	if err := dropLinks(op, user.ID); err != nil {
		return err
	}
	if err := warn(op, user.Email, lang.T("パスワードを変更しました")); err != nil {
		return err
	}
	return op.Audit("session.password", op.Actor.CustomerID, lang.T("パスワードを変更"))
}
