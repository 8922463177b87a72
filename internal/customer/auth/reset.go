package auth

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/lang"
	"mypage/store/db"
)

// Prefix returns where a realm's pages begin.
func (r Realm) Prefix() string {
	if r == Staff {
		return "/staff"
	}
	return ""
}

// Home returns a realm's first page.
func (r Realm) Home() string { return cmp.Or(r.Prefix(), "/") }

// RequestReset mails a link for setting a password. A customer who has never signed in is
// invited instead. For an address that we do not know it does nothing, and does not say so.
func RequestReset(op *usecase.Op, realm Realm, email string) error {
	user, found, err := db.Optional(op.Q.UserByEmail(op, string(realm), email))
	if found && user.DisabledAt == 0 {
		err = mailReset(op, user, linkFor, lang.T("次のリンクから、1時間以内に新しいパスワードを設定してください。"))
	}
	if err != nil || realm == Staff {
		return err
	}
	customers, err := op.Q.CustomersByEmail(op, email)
	for _, customer := range customers {
		if active, activeErr := Activated(op, customer.ID); !active {
			err = errors.Join(err, activeErr, InviteOwner(op, customer))
		}
	}
	return err
}

func mailReset(op *usecase.Op, user db.User, valid time.Duration, body lang.Text) error {
	return mailLink(op, db.Token{Purpose: PurposeReset, Email: user.Email, UserID: user.ID}, valid, lang.Of(op),
		notices.Notice{Title: lang.T("パスワードの設定"), Body: body, Link: Realm(user.Realm).Prefix() + "/reset/"})
}

// Activated reports whether a customer's own sign-in exists.
func Activated(op *usecase.Op, customerID int64) (bool, error) {
	members, err := op.Q.Members(op, customerID)
	return slices.ContainsFunc(members, func(m db.MembersRow) bool { return m.Access == AccessOwner }), err
}

// Reset sets the password that a link allows. A second factor is still needed to sign in.
func Reset(op *usecase.Op, token, hash string) error {
	t, err := useLink(op, token, PurposeReset)
	if err != nil {
		return err
	}
	user, err := op.Q.User(op, t.UserID)
	if err != nil {
		return err
	}
	return SetPassword(op.As(actorOf(user)), user, hash, 0)
}

// SetPassword changes a password, and ends every session but one, and every link not yet used.
func SetPassword(op *usecase.Op, user db.User, hash string, keepSession int64) error {
	changed := lang.T("パスワードを変更しました")
	return errors.Join(op.Q.SetPassword(op, user.ID, hash), op.Q.EndOtherSessions(op, user.ID, keepSession), op.Q.DropUserTokens(op, user.ID),
		warn(op, user.Email, changed), op.Audit("session.password", op.Actor.CustomerID, lang.T("パスワードを変更")))
}
