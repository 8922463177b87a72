package auth

import (
	"context"
	"fmt"
	"slices"
	"strings"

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

// everyKind stands for all kinds of factor.
const everyKind = ""

const factorPurpose = "factor"

// FactorRequired reports whether a realm's users must have a second factor. In the demo nobody must.
func FactorRequired(app *usecase.App, realm Realm) bool {
	if app.Demo {
		return false
	}
	return realm == Staff || app.Settings.Policy.CustomerSecondFactor
}

// Factors returns the user's second factors of the given kinds.
//
//access:open the session is the proof, and only its own user is touched
func (s *Session) Factors(op *usecase.Op, kinds ...string) ([]db.Factor, error) {
	all, err := factorsOf(op, s.UserID)
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(all, func(f db.Factor) bool { return !slices.Contains(kinds, f.Kind) }), nil
}

func factorsOf(op *usecase.Op, userID int64) ([]db.Factor, error) {
	factors, err := op.Q.Factors(op, userID)
	if err != nil {
		return nil, fmt.Errorf("load the second factors: %w", err)
	}
	return factors, nil
}

func dropFactors(op *usecase.Op, userID int64, kind string) error {
	if err := op.Q.DropFactors(op, userID, kind); err != nil {
		return fmt.Errorf("drop second factors: %w", err)
	}
	return nil
}

// MayEnrol refuses to add a factor to a session that has not just proved all it can.
//
//access:open the session is the proof, and only its own user is touched
func (s *Session) MayEnrol(op *usecase.Op) error {
	factors, err := factorsOf(op, s.UserID)
	if err != nil {
		return err
	}
	owesFactor := s.Pending && len(factors) > 0
	stale := !s.Pending && !s.Fresh(op.Now)
	if owesFactor || stale {
		return fault.Forbidden()
	}
	return nil
}

// foldCode reads a code however it was typed.
func foldCode(code string) string {
	grouping := strings.NewReplacer(" ", "", "-", "", "ー", "")
	return grouping.Replace(strings.ToUpper(jptext.Narrow(code)))
}

var errWrongCode = fault.Invalid("code", lang.T("コードが違うか、すでに使われています。"))

// Enrolment is the outcome of adding a factor.
type Enrolment struct {
	// Token is the session's new one.
	Token string
	// Recovery holds new recovery codes, with a first factor. They are shown only once.
	Recovery []string
}

// newFactor is a factor to be stored.
type newFactor struct {
	kind   string
	secret string
	// usedStep is the time step of the authenticator's code that has just been given.
	usedStep int64
}

func (s *Session) addFactor(op *usecase.Op, f newFactor) error {
	err := op.Q.AddFactor(op, db.AddFactorParams{
		UserID:    s.UserID,
		Kind:      f.kind,
		Sealed:    op.App.Secrets.Seal(factorPurpose, f.secret),
		LastStep:  f.usedStep,
		CreatedAt: op.Instant(),
	})
	if err != nil {
		return fmt.Errorf("store the second factor: %w", err)
	}
	return nil
}

// enrol adds a factor, which completes this session's sign-in and ends the user's other sessions.
func (s *Session) enrol(op *usecase.Op, f newFactor) (Enrolment, error) {
	recovery, err := s.firstRecoveryCodes(op)
	if err != nil {
		return Enrolment{}, err
	}
	token, err := s.confirm(op)
	if err != nil {
		return Enrolment{}, err
	}
	if err := s.addFactor(op, f); err != nil {
		return Enrolment{}, err
	}
	if err := endSessions(op, s.UserID, s.ID); err != nil {
		return Enrolment{}, err
	}
	if err := s.factorsChanged(op, lang.T("2段階認証の方法を追加しました")); err != nil {
		return Enrolment{}, err
	}
	return Enrolment{Token: token, Recovery: recovery}, nil
}

func (s *Session) factorsChanged(op *usecase.Op, what lang.Text) error {
	if err := warn(op, s.User.Email, what); err != nil {
		return err
	}
	return op.Audit("session.factor", s.Actor.CustomerID, what)
}

// GiveCode completes a sign-in with an authenticator's code or a recovery code, and returns the session's new token.
func (s *Session) GiveCode(ctx context.Context, app *usecase.App, code string) (token string, err error) {
	limit := s.limit("code")
	if err := Throttle(ctx, app, limit); err != nil {
		return "", err
	}
	err = app.Write(ctx, s.Actor, func(op *usecase.Op) (err error) {
		if err := s.useCode(op, foldCode(code)); err != nil {
			return err
		}
		token, err = s.confirm(op)
		if err != nil {
			return err
		}
		return forgive(op, limit)
	})
	if err != nil {
		return "", err
	}
	return token, nil
}

func (s *Session) useCode(op *usecase.Op, code string) error {
	factors, err := s.Factors(op, FactorTOTP, FactorRecovery)
	if err != nil {
		return err
	}
	for _, f := range factors {
		kept, err := op.App.Secrets.Open(factorPurpose, f.Sealed)
		if err != nil {
			return err
		}
		switch f.Kind {
		case FactorRecovery:
			if op.App.Secrets.Verify(kept, FactorRecovery, code) {
				return s.spendRecoveryCode(op, f)
			}
		case FactorTOTP:
			step := totpStep(kept, code, op.Now)
			if step > f.LastStep {
				return spendTOTPStep(op, f, step)
			}
		}
	}
	return errWrongCode
}

// RemoveFactor drops a passkey or the authenticator. The recovery codes go with the last of them.
//
//access:open the session is the proof, and only its own user is touched
func (s *Session) RemoveFactor(op *usecase.Op, id int64) error {
	if err := s.MayEnrol(op); err != nil {
		return err
	}
	if err := op.Q.DropFactor(op, id, s.UserID); err != nil {
		return fmt.Errorf("drop the second factor: %w", err)
	}
	left, err := s.Factors(op, FactorTOTP, FactorPasskey)
	if err != nil {
		return err
	}
	if len(left) == 0 {
		if FactorRequired(op.App, Realm(s.User.Realm)) {
			return fault.Conflict(lang.T("2段階認証は必須です。先に別の方法を追加してください。"))
		}
		if err := dropFactors(op, s.UserID, everyKind); err != nil {
			return err
		}
	}
	return s.factorsChanged(op, lang.T("2段階認証の方法を削除しました"))
}
