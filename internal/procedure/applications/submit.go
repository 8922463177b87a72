package applications

import (
	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

var underReview = lang.T("担当者が内容を確認して、結果をお知らせします。ご契約は、当社が承諾したときに成立します。")

// Submit takes an application. A visitor's waits until they have confirmed their email address.
//
//access:open anyone may apply. One who applies on an account must be able to change it.
func Submit(op *usecase.Op, f Form) (*requests.Request, error) {
	if op.Actor.CustomerID != 0 {
		if err := op.Actor.MayChange(op.Actor.CustomerID); err != nil {
			return nil, err
		}
	}
	n, err := f.request(op)
	if err != nil {
		return nil, err
	}
	return f.open(op, n)
}

// Verify passes an application to staff, once its mailed link has been opened.
func Verify(op *usecase.Op, r *requests.Request) error {
	if err := r.MayAct(op); err != nil {
		return err
	}
	if !r.Is(requests.Unverified) {
		return nil
	}
	return r.Move(op, requests.Open, lang.Sentences(lang.T("メールアドレスを確認しました。"), underReview))
}

// request checks the form, and words the request for it.
func (f *Form) request(op *usecase.Op) (requests.New, error) {
	if err := f.check(op); err != nil {
		return requests.New{}, err
	}
	sized, err := f.Sized(op)
	if err != nil {
		return requests.New{}, err
	}
	f.settle(op, sized)
	n := requests.New{
		Kind:       requests.Application,
		Exception:  !sized.Exception.IsZero(),
		CustomerID: op.Actor.CustomerID,
		Name:       f.Customer.Name,
		Email:      f.Customer.Email,
		Lang:       f.Customer.Lang,
		On:         f.StartOn,
		Data:       db.JSON(f),
		Facts:      f.facts(op, sized),
		Next:       underReview,
	}
	if op.Actor.Kind == access.Visitor {
		n.State = requests.Unverified
		n.Next = lang.T(
			"お送りしたメールのリンクを開いて、メールアドレスをご確認ください。そのあと、担当者が内容を確認します。",
		)
	}
	return n, nil
}

// settle fixes what is not the applicant's to say, and forgets what does not apply.
func (f *Form) settle(op *usecase.Op, sized contracts.Sized) {
	f.Service = sized.Service
	f.AskedAgainFor = ""
	f.SaleByMail = false
	f.CooledOff = false
	f.TakenByStaff = op.Actor.Kind == access.Staff
	f.Customer.Lang = lang.Of(op)
	if f.TakenByStaff {
		f.Customer.Lang = lang.JA // the console's language says nothing about the applicant's
	}
	if !op.Actor.Has(access.Support) {
		f.ReceivedOn = 0
	}
	if f.Payment != billing.Debit {
		f.Account = contracts.BankAccount{}
	}
	if f.Payment != billing.Slip {
		f.SlipReason = ""
	}
}

func (f *Form) facts(op *usecase.Op, sized contracts.Sized) []requests.Fact {
	plan := f.Plan(op)
	facts := []requests.Fact{
		requests.Is(lang.T("お名前"), lang.Same(f.Customer.Name)),
		requests.Is(lang.T("フリガナ"), lang.Same(f.Customer.Kana)),
		requests.Is(lang.T("代表者"), lang.Same(f.Customer.Representative)),
		requests.Is(lang.T("メールアドレス"), lang.Same(f.Customer.Email)),
		requests.Is(lang.T("電話番号"), lang.Same(f.Customer.Phone)),
		requests.Is(lang.T("開始日までの郵便の送り先"), f.PostUntilStart.Words()),
		requests.Is(lang.T("ご使用場所"), lang.Same(f.PostalCode+" "+f.Address)),
		requests.Is(lang.T("供給地点特定番号"), display.SupplyPoint(f.SupplyPoint)),
		requests.Is(lang.T("いまの電力会社"), lang.Same(f.PresentRetailer)),
		requests.Is(lang.T("いまの電力会社でのお客さま番号"), lang.Same(f.PresentNumber)),
		requests.Is(lang.T("プラン"), lang.List(display.Plan(plan), display.ServiceSize(f.Service, plan.Unit))),
		requests.Is(lang.T("大きさの算定"), sized.Working),
		requests.Is(lang.T("原則と異なる点"), sized.Exception),
		requests.Is(lang.T("開始の希望日"), display.Date(f.StartOn)),
		requests.Is(lang.T("application summary|お支払い方法"), display.Payment(f.Payment)),
		requests.Is(lang.T("紙の請求書"), display.YesNo(f.Paper)),
		requests.Is(lang.T("払込票を希望する理由"), lang.Same(f.SlipReason)),
		requests.Is(lang.T("きっかけ"), display.Channel(f.Channel)),
		requests.Is(lang.T("販売の担当者"), lang.Same(f.Salesperson)),
		requests.Is(lang.T("書面の電子交付への同意"), display.YesNo(f.Electronic)),
	}
	if plan.Kind == billing.KindReserve {
		facts = append(facts, requests.Is(lang.T("常時供給と異なる電圧"), display.YesNo(f.OtherVoltage)))
	}
	if !f.EndOn.IsZero() {
		facts = append(facts, requests.Is(lang.T("終了日"), display.Date(f.EndOn)))
	}
	return facts
}

// open stores the request, with the evidence of the applicant's attestation and consent.
func (f *Form) open(op *usecase.Op, n requests.New) (*requests.Request, error) {
	r, err := requests.Add(op, n)
	if err != nil {
		return nil, err
	}
	if err := r.KeepAttestation(op, f.Channel); err != nil {
		return nil, err
	}
	if err := f.keepConsent(op, r, f.MattersHash); err != nil {
		return nil, err
	}
	return r, nil
}
