package applications

import (
	"context"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/documents"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// Consent is to one document. When the prices or terms change while an application waits, it is asked for again.

// ErrMattersChanged refuses consent to a document that is no longer the application's.
var ErrMattersChanged = fault.Invalid("terms", lang.T("ご確認のあとで、重要事項の内容が変わりました。もう一度お読みのうえ、同意してください。"))

// keepConsent stores the important matters with the evidence that they were accepted. shown is their hash.
func (f *Form) keepConsent(op *usecase.Op, r *requests.Request, shown string) error {
	matters, err := f.Matters(op)
	if err != nil {
		return err
	}
	if shown != matters.Hash() {
		return ErrMattersChanged
	}
	offer, err := f.offer(op)
	if err != nil {
		return err
	}
	if err := documents.Keep(op, r.CustomerID.ID(), r.ID, matters); err != nil {
		return err
	}
	return op.Q.AddConsent(op, db.AddConsentParams{
		RequestID:   r.ID,
		Hash:        shown,
		TermsDigest: offer.Terms.Digest,
		RatesDigest: offer.Rates.Digest,
		Offer:       offer.Digest(),
		MadeAt:      op.Instant(),
		TakenBy:     op.Actor.Name,
	})
}

func (f *Form) offer(op *usecase.Op) (documents.Offer, error) {
	supply, err := f.Supply(op)
	if err != nil {
		return documents.Offer{}, err
	}
	return documents.OfferOf(op, supply)
}

// unaccepted returns the digest of the form's offer, unless that is the one last accepted.
// An application from before consents were kept has nothing to compare it with.
func (f *Form) unaccepted(op *usecase.Op, r *requests.Request) (digest string, err error) {
	consents, err := op.Q.Consents(op, r.ID)
	if err != nil || len(consents) == 0 {
		return "", err
	}
	offer, err := f.offer(op)
	if err != nil || offer.Digest() == consents[0].Offer {
		return "", err
	}
	return offer.Digest(), nil
}

// NeedsConsent reports whether a request is an application whose prices or terms have changed since they were accepted.
func NeedsConsent(op *usecase.Op, r *requests.Request) (bool, error) {
	if requests.Kind(r.Kind) != requests.Application || !r.Undecided() {
		return false, nil
	}
	f, op, err := FormOf(op, r)
	if err != nil {
		return false, err
	}
	digest, err := f.unaccepted(op, r)
	if fault.As(err) != nil {
		return false, nil // it is no longer on offer at all, which staff hear when they accept it
	}
	return digest != "", err
}

// Consent records that the applicant accepts the important matters with this hash. Staff record one given on paper.
func Consent(op *usecase.Op, r *requests.Request, shown string) error {
	if err := r.MayAct(op); err != nil {
		return err
	}
	f, op, err := undecided(op, r)
	if err != nil {
		return err
	}
	if err := f.keepConsent(op, r, shown); err != nil {
		return err
	}
	f.MattersHash, f.AskedAgainFor = shown, ""
	r.SetData(f)
	said := lang.T("新しい重要事項への同意を、記録しました。")
	if r.Is(requests.Unverified) {
		return r.Say(op, said)
	}
	return r.Move(op, requests.Open, lang.Sentences(said, underReview))
}

// ProposeStart gives a waiting application another start. If that brings other prices or terms, consent is asked for again.
func ProposeStart(op *usecase.Op, r *requests.Request, on billing.Date, reason string) error {
	if err := op.Actor.Require(access.Support); err != nil {
		return err
	}
	f, op, err := undecided(op, r)
	if err != nil {
		return err
	}
	if reason == "" {
		return errNoReasonForStart
	}
	f.StartOn = on
	if err := f.CheckPlan(op); err != nil {
		return err
	}
	if err := f.CheckSite(op); err != nil {
		return err
	}
	r.EffectiveOn = on
	r.SetData(f)
	said := lang.F("供給の開始を、%sとさせてください。理由：%s", display.Date(on), reason)
	if err := r.Say(op, said); err != nil {
		return err
	}
	return askAgain(op, r)
}

// AskAgain asks for consent wherever a waiting application's prices or terms have changed.
func AskAgain(ctx context.Context, app *usecase.App) error {
	return app.Batches(ctx, func(op *usecase.Op, after int64) (last int64, err error) {
		waiting, err := op.Q.UndecidedApplications(op, after)
		if err != nil {
			return 0, err
		}
		for _, row := range waiting {
			r, err := requests.Load(op, row)
			if err != nil {
				return 0, err
			}
			if err := askAgain(op, r); err != nil {
				return 0, err
			}
			last = row.ID
		}
		return last, nil
	})
}

func askAgain(op *usecase.Op, r *requests.Request) error {
	if needed, err := NeedsConsent(op, r); err != nil || !needed {
		return err
	}
	f, op, err := FormOf(op, r)
	if err != nil {
		return err
	}
	digest, err := f.unaccepted(op, r)
	if err != nil || digest == f.AskedAgainFor {
		return err
	}
	f.AskedAgainFor = digest
	r.SetData(f)
	said := lang.T("お申込みのあとで、料金か約款が変わりました。新しい重要事項をお読みのうえ、同意してください。望まないときは、お申込みを取り下げられます。")
	reachable, err := hasEmail(op, r)
	if err != nil {
		return err
	}
	// One that no mail can reach stays with staff, who take the consent on paper.
	if r.Is(requests.Unverified) || !reachable {
		return r.Say(op, said)
	}
	return r.Move(op, requests.Waiting, said)
}

func hasEmail(op *usecase.Op, r *requests.Request) (bool, error) {
	if r.CustomerID == 0 {
		return r.Email != "", nil
	}
	customer, err := op.Q.Customer(op, r.CustomerID.ID())
	return customer.Email != "", err
}

// CanAgreeToMail reports whether a request is a sale that waits, whose document could still go electronically.
func CanAgreeToMail(op *usecase.Op, r *requests.Request) (bool, error) {
	if requests.Kind(r.Kind) != requests.Application || !r.Is(requests.Open, requests.Waiting) || op.Actor.Kind == access.Staff {
		return false, nil
	}
	f, op, err := FormOf(op, r)
	if err != nil || !f.CoolingOff(op).Applies() || !f.Electronic || f.SaleByMail {
		return false, err
	}
	return hasEmail(op, r)
}

// AgreeToMail is the applicant's own, separate agreement to have a sale's document electronically. Staff cannot give it.
func AgreeToMail(op *usecase.Op, r *requests.Request) error {
	if err := r.MayAct(op); err != nil {
		return err
	}
	possible, err := CanAgreeToMail(op, r)
	if err != nil {
		return err
	}
	if !possible {
		return fault.Conflict(lang.T("電子交付への同意は、承諾の前に、お申込みのご本人だけができます。"))
	}
	f, op, err := FormOf(op, r)
	if err != nil {
		return err
	}
	f.SaleByMail = true
	r.SetData(f)
	r.AddFacts(requests.Is(lang.T("契約書面の電子交付への、別途の同意"), display.Stamp(op.Now)))
	return r.Say(op, lang.T("契約書面は、メールとマイページでお届けします。クーリング・オフの8日間は、受け取りをご確認いただいた日から数えます。"))
}
