package auth

import (
	"crypto/rand"
	"fmt"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store/db"
)

const recoveryCodes = 8

// NewRecoveryCodes replaces the user's recovery codes. Only keyed hashes are kept.
//
//access:open the session is the proof, and only its own user is touched
func (s *Session) NewRecoveryCodes(op *usecase.Op) ([]string, error) {
	if err := s.MayEnrol(op); err != nil {
		return nil, err
	}
	if err := dropFactors(op, s.UserID, FactorRecovery); err != nil {
		return nil, err
	}
	var codes []string
	for range recoveryCodes {
		code := rand.Text()[:16]
		hash := op.App.Secrets.Sign(FactorRecovery, code)
		if err := s.addFactor(op, newFactor{kind: FactorRecovery, secret: hash}); err != nil {
			return nil, err
		}
		codes = append(codes, code[:4]+"-"+code[4:8]+"-"+code[8:12]+"-"+code[12:])
	}
	return codes, nil
}

// firstRecoveryCodes makes recovery codes for a user who has none.
func (s *Session) firstRecoveryCodes(op *usecase.Op) ([]string, error) {
	kept, err := s.Factors(op, FactorRecovery)
	if err != nil {
		return nil, err
	}
	if len(kept) > 0 {
		return nil, nil
	}
	return s.NewRecoveryCodes(op)
}

func (s *Session) spendRecoveryCode(op *usecase.Op, f db.Factor) error {
	if err := op.Q.DropFactor(op, f.ID, s.UserID); err != nil {
		return fmt.Errorf("drop the used recovery code: %w", err)
	}
	return s.factorsChanged(op, lang.T("回復コードが使われました"))
}

// ClearFactors helps someone who has lost their second factor: support for a customer, an administrator for staff.
// How the person's identity was checked goes on the record.
func ClearFactors(op *usecase.Op, user db.User, checkedBy string) error {
	if err := op.Actor.Require(access.Support); err != nil {
		return err
	}
	if Realm(user.Realm) == Customers {
		return clearCustomersFactors(op, user, checkedBy)
	}
	if err := op.Actor.Require(access.Admin); err != nil {
		return err
	}
	return clearFactors(op, user, lang.F("スタッフ %s の2段階認証を解除（%s）", user.Name, checkedBy))
}

// clearCustomersFactors puts how they were checked in a note, as the audit log may hold no personal data.
func clearCustomersFactors(op *usecase.Op, user db.User, checkedBy string) error {
	summary := lang.T("audit log|2段階認証を解除")
	err := op.Q.AddNote(op, db.AddNoteParams{
		CustomerID: op.Actor.CustomerID,
		ActorName:  op.Actor.Name,
		Body:       summary.JA + "：" + checkedBy,
		CreatedAt:  op.Instant(),
	})
	if err != nil {
		return fmt.Errorf("note how the customer was checked: %w", err)
	}
	return clearFactors(op, user, summary)
}

func clearFactors(op *usecase.Op, user db.User, summary lang.Text) error {
	if err := dropFactors(op, user.ID, everyKind); err != nil {
		return err
	}
	if err := endSessions(op, user.ID, noSession); err != nil {
		return err
	}
	if err := warn(op, user.Email, lang.T("担当者が2段階認証を解除しました")); err != nil {
		return err
	}
	return op.Audit("session.clear_factors", op.Actor.CustomerID, summary)
}
