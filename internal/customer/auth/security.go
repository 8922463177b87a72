package auth

import (
	"fmt"
	"time"

	"mypage/billing"
	"mypage/internal/app/usecase"
)

// SecondFactor is an authenticator app or a passkey.
type SecondFactor struct {
	ID        int64
	IsPasskey bool
	AddedOn   billing.Date
}

// SecondFactors lists the user's apps and passkeys.
//
//access:open the session is the proof, and it reads only its own user's
func (s *Session) SecondFactors(op *usecase.Op) (factors []SecondFactor, err error) {
	rows, err := s.Factors(op, FactorTOTP, FactorPasskey)
	if err != nil {
		return nil, err
	}
	for _, row := range rows {
		factors = append(factors, SecondFactor{
			ID:        row.ID,
			IsPasskey: row.Kind == FactorPasskey,
			AddedOn:   row.CreatedAt.Date(),
		})
	}
	return factors, nil
}

// Browser is a place where the user is signed in.
type Browser struct {
	SessionID      int64
	Agent, Address string
	SeenAt         time.Time
	// Current marks the one that is asking.
	Current bool
}

// Security is how a user signs in, and where they are signed in now.
type Security struct {
	Email             string
	Factors           []SecondFactor
	RecoveryCodesLeft int
	Browsers          []Browser
}

// Security describes the user's own sign-in.
//
//access:open the session is the proof, and it reads only its own user's
func (s *Session) Security(op *usecase.Op) (Security, error) {
	factors, err := s.SecondFactors(op)
	if err != nil {
		return Security{}, err
	}
	codes, err := s.Factors(op, FactorRecovery)
	if err != nil {
		return Security{}, err
	}
	sessions, err := op.Q.UserSessions(op, s.UserID)
	if err != nil {
		return Security{}, fmt.Errorf("list the user's sessions: %w", err)
	}
	security := Security{Email: s.User.Email, Factors: factors, RecoveryCodesLeft: len(codes)}
	for _, session := range sessions {
		if Expired(session, op.Now) {
			continue
		}
		security.Browsers = append(security.Browsers, Browser{
			SessionID: session.ID,
			Agent:     session.Agent,
			Address:   session.Address,
			SeenAt:    session.SeenAt.Time(),
			Current:   session.ID == s.ID,
		})
	}
	return security, nil
}

// EndOther signs one of the user's browsers out. Another user's is left as it is.
//
//access:open the session is the proof, and it ends only its own user's
func (s *Session) EndOther(op *usecase.Op, sessionID int64) error {
	if err := op.Q.EndSession(op, sessionID, s.UserID); err != nil {
		return fmt.Errorf("end the session: %w", err)
	}
	return nil
}
