package auth

import (
	"crypto/rand"
	"errors"
	"time"

	"mypage/internal/app/fault"
	"mypage/internal/app/secret"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/lang"
	"mypage/store/db"
)

// What an emailed link is for.
const (
	PurposeInvite = "invite"
	PurposeReset  = "reset"
	PurposeEmail  = "email"
)

const (
	inviteFor = 7 * 24 * time.Hour
	linkFor   = time.Hour
)

// mailLink sends a link that works once. Only its hash is kept.
func mailLink(op *usecase.Op, t db.Token, valid time.Duration, l lang.Lang, n notices.Notice) error {
	token := rand.Text()
	t.TokenHash, t.ExpiresAt, n.Link = secret.Digest(token), db.At(op.Now.Add(valid)), n.Link+token
	n.Body = lang.Sentences(n.Body, lang.T("お心当たりがなければ、このメールは捨ててください。"))
	return errors.Join(op.Q.AddToken(op, db.AddTokenParams(t)), notices.Mail(op, t.Email, l, n))
}

var errSpentLink = &fault.Error{Kind: fault.KindNotFound, Message: lang.T("このリンクは、使用済みか期限切れです。もう一度最初からお手続きください。")}

// Link returns what an emailed link stands for.
func Link(op *usecase.Op, token, purpose string) (db.Token, error) {
	t, found, err := db.Optional(op.Q.Token(op, secret.Digest(token), op.Instant()))
	if err == nil && (!found || t.Purpose != purpose) {
		err = errSpentLink
	}
	return t, err
}

func useLink(op *usecase.Op, token, purpose string) (db.Token, error) {
	t, err := Link(op, token, purpose)
	if err != nil {
		return t, err
	}
	return t, op.Q.DropToken(op, t.TokenHash)
}

// warn tells a sign-in's owner of a change to its security.
func warn(op *usecase.Op, email string, what lang.Text) error {
	return notices.Mail(op, email, lang.Of(op), notices.Notice{Title: what,
		Body: lang.T("お心当たりがないときは、すぐにパスワードを再設定し、当社へご連絡ください。")})
}
