package applications

import (
	"cmp"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/customer/customers"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/internal/money/receivables"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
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

// Accept forms the contract, sends its document, and invites a new customer to sign in.
// For a start that was reported late, it returns what became of both occupants' bills.
func Accept(op *usecase.Op, r *requests.Request, a Acceptance) (rebilled []invoicing.Rebilled, err error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return nil, err
	}
	f, op, err := undecided(op, r)
	if err != nil {
		return nil, err
	}
	if err := a.check(op, r, f); err != nil {
		return nil, err
	}
	said := a.words(r, f)
	f.StartOn, f.SupplyPoint = a.StartOn, a.SupplyPoint
	if err := checkStillWanted(op, r, f); err != nil {
		return nil, err
	}
	if a.EndsPrevious {
		newcomer := db.Contract{SupplyPoint: a.SupplyPoint, StartOn: a.StartOn}
		if rebilled, err = changes.EndPreviousOccupant(op, newcomer, a.StartOn); err != nil {
			return nil, err
		}
	}
	c, err := a.form(op, r, f)
	if err != nil {
		return nil, err
	}
	if err := r.Note(op, lang.F("反社チェック：該当なし（%s）", a.Screening)); err != nil {
		return nil, err
	}
	if err := confirm(op.ForCustomer(c.CustomerID), r, c, f, said); err != nil || a.StartOn >= op.Today {
		return rebilled, err
	}
	own, err := invoicing.Rebill(op, c, said)
	return append(rebilled, own), err
}

var errNoReasonForStart = fault.Invalid("reason", lang.T("開始日を変えるときは、お客さまに伝える理由を書いてください。"))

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
	switch {
	case !billing.IsSupplyPoint(a.SupplyPoint):
		return fault.Invalid("supply_point", lang.T("供給地点特定番号を調べて、入力してください。"))
	case a.StartOn > op.Today.Anniversary() || !f.EndOn.IsZero() && (a.StartOn >= f.EndOn || f.EndOn >= a.StartOn.Anniversary()):
		return fault.Invalid("start", lang.T("開始日は1年以内にしてください。臨時電力では、終了日より前で、期間が1年未満になる日です。"))
	case a.StartOn != f.StartOn && a.Reason == "":
		return errNoReasonForStart
	case r.IsException && a.Reason == "":
		return fault.Invalid("reason", lang.T("原則と異なるお申込みです。認める理由を書いてください。"))
	case a.StartOn < op.Today:
		if err := changes.CheckReachesBack(op, "start", a.StartOn); err != nil {
			return err
		}
	}
	return f.CheckArea()
}

// checkStillWanted refuses a contract on prices that the applicant has not accepted, or one that they may have cooled off.
func checkStillWanted(op *usecase.Op, r *requests.Request, f Form) error {
	changed, err := f.unaccepted(op, r)
	if err != nil {
		return err
	}
	if changed != "" {
		return fault.Conflict(lang.T("この開始日の料金か約款は、申込者が同意したものと異なります。「開始日を提案する」で知らせ、新しい重要事項への同意を待ってください。"))
	}
	notice, err := noticeAgainst(op, r)
	if err != nil || notice == "" || !f.CoolingOff(op).Applies() {
		return err
	}
	return fault.Conflict(lang.F("同じ名前かメールアドレスで、クーリング・オフの通知（%s）が届いています。先に、そちらを処理してください。", notice))
}

func (a Acceptance) words(r *requests.Request, f Form) lang.Text {
	said := lang.F("ご契約が成立しました。%sから電気をお届けします。契約書面をご確認ください。", display.Date(a.StartOn))
	switch {
	case a.StartOn != f.StartOn:
		return lang.Sentences(said, lang.F("開始日を変更した理由：%s", a.Reason))
	case r.IsException:
		return lang.Sentences(said, lang.F("例外を認めた理由：%s", a.Reason))
	}
	return said
}

// form stores the customer, if they are new, and the contract.
func (a Acceptance) form(op *usecase.Op, r *requests.Request, f Form) (*contracts.Contract, error) {
	row := f.contract()
	row.ReadingDay, row.FormedOn = max(1, a.ReadingDay), op.Today
	if f.Channel.IsSolicited() {
		row.Salesperson = cmp.Or(a.Salesperson, f.Salesperson, op.Actor.Name)
	}
	if err := contracts.CheckPointFree(op, row); err != nil {
		return nil, err
	}
	sized, err := f.Sized(op)
	if err != nil {
		return nil, err
	}
	main, err := f.main(op)
	if err != nil {
		return nil, err
	}
	if main != nil {
		row.MainContractID, row.MainPlan, row.OtherVoltage = db.Ref(main.ID), main.On(a.StartOn).Plan, f.OtherVoltage
	}
	if row.CustomerID, err = holder(op, r, f); err != nil {
		return nil, err
	}
	first := contracts.State{Service: sized.Service, Payment: f.Payment, Paper: f.Paper, Working: sized.Working}
	c, err := contracts.Open(op, row, first, contracts.ReasonStart)
	if err != nil {
		return nil, err
	}
	return c, tie(op, r, c)
}

