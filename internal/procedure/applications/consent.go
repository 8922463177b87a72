package applications

import (
	"context"
	"fmt"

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
var ErrMattersChanged = fault.Invalid("terms", lang.T(
	"ご確認のあとで、重要事項の内容が変わりました。もう一度お読みのうえ、同意してください。",
))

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
	f.MattersHash = shown
	f.AskedAgainFor = ""
	r.SetData(f)
	said := lang.T("新しい重要事項への同意を、記録しました。")
	if r.Is(requests.Unverified) {
		return r.Say(op, said)
	}
	return r.Move(op, requests.Open, lang.Sentences(said, underReview))
}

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
	err = op.Q.AddConsent(op, db.AddConsentParams{
		RequestID:   r.ID,
		Hash:        shown,
		TermsDigest: offer.Terms.Digest,
		RatesDigest: offer.Rates.Digest,
		Offer:       offer.Digest(),
		MadeAt:      op.Instant(),
		TakenBy:     op.Actor.Name,
	})
	if err != nil {
		return fmt.Errorf("store the consent: %w", err)
	}
	return nil
}

func (f *Form) offer(op *usecase.Op) (documents.Offer, error) {
	supply, err := f.Supply(op)
	if err != nil {
		return documents.Offer{}, err
	}
	return documents.OfferOf(op, supply)
}

// unacceptedOffer returns the digest of the form's offer, or "" if that is the one last accepted.
func (f *Form) unacceptedOffer(op *usecase.Op, r *requests.Request) (string, error) {
	consents, err := op.Q.Consents(op, r.ID)
	if err != nil {
		return "", fmt.Errorf("load the application's consents: %w", err)
	}
	if len(consents) == 0 {
		return "", nil // one from before consents were kept has nothing to compare it with
	}
	offer, err := f.offer(op)
	if err != nil {
		return "", err
	}
	if offer.Digest() == consents[0].Offer {
		return "", nil
	}
	return offer.Digest(), nil
}

// NeedsConsent reports whether a request is an application whose prices or terms have changed since they were accepted.
func NeedsConsent(op *usecase.Op, r *requests.Request) (bool, error) {
	if !isApplication(r) || !r.Undecided() {
		return false, nil
	}
	f, op, err := FormOf(op, r)
	if err != nil {
		return false, err
	}
	digest, err := f.offerToAskFor(op, r)
	if err != nil {
		return false, err
	}
	return digest != "", nil
}

// offerToAskFor is unacceptedOffer, but has nothing to ask about what is no longer on offer at all.
// Staff hear of that when they accept the application.
func (f *Form) offerToAskFor(op *usecase.Op, r *requests.Request) (string, error) {
	digest, err := f.unacceptedOffer(op, r)
	if fault.As(err) != nil {
		return "", nil
	}
	return digest, err
}

// ProposeStart gives a waiting application another start.
// If that brings other prices or terms, consent is asked for again.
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
	return app.Batches(ctx, func(op *usecase.Op, after int64) (int64, error) {
		waiting, err := waitingAfter(op, after)
		if err != nil {
			return 0, err
		}
		var last int64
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

// waitingAfter returns the next batch of undecided applications, by id.
func waitingAfter(op *usecase.Op, id int64) ([]db.Request, error) {
	waiting, err := op.Q.UndecidedApplications(op, id)
	if err != nil {
		return nil, fmt.Errorf("load the waiting applications: %w", err)
	}
	return waiting, nil
}

// askAgain asks about a waiting application, once for each new offer.
func askAgain(op *usecase.Op, r *requests.Request) error {
	f, op, err := FormOf(op, r)
	if err != nil {
		return err
	}
	digest, err := f.offerToAskFor(op, r)
	if err != nil {
		return err
	}
	if digest == "" || digest == f.AskedAgainFor {
		return nil
	}
	f.AskedAgainFor = digest
	r.SetData(f)
	reachable, err := hasEmail(op, r)
	if err != nil {
		return err
	}
	said := lang.T(
		"お申込みのあとで、料金か約款が変わりました。新しい重要事項をお読みのうえ、同意してください。望まないときは、お申込みを取り下げられます。",
	)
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
	customer, err := customerOf(op, r)
	if err != nil {
		return false, err
	}
	return customer.Email != "", nil
}
