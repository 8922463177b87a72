package staff

import (
	"fmt"
	"slices"
	"strings"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/views/parts"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
)

// rebilling is the preview of an act that moves a first or last day.
type rebilling struct {
	all     []invoicing.Rebilled
	holders map[int64]string
	debits  atBank
}

func (r *rebilling) look(op *usecase.Op, all []invoicing.Rebilled) error {
	*r = rebilling{all: all, holders: map[int64]string{}}
	for _, done := range all {
		customer, err := op.Q.Customer(op, done.Contract.CustomerID)
		if err != nil {
			return err
		}
		r.holders[customer.ID] = customer.Name
		if err := r.debits.look(op, customer.ID); err != nil {
			return err
		}
	}
	return nil
}

func (r *rebilling) outcome() string {
	var text strings.Builder
	for _, done := range r.all {
		fmt.Fprint(&text, done.Contract.StartOn, done.Contract.EndOn, len(done.Held))
		for _, made := range done.Corrected {
			fmt.Fprint(&text, " corrected ", made.Old.Number, made.New.Total)
		}
		for _, bill := range slices.Concat(done.Voided, done.Issued) {
			fmt.Fprint(&text, " ", bill.Month, bill.Total)
		}
	}
	return text.String()
}

func (r *rebilling) review() ui.Node {
	return ui.Nodes{r.debits.warning(), parts.Rebilled(r.all, func(c *contracts.Contract) string { return r.holders[c.CustomerID] })}
}

// withRebilling is a journey on the account that previews the bills which it changes.
func withRebilling(c *page.Context, title, lead lang.Text, act func(*usecase.Op) ([]invoicing.Rebilled, error), fields ...*form.Field) form.Journey {
	var preview rebilling
	j := onAccount(c, title, lead, func(op *usecase.Op) error {
		rebilled, err := act(op)
		if err != nil {
			return err
		}
		return preview.look(op, rebilled)
	}, fields...)
	j.Act, j.Review = withOutcome(j.Act, preview.outcome), preview.review
	return j
}

func customersReason(to *string) *form.Field {
	return reasonField(to).Hint(lang.T("お客さまに伝わります。"))
}

func endsPreviousTick(to *bool) *form.Field {
	return form.Tick("neighbour", lang.T("前の方の契約を、この日に終了する"), to).Optional().
		Hint(lang.T("入居の連絡が遅れたときに。双方の請求を、発行・訂正します。"))
}

func moveStart(c *page.Context, contract *contracts.Contract) error {
	var to changes.NewDay
	lead := lang.F("%sは、%sに開始です。お客さまには、新しい契約書面をお届けします。", contract.Label(), display.Date(contract.StartOn))
	return withRebilling(c, lang.T("開始日の変更"), lead,
		func(op *usecase.Op) ([]invoicing.Rebilled, error) { return changes.MoveStart(op, contract.ID, to) },
		form.Date("on", lang.T("新しい開始日"), &to.On),
		customersReason(&to.Reason),
		endsPreviousTick(&to.WithNeighbour).When(c.Op.Actor.Has(access.Billing)),
	).Run(c)
}

func recordEnd(c *page.Context, contract *contracts.Contract) error {
	var to changes.NewDay
	lead := lang.F("%sの、遅れて連絡のあった終了を登録します。請求は、その前日までの分に改めます。", contract.Label())
	return withRebilling(c, lang.T("終了日の登録・訂正"), lead,
		func(op *usecase.Op) ([]invoicing.Rebilled, error) { return changes.RecordEnd(op, contract.ID, to) },
		form.Date("on", lang.T("application form|終了日"), &to.On).Hint(lang.T("供給しなかった最初の日。今日までの日付です。")),
		customersReason(&to.Reason),
		form.Tick("neighbour", lang.T("次の方の契約を、この日から始める"), &to.WithNeighbour).Optional(),
	).Run(c)
}

func callOff(c *page.Context, contract *contracts.Contract) error {
	var reason string
	lead := lang.T("当社の都合による取消です。お客さまのお申出なら、代理で「供給開始前に取り消す」を選んでください。")
	j := withRequest(c, lang.T("当社からの取消"), lead,
		func(op *usecase.Op) (*requests.Request, error) { return changes.CallOff(op, contract.ID, reason) },
		customersReason(&reason))
	j.Danger = true
	return j.Run(c)
}

func reissue(c *page.Context, contract *contracts.Contract) error {
	var reason string
	return onAccount(c, lang.T("契約書面の再交付"), lang.Same(contract.Label()),
		func(op *usecase.Op) error { return changes.Reissue(op, contract.ID, reason) },
		customersReason(&reason),
	).Run(c)
}
