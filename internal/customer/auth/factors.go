package auth

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"encoding/base32"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/pquerna/otp"
	"github.com/pquerna/otp/totp"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/text/jptext"
	"mypage/lang"
	"mypage/store/db"
)

// The kinds of second factor.
const (
	FactorTOTP     = "totp"
	FactorPasskey  = "passkey"
	FactorRecovery = "recovery"
)

const (
	factorPurpose = "factor"
	totpSeconds   = 30
	recoveryCodes = 8
)

// FactorRequired reports whether a realm's users must have a second factor. In the demo nobody must.
func FactorRequired(app *usecase.App, realm Realm) bool {
	return !app.Demo && (realm == Staff || app.Settings.Policy.CustomerSecondFactor)
}

// Factors returns the user's second factors of the given kinds.
func (s *Session) Factors(op *usecase.Op, kinds ...string) ([]db.Factor, error) {
	all, err := op.Q.Factors(op, s.UserID)
	return slices.DeleteFunc(all, func(f db.Factor) bool { return !slices.Contains(kinds, f.Kind) }), err
}

// MayEnrol refuses to add a factor to a session that has not just proved all it can.
func (s *Session) MayEnrol(op *usecase.Op) error {
	all, err := op.Q.Factors(op, s.UserID)
	if err == nil && (s.Pending && len(all) > 0 || !s.Pending && !s.Fresh(op.Now)) {
		return fault.Forbidden()
	}
	return err
}

// NewTOTP returns the key that this session would enrol. It follows from the session, so the page can be reloaded.
func (s *Session) NewTOTP(app *usecase.App) (*otp.Key, error) {
	return totp.Generate(totp.GenerateOpts{Issuer: app.Settings.Retailer.Brand, AccountName: s.User.Email, Secret: s.derived(app, "totp")})
}

func (s *Session) derived(app *usecase.App, what string) []byte {
	return []byte(app.Secrets.Sign(what, s.TokenHash))[:20]
}

// totpStep returns the time step, now or next to it, that a code belongs to, or 0.
func totpStep(key, code string, now time.Time) int64 {
	for _, at := range []time.Time{now, now.Add(-totpSeconds * time.Second), now.Add(totpSeconds * time.Second)} {
		if want, err := totp.GenerateCode(key, at); err == nil && subtle.ConstantTimeCompare([]byte(want), []byte(code)) == 1 {
			return at.Unix() / totpSeconds
		}
	}
	return 0
}

func foldCode(code string) string {
	return strings.NewReplacer(" ", "", "-", "", "ー", "").Replace(strings.ToUpper(jptext.Narrow(code)))
}

var errWrongCode = fault.Invalid("code", lang.T("コードが違うか、すでに使われています。"))

// Enrolment is the outcome of adding a factor.
type Enrolment struct {
	// Token is the session's new one.
	Token string
	// Recovery holds new recovery codes, with a first factor. They are shown only once.
	Recovery []string
}

// EnrolTOTP adds the key of NewTOTP, given a code from it.
func (s *Session) EnrolTOTP(op *usecase.Op, code string) (Enrolment, error) {
	key := base32.StdEncoding.EncodeToString(s.derived(op.App, "totp"))
	step := totpStep(key, foldCode(code), op.Now)
	if step == 0 {
		return Enrolment{}, errWrongCode
	}
	if err := errors.Join(s.MayEnrol(op), op.Q.DropFactors(op, s.UserID, FactorTOTP)); err != nil {
		return Enrolment{}, err
	}
	return s.enrol(op, FactorTOTP, key, step)
}

func (s *Session) addFactor(op *usecase.Op, kind, text string, step int64) error {
	return op.Q.AddFactor(op, db.AddFactorParams{UserID: s.UserID, Kind: kind, Sealed: op.App.Secrets.Seal(factorPurpose, text), LastStep: step, CreatedAt: op.Instant()})
}

func (s *Session) enrol(op *usecase.Op, kind, text string, step int64) (e Enrolment, err error) {
	kept, err := s.Factors(op, FactorRecovery)
	if err == nil && len(kept) == 0 {
		e.Recovery, err = s.NewRecoveryCodes(op)
	}
	token, confirmErr := s.confirm(op)
	e.Token = token
	return e, errors.Join(err, confirmErr, s.addFactor(op, kind, text, step), op.Q.EndOtherSessions(op, s.UserID, s.ID),
		s.factorsChanged(op, lang.T("2段階認証の方法を追加しました")))
}

