package auth

import (
	"crypto/rand"
	"fmt"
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

// linkMail is a mail that carries a link.
type linkMail struct {
	// token says whom the link is for, and what it allows.
	token       db.Token
	validFor    time.Duration
	language    lang.Lang
	title, body lang.Text
	// path is the link's, up to its secret part.
	path string
}

// mailLink sends a link that works once. Only its hash is kept.
func mailLink(op *usecase.Op, m linkMail) error {
	token := rand.Text()
	stored := db.AddTokenParams(m.token)
	stored.TokenHash = secret.Digest(token)
	stored.ExpiresAt = db.At(op.Now.Add(m.validFor))
	if err := op.Q.AddToken(op, stored); err != nil {
		return fmt.Errorf("store the link: %w", err)
	}
	return notices.Mail(op, m.token.Email, m.language, notices.Notice{
		Title: m.title,
		Body:  lang.Sentences(m.body, lang.T("お心当たりがなければ、このメールは捨ててください。")),
		Link:  m.path + token,
	})
}

var errSpentLink = &fault.Error{
	Kind:    fault.KindNotFound,
	Message: lang.T("このリンクは、使用済みか期限切れです。もう一度最初からお手続きください。"),
}

// Link returns what an emailed link stands for.
//
//access:open the mailed link is the proof
func Link(op *usecase.Op, token, purpose string) (db.Token, error) {
	link, found, err := db.Optional(op.Q.Token(op, secret.Digest(token), op.Instant()))
	if err != nil {
		return db.Token{}, fmt.Errorf("look for the link: %w", err)
	}
	if !found || link.Purpose != purpose {
		return db.Token{}, errSpentLink
	}
	return link, nil
}

// useLink is Link, after which the link works no more.
func useLink(op *usecase.Op, token, purpose string) (db.Token, error) {
	link, err := Link(op, token, purpose)
	if err != nil {
		return db.Token{}, err
	}
	if err := op.Q.DropToken(op, link.TokenHash); err != nil {
		return db.Token{}, fmt.Errorf("spend the link: %w", err)
	}
	return link, nil
}

// dropLinks ends the links that a user has not yet used.
func dropLinks(op *usecase.Op, userID int64) error {
	if err := op.Q.DropUserTokens(op, userID); err != nil {
		return fmt.Errorf("drop the user's links: %w", err)
	}
	return nil
}
