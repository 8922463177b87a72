package requests

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/secret"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store/db"
)

// The anti-social-forces attestation. Evidence holds its hash, so new wording needs a new version.
const (
	AttestationVersion = "1"
	AttestationWording = "" +
		"私（法人の場合は、その代表者、役員、および経営を実質的に支配する者を含みます）は、暴力団をはじめとする反社会的勢力の一員ではなく、" +
		"反社会的勢力と社会的に非難されるような関係も持っていません。これからも同様であることを約束します。" +
		"この表明に反したときは、契約を断られ、または解除されても異議を述べません。"
)

// RequireAttestation refuses an application or a change that comes without it.
func RequireAttestation(attested bool) error {
	if !attested {
		return fault.Invalid("attested", lang.T("反社会的勢力に関する表明・確約がないと、お受けできません。"))
	}
	return nil
}

// KeepAttestation stores the evidence that the request's maker attested.
//
//access:step
func (r *Request) KeepAttestation(op *usecase.Op, channel billing.Channel) error {
	return r.KeepAttestationOf(op, r.Name, channel)
}

// ChannelOf says how an actor's request about a running contract came.
func ChannelOf(actor access.Actor) billing.Channel {
	if actor.Kind == access.Staff {
		return "staff"
	}
	return billing.ChannelWeb
}

// KeepAttestationOf is KeepAttestation for someone who is not yet the holder.
//
//access:step
func (r *Request) KeepAttestationOf(op *usecase.Op, name string, channel billing.Channel) error {
	err := op.Q.AddAttestation(op, db.AddAttestationParams{
		RequestID: r.ID,
		Version:   AttestationVersion,
		Hash:      secret.Digest(AttestationWording),
		MadeAt:    op.Instant(),
		Channel:   string(channel),
		Name:      name,
		TakenBy:   op.Actor.Name,
	})
	if err != nil {
		return fmt.Errorf("store the attestation: %w", err)
	}
	return nil
}

// RequireClearScreening refuses to go on unless staff have recorded a check on anti-social forces that came out clear.
func RequireClearScreening(screening string, isClear bool) error {
	if !isClear || screening == "" {
		return fault.Invalid("clear", lang.T("反社チェックで該当なしと確認できたお申込みだけ、承諾できます。"))
	}
	return nil
}