func (s *Session) factorsChanged(op *usecase.Op, what lang.Text) error {
	return errors.Join(warn(op, s.User.Email, what), op.Audit("session.factor", s.Actor.CustomerID, what))
}

// NewRecoveryCodes replaces the user's recovery codes. Only keyed hashes are kept.
func (s *Session) NewRecoveryCodes(op *usecase.Op) (codes []string, err error) {
	if err := s.MayEnrol(op); err != nil {
		return nil, err
	}
	err = op.Q.DropFactors(op, s.UserID, FactorRecovery)
	for range recoveryCodes {
		code := rand.Text()[:16]
		codes = append(codes, code[:4]+"-"+code[4:8]+"-"+code[8:12]+"-"+code[12:])
		err = errors.Join(err, s.addFactor(op, FactorRecovery, op.App.Secrets.Sign(FactorRecovery, code), 0))
	}
	return codes, err
}

// GiveCode completes a sign-in with an authenticator's code or a recovery code, and returns the session's new token.
func (s *Session) GiveCode(ctx context.Context, app *usecase.App, code string) (token string, err error) {
	if err := Throttle(ctx, app, s.limit("code")); err != nil {
		return "", err
	}
	err = app.Write(ctx, s.Actor, func(op *usecase.Op) error {
		if err := s.useCode(op, foldCode(code)); err != nil {
			return err
		}
		token, err = s.confirm(op)
		return errors.Join(err, forgive(op, []Limit{s.limit("code")}))
	})
	return token, err
}

func (s *Session) useCode(op *usecase.Op, code string) error {
	factors, err := s.Factors(op, FactorTOTP, FactorRecovery)
	if err != nil {
		return err
	}
	for _, f := range factors {
		text, err := op.App.Secrets.Open(factorPurpose, f.Sealed)
		switch {
		case err != nil:
			return err
		case f.Kind == FactorRecovery && op.App.Secrets.Verify(text, FactorRecovery, code):
			return errors.Join(op.Q.DropFactor(op, f.ID, s.UserID), s.factorsChanged(op, lang.T("回復コードが使われました")))
		case f.Kind == FactorTOTP && totpStep(text, code, op.Now) > f.LastStep:
			return op.Q.SaveFactor(op, f.ID, f.Sealed, totpStep(text, code, op.Now))
		}
	}
	return errWrongCode
}

// RemoveFactor drops a passkey or the authenticator. The recovery codes go with the last of them.
func (s *Session) RemoveFactor(op *usecase.Op, id int64) error {
	if err := errors.Join(s.MayEnrol(op), op.Q.DropFactor(op, id, s.UserID)); err != nil {
		return err
	}
	left, err := s.Factors(op, FactorTOTP, FactorPasskey)
	if err == nil && len(left) == 0 {
		if FactorRequired(op.App, Realm(s.User.Realm)) {
			return fault.Conflict(lang.T("2段階認証は必須です。先に別の方法を追加してください。"))
		}
		err = op.Q.DropFactors(op, s.UserID, "")
	}
	return errors.Join(err, s.factorsChanged(op, lang.T("2段階認証の方法を削除しました")))
}

// ClearFactors helps someone who has lost their second factor: support for a customer, an administrator for staff.
// How the person's identity was checked goes on the record.
func ClearFactors(op *usecase.Op, user db.User, checkedBy string) error {
	role, customerID := access.Admin, op.Actor.CustomerID
	summary := lang.F("スタッフ %s の2段階認証を解除（%s）", user.Name, checkedBy)
	isCustomer := Realm(user.Realm) == Customers
	if isCustomer {
		role, summary = access.Support, lang.T("audit log|2段階認証を解除")
	}
	if err := op.Actor.Require(role); err != nil {
		return err
	}
	if isCustomer {
		err := op.Q.AddNote(op, db.AddNoteParams{
			CustomerID: customerID,
			ActorName:  op.Actor.Name,
			Body:       summary.JA + "：" + checkedBy,
			CreatedAt:  op.Instant(),
		})
		if err != nil {
			return err
		}
	}
	if err := op.Q.DropFactors(op, user.ID, ""); err != nil {
		return err
	}
	if err := op.Q.EndOtherSessions(op, user.ID, 0); err != nil {
		return err
	}
	cleared := lang.T("担当者が2段階認証を解除しました")
	if err := warn(op, user.Email, cleared); err != nil {
		return err
	}
	return op.Audit("session.clear_factors", customerID, summary)
}