func (f *Form) contract() db.Contract {
	row := db.Contract{
		SupplyPoint:        f.SupplyPoint,
		SiteName:           f.SiteName,
		PostalCode:         f.PostalCode,
		Address:            f.Address,
		ReadingDay:         1,
		StartOn:            f.StartOn,
		EndOn:              f.EndOn,
		Channel:            string(f.Channel),
		DocumentReceivedOn: f.ReceivedOn,
	}
	if !f.EndOn.IsZero() {
		row.EndReason = contracts.EndTemporary
	}
	return row
}

// tie puts an application and its documents on its contract's account.
func tie(op *usecase.Op, r *requests.Request, c *contracts.Contract) error {
	r.CustomerID, r.ContractID, r.EffectiveOn = db.Ref(c.CustomerID), db.Ref(c.ID), c.StartOn
	return op.Q.ShelveDocuments(op, db.Ref(r.ID), r.CustomerID)
}

// holder returns the id of the application's customer, whose documents from now on come as it says.
func holder(op *usecase.Op, r *requests.Request, f Form) (int64, error) {
	if r.CustomerID == 0 {
		return addCustomer(op, f)
	}
	customer, err := op.Q.Customer(op, r.CustomerID.ID())
	if err != nil {
		return 0, err
	}
	customer.ByPost = !f.Electronic
	return customer.ID, customers.Save(op, customer)
}

func addCustomer(op *usecase.Op, f Form) (int64, error) {
	site := customers.Address{PostalCode: f.PostalCode, Line: f.Address}
	now, movesLater := site, f.PostUntilStart.Line != "" && f.StartOn > op.Today
	if movesLater {
		now = f.PostUntilStart
	}
	f.Customer.PostalCode, f.Customer.Address, f.Customer.ByPost = now.PostalCode, now.Line, !f.Electronic
	customer, err := customers.Add(op, f.Customer)
	if err != nil {
		return 0, err
	}
	if movesLater {
		if err := customers.ForwardPost(op, customer.ID, site, f.StartOn); err != nil {
			return 0, err
		}
	}
	if customer.Email == "" {
		return customer.ID, nil
	}
	return customer.ID, auth.InviteOwner(op, customer)
}

// confirm sends the contract's documents, and sets its way of paying going.
func confirm(op *usecase.Op, r *requests.Request, c *contracts.Contract, f Form, said lang.Text) error {
	if _, err := documents.IssueFor(op, c, r.ID, documents.Contract()); err != nil {
		return err
	}
	enclosed, err := latestDocuments(op, r, 2) // the important matters as they were accepted, and the contract document
	if err != nil {
		return err
	}
	mandateForm, err := setUpPayment(op, c, f)
	if err != nil {
		return err
	}
	delivery := changes.ContractDelivery(c, append(enclosed, mandateForm...)...)
	delivery.OnPaper = delivery.OnPaper && !f.SaleByMail
	r.Enclose(delivery)
	if err := r.Move(op, requests.Done, said); err != nil {
		return err
	}
	if err := changes.FollowMain(op, c); err != nil {
		return err
	}
	if !f.Channel.IsSolicited() || documents.NamesRepresentative(op, f.Plan(op)) {
		return nil
	}
	return requests.AddTask(op, requests.New{
		CustomerID: c.CustomerID,
		ContractID: c.ID,
		Subject:    requests.Subject(changes.RepresentativeSubject, c.ID),
		Next:       lang.T("設定に代表者（representative）がないため、契約書面に代表者名がありません。設定してから、契約書面を再交付してください。"),
	})
}

// setUpPayment returns the id of a debit's mandate form, for a customer who gets their documents by post.
func setUpPayment(op *usecase.Op, c *contracts.Contract, f Form) ([]int64, error) {
	if f.Payment != billing.Debit || c.Ended(op.Today) {
		return nil, receivables.ReviewMandate(op, c.ID)
	}
	mandate, err := payments.RegisterAccount(op, c.ID, f.Account)
	if err != nil {
		return nil, err
	}
	return latestDocuments(op, mandate, 1)
}

func latestDocuments(op *usecase.Op, r *requests.Request, count int) (ids []int64, err error) {
	all, err := op.Q.RequestDocuments(op, db.Ref(r.ID))
	for _, document := range all[max(0, len(all)-count):] {
		ids = append(ids, document.ID)
	}
	return ids, err
}
