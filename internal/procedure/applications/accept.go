package applications

import (
	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/procedure/changes"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// Acceptance is what staff settle when they accept an application.
type Acceptance struct {
	SupplyPoint string
	StartOn     billing.Date
	ReadingDay  int64
	// Reason says why supply starts on another day than the one asked for, or why an exception is made.
	Reason string
	// Screening records the check on anti-social forces, which must have come out Clear.
	Screening string
	Clear     bool
	// Salesperson is named in a sale's document. Left empty, it is the application's, or else whoever accepts it.
	Salesperson string
	// EndsPrevious ends the previous occupant's contract on a start that has come.
	EndsPrevious bool
}

var errNoReasonForStart = fault.Invalid("reason", lang.T(
	"開始日を変えるときは、お客さまに伝える理由を書いてください。",
))

// Accept forms the contract, sends its document, and invites a new customer to sign in.
// For a start that was reported late, it returns what became of both occupants' bills.
func Accept(op *usecase.Op, r *requests.Request, a Acceptance) ([]invoicing.Rebilled, error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return nil, err
	}
	if err := op.App.Settings.CheckReal(); err != nil {
		return nil, err // the contract's document names the retailer
	}
	f, op, err := undecided(op, r)
	if err != nil {
		return nil, err
	}
	if err := a.check(op, r, f); err != nil {
		return nil, err
	}
	said := a.words(r, f)
	f.StartOn = a.StartOn
	f.SupplyPoint = a.SupplyPoint
	if err := checkStillWanted(op, r, f); err != nil {
		return nil, err
	}

	rebilled, err := a.makeRoom(op)
	if err != nil {
		return nil, err
	}
	c, err := a.formContract(op, r, f)
	if err != nil {
		return nil, err
	}
	if err := r.Note(op, lang.F("反社チェック：該当なし（%s）", a.Screening)); err != nil {
		return nil, err
	}
	if err := confirm(op.ForCustomer(c.CustomerID), r, c, f, said); err != nil {
		return nil, err
	}
	if a.StartOn >= op.Today {
		return rebilled, nil
	}
	own, err := invoicing.Rebill(op, c, said)
	if err != nil {
		return nil, err
	}
	return append(rebilled, own), nil
}

func (a Acceptance) check(op *usecase.Op, r *requests.Request, f Form) error {
	if err := f.CheckPlan(op); err != nil {
		return err
	}
	if r.Is(requests.Unverified) {
		return fault.Conflict(lang.T("申込者が、メールアドレスをまだ確認していません。"))
	}
	if err := requests.RequireClearScreening(a.Screening, a.Clear); err != nil {
		return err
	}
	fitsItsEnd := f.EndOn.IsZero() || isTemporaryPeriod(a.StartOn, f.EndOn)
	switch {
	case !billing.IsSupplyPoint(a.SupplyPoint):
		return fault.Invalid("supply_point", lang.T("供給地点特定番号を調べて、入力してください。"))
	case a.StartOn > op.Today.Anniversary() || !fitsItsEnd:
		return fault.Invalid("start", lang.T(
			"開始日は1年以内にしてください。臨時電力では、終了日より前で、期間が1年未満になる日です。",
		))
	case a.StartOn != f.StartOn && a.Reason == "":
		return errNoReasonForStart
	case r.IsException && a.Reason == "":
		return fault.Invalid("reason", lang.T("原則と異なるお申込みです。認める理由を書いてください。"))
	}
	if a.StartOn < op.Today {
		if err := changes.CheckReachesBack(op, "start", a.StartOn); err != nil {
			return err
		}
	}
	return f.CheckArea()
}

// checkStillWanted refuses a contract on prices that the applicant has not accepted,
// or one that they may have cooled off.
func checkStillWanted(op *usecase.Op, r *requests.Request, f Form) error {
	changed, err := f.unacceptedOffer(op, r)
	if err != nil {
		return err
	}
	if changed != "" {
		return fault.Conflict(lang.T(
			"この開始日の料金か約款は、申込者が同意したものと異なります。「開始日を提案する」で知らせ、新しい重要事項への同意を待ってください。",
		))
	}
	notice, err := noticeAgainst(op, r)
	if err != nil {
		return err
	}
	if notice != "" && f.CoolingOff(op).Applies() {
		return fault.Conflict(lang.F(
			"同じ名前かメールアドレスで、クーリング・オフの通知（%s）が届いています。先に、そちらを処理してください。",
			notice,
		))
	}
	return nil
}

// words tells the applicant of the contract, and why it differs from what they asked for or from the rule.
func (a Acceptance) words(r *requests.Request, f Form) lang.Text {
	said := lang.F(
		"ご契約が成立しました。%sから電気をお届けします。契約書面をご確認ください。",
		display.Date(a.StartOn),
	)
	switch {
	case a.StartOn != f.StartOn:
		return lang.Sentences(said, lang.F("開始日を変更した理由：%s", a.Reason))
	case r.IsException:
		return lang.Sentences(said, lang.F("例外を認めた理由：%s", a.Reason))
	}
	return said
}

// makeRoom ends the previous occupant's contract, if staff ask for that.
func (a Acceptance) makeRoom(op *usecase.Op) ([]invoicing.Rebilled, error) {
	if !a.EndsPrevious {
		return nil, nil
	}
	newcomer := db.Contract{SupplyPoint: a.SupplyPoint, StartOn: a.StartOn}
	return changes.EndPreviousOccupant(op, newcomer, a.StartOn)
}
