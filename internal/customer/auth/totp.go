package auth

import (
	"crypto/subtle"
	"encoding/base32"
	"fmt"
	"time"

	"github.com/pquerna/otp"
	"github.com/pquerna/otp/totp"

	"mypage/internal/app/usecase"
	"mypage/store/db"
)

const totpSeconds = 30

// NewTOTP returns the key that this session would enrol. It follows from the session, so the page can be reloaded.
func (s *Session) NewTOTP(app *usecase.App) (*otp.Key, error) {
	return totp.Generate(totp.GenerateOpts{
		Issuer:      app.Settings.Retailer.Brand,
		AccountName: s.User.Email,
		Secret:      s.totpSecret(app),
	})
}

func (s *Session) totpSecret(app *usecase.App) []byte {
	const secretBytes = 20
	return []byte(app.Secrets.Sign("totp", s.TokenHash))[:secretBytes]
}

// EnrolTOTP adds the key of NewTOTP, given a code from it.
//
//access:open the session is the proof, and only its own user is touched
func (s *Session) EnrolTOTP(op *usecase.Op, code string) (Enrolment, error) {
	key := base32.StdEncoding.EncodeToString(s.totpSecret(op.App))
	step := totpStep(key, foldCode(code), op.Now)
	if step == 0 {
		return Enrolment{}, errWrongCode
	}
	if err := s.MayEnrol(op); err != nil {
		return Enrolment{}, err
	}
	if err := dropFactors(op, s.UserID, FactorTOTP); err != nil {
		return Enrolment{}, err
	}
	return s.enrol(op, newFactor{kind: FactorTOTP, secret: key, usedStep: step})
}

// totpStep returns the time step, now or next to it, that a code belongs to, or 0.
func totpStep(key, code string, now time.Time) int64 {
	const step = totpSeconds * time.Second
	for _, at := range []time.Time{now, now.Add(-step), now.Add(step)} {
		want, err := totp.GenerateCode(key, at)
		if err != nil {
			return 0 // no code fits a key that cannot be read
		}
		if subtle.ConstantTimeCompare([]byte(want), []byte(code)) == 1 {
			return at.Unix() / totpSeconds
		}
	}
	return 0
}

// spendTOTPStep keeps a code from working twice.
func spendTOTPStep(op *usecase.Op, f db.Factor, step int64) error {
	if err := op.Q.SaveFactor(op, f.ID, f.Sealed, step); err != nil {
		return fmt.Errorf("mark the code as used: %w", err)
	}
	return nil
}
