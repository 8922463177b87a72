package changes

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/customer/requests"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/internal/text/display"
	"mypage/lang"
)

const howToPay = "お支払いは、それぞれのご請求の払込票でお願いします。払込票は、マイページの「ご請求」からも印刷できます。行き違いでお支払い済みのときは、ご容赦ください。"

var errNoArrears = fault.Conflict(lang.T(
	"解約できるほど遅れている請求はありません（選択約款のプランは、支払期日から20日を過ぎてからです）。",
))

// GiveTerminationNotice names the bills for which the contract may be terminated once the notice has run.
func GiveTerminationNotice(op *usecase.Op, contractID int64) (*requests.Request, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return nil, err
	}
	c, err := contracts.ToChange(op, contractID)
	if err != nil {
		return nil, err
	}
	arrears, err := receivables.TerminableArrears(op, c)
	if err != nil {
		return nil, err
	}
	if len(arrears) == 0 {
		return nil, errNoArrears
	}
	facts, err := arrearsFacts(op, arrears)
	if err != nil {
		return nil, err
	}

	terminableOn := notices.TerminableFrom(op.Today)
	n := newRequest(c, requests.Termination, terminableOn, asked{}, facts...)
	n.State = requests.Waiting
	n.Quiet = true
	n.Next = demandPayment(c, arrears, terminableOn-1)
	r, err := requests.Add(op, n)
	if err != nil {
		return nil, err
	}
	for _, arrear := range arrears {
		if err := op.Q.AddNamedBill(op, r.ID, arrear.Bill.ID, arrear.LastDue()); err != nil {
			return nil, fmt.Errorf("name bill %s in the notice: %w", arrear.Bill.Number, err)
		}
	}

	document := documents.Notice(lang.T("解約予告書"), rowsOf(facts), howToPay)
	if err := enclose(op, r, c, notices.ForArrears, document); err != nil {
		return nil, err
	}
	if err := r.Acknowledge(op, n.Next); err != nil {
		return nil, err
	}
	return r, nil
}

// arrearsFacts gives the total, and then each bill.
func arrearsFacts(op *usecase.Op, arrears receivables.Arrears) ([]requests.Fact, error) {
	facts := []requests.Fact{requests.Is(lang.T("お支払いが遅れている額"), display.Yen(arrears.Yen()))}
	for _, arrear := range arrears {
		billed, err := contracts.ByID(op, arrear.Bill.ContractID)
		if err != nil {
			return nil, err
		}
		details := lang.F("%s（%s）、%s、支払期日 %s",
			receivables.Title(arrear.Bill),
			billed.Label(),
			display.Yen(arrear.Dues.Total()),
			display.Date(arrear.LastDue()),
		)
		facts = append(facts, requests.Is(lang.F("請求 %s", arrear.Bill.Number), details))
	}
	return facts, nil
}

func demandPayment(c *contracts.Contract, arrears receivables.Arrears, lastDay billing.Date) lang.Text {
	var numbers []lang.Text
	for _, arrear := range arrears {
		numbers = append(numbers, lang.Same(arrear.Bill.Number))
	}
	return lang.Sentences(
		lang.F("%sのお支払いを確認できていません（請求番号 %s）。", display.Yen(arrears.Yen()), lang.List(numbers...)),
		lang.F("%sまでにお支払いがないときは、%sの電気のご契約を解約することがあります。",
			display.Date(lastDay), c.Label()),
		lang.F("このお知らせの発送が遅れたときは、発送の翌日から%d日間お待ちします。", billing.TerminationNoticeDays),
		lang.T("これらのご請求のお支払いがあれば、予告は取り消します。お支払いが難しいときは、ご相談ください。"),
	)
}

// closeNotice refuses a termination for arrears unless a notice has been sent and has run,
// with a bill of it still unpaid.
func closeNotice(op *usecase.Op, c *contracts.Contract) error {
	notice, err := requests.About(op, requests.Subject(requests.Termination, c.ID))
	if err != nil {
		return err
	}
	if notice == nil {
		return whyNoNotice(op, c)
	}
	unpaid, err := receivables.NamedArrears(op, c, notice.Request)
	if err != nil {
		return err
	}
	if len(unpaid) == 0 {
		return fault.Conflict(lang.T(
			"予告した請求に、遅れているものはありません。ほかの請求には、新しい予告が必要です。",
		))
	}
	if err := checkNoticeHasRun(op, c, notice); err != nil {
		return err
	}
	return notice.MoveQuietly(op, requests.Done, lang.T("期日までにお支払いがありませんでした。"))
}

func checkNoticeHasRun(op *usecase.Op, c *contracts.Contract, notice *requests.Request) error {
	sentOn, err := notices.SentOn(op, c.ID, notices.ForArrears, notice.CreatedAt.Date())
	if err != nil {
		return err
	}
	if sentOn.IsZero() {
		return fault.Invalid("ground", lang.F(
			"予告がまだ発送されていません。%d日間は、発送から数えます。「郵送する書面」を確かめてください。",
			billing.TerminationNoticeDays,
		))
	}
	terminableOn := notices.TerminableFrom(sentOn)
	if op.Today < terminableOn {
		return fault.Invalid("ground", lang.F("予告の期間中です。%sから解約できます。", display.Date(terminableOn)))
	}
	return nil
}

func whyNoNotice(op *usecase.Op, c *contracts.Contract) error {
	arrears, err := receivables.TerminableArrears(op, c)
	if err != nil {
		return err
	}
	if len(arrears) == 0 {
		return errNoArrears
	}
	return fault.Invalid("ground", lang.T("先に、解約の予告を送ってください。"))
}
