package documents_test

import (
	"slices"
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/text/display"
	"mypage/lang"
)

// These tests read each plan's contract document as a customer would, and then ask the server.

// signed is a contract from 1 December 2026 with its document.
type signed struct {
	*contracts.Contract
	app  *testapp.App
	plan *billing.Plan
	text string
}

// forEveryPlan signs each plan in a database of their own, as tests move the clock.
func forEveryPlan(t *testing.T) (*testapp.App, []signed) {
	t.Helper()
	t.Parallel()
	app := testapp.New(t)
	var all []signed
	for _, plan := range billing.DefaultCatalog().Plans() {
		site := testapp.Site{
			Plan:    plan.ID,
			Size:    max(plan.MinSize, plan.SizeFor(60, billing.KW)),
			Start:   "2026-12-01",
			Payment: billing.Debit,
		}
		if plan.Temporary {
			site.End = "2027-10-01"
		}
		if plan.Kind == billing.KindReserve {
			site.Contract.MainPlan = map[billing.Class]string{
				billing.High:      "hv-power",
				billing.ExtraHigh: "ehv30-business-a",
			}[plan.Class]
		}
		c := app.AddSite(site)
		all = append(all, signed{
			Contract: c,
			app:      app,
			plan:     plan,
			text:     testapp.TextOf(written(app, c, documents.Contract())),
		})
	}
	return app, all
}

func (s signed) says(words string) bool { return strings.Contains(s.text, words) }

// allows reports whether billing staff could do something on the account.
func (s signed) allows(act func(*usecase.Op) error) bool {
	err := s.app.Preview(testapp.AsStaff(access.Billing, s.Contract), act)
	if fault.As(err) == nil {
		testapp.Must(s.app.T, err)
	}
	return err == nil
}

func TestEveryPlansDocumentStatesTheLockThatTheServerHolds(t *testing.T) {
	app, all := forEveryPlan(t)
	for _, s := range all {
		var days []string
		for _, o := range changes.Options(app.Op(), s.Contract) {
			if o.Refusal.IsZero() {
				days = append(days, o.Earliest.String())
			}
		}
		days = slices.Compact(days)
		switch {
		case s.says("契約期間が終わるまで変更できません") && len(days) > 0:
			expect.List(t, s.plan.ID, days, "2027-04-01")
		case s.says("次の検針日から変更できます"):
			expect.List(t, s.plan.ID, days, "2027-01-01")
		default:
			expect.Contains(t, s.plan.ID, s.text, "変更できません")
			expect.List(t, s.plan.ID, days)
		}
		expect.Equal(t, s.plan.ID+": no way back", s.says("他のプランに移ると戻れません"), s.plan.Closed)
	}
}

func TestEveryPlansDocumentListsTheGroundsAndPenaltiesThatTheServerTakes(t *testing.T) {
	app, all := forEveryPlan(t)
	for _, s := range all {
		warns := s.allows(func(op *usecase.Op) error { return changes.Warn(op, s.ID, billing.GroundLighting, "照明") })
		expect.Equal(t, s.plan.ID+": lighting", s.says("付帯電灯以外の電灯を使い、警告を受けても"), warns)

		declines := s.allows(func(op *usecase.Op) error {
			notRenewing := changes.Termination{Ground: billing.GroundNotRenewed, Reason: "理由の説明"}
			_, err := changes.Terminate(op, s.ID, notRenewing)
			return err
		})
		expect.Equal(t, s.plan.ID+": no renewal", s.says("当社から更新しないとお知らせ"), declines)

		for evasion, line := range map[billing.Evasion]string{
			billing.EvasionTampering: "設備の改変などによる不正な使用\n",
			billing.EvasionEquipment: "契約にない設備での使用\n",
			billing.EvasionLighting:  "付帯電灯以外の電灯の使用\n",
		} {
			unwarned := s.allows(func(op *usecase.Op) error {
				_, err := invoicing.Raise(op, s.ID, invoicing.OneOff{
					Kind:      billing.LinePenalty,
					Yen:       1000,
					Evasion:   evasion,
					AppliedOn: app.Today(),
				})
				return err
			})
			expect.Equal(t, s.plan.ID+": a penalty with no warning for "+string(evasion), s.says(line), unwarned)
		}
	}
}

func TestEveryPlansDocumentStatesHowItsHoursSlipsAndSettlementWork(t *testing.T) {
	app, all := forEveryPlan(t)
	for _, s := range all {
		if hours := s.plan.OffHours; !hours.IsZero() {
			moved := s.Contract.Contract
			hours.Start = (hours.Start + 5) % billing.SlotsPerDay
			moved.OffHours = hours.String()
			farther := s.allows(func(op *usecase.Op) error { return changes.Configure(op, s.ID, moved) })
			expect.Equal(t, s.plan.ID+": a limit on moving the hours", s.says("前後2時間まで"), !farther)
		}

		estimate, err := changes.EstimateSettlement(app.Op(), s.Contract, date("2027-02-01"), 0)
		testapp.Must(t, err)
		expect.Equal(t, s.plan.ID+": settled as temporary supply",
			s.says("臨時電力の料金で計算し直した"), estimate.Priced)

		slips := testapp.MustCall(app, testapp.AsHolder(s.Contract), func(op *usecase.Op) (*requests.Request, error) {
			return payments.ChooseSlip(op, s.ID, payments.SlipChoice{Warned: true, Reason: "規程"})
		})
		expect.Equal(t, s.plan.ID+": slips wait for staff", s.says("当社が了承した場合に限ります"), slips.Undecided())
		expect.Equal(t, s.plan.ID+": slips change the plan",
			s.says("割引のないプランに移ります"), app.Reload(s.Contract).On(date("2027-01-01")).Plan != s.plan.ID)
	}
}

func TestEveryPlansDocumentHasThePricesAndTheGraceOfItsFirstBill(t *testing.T) {
	app, all := forEveryPlan(t)
	for _, s := range all {
		app.MeterMonth(s.Contract, "2026-12", 400)
		app.Do(0, func(op *usecase.Op) error { return changes.DropMandates(op, s.Contract, lang.Text{}) })
	}
	app.SetDay("2027-01-05")
	app.Run("2026-12")
	for _, s := range all {
		bill := app.Bill(s.Contract, "2026-12")
		stated := 0
		for _, line := range bill.Priced.Lines {
			if line.Kind == billing.LineEnergy && s.plan.Kind != billing.KindReserve && line.UnitPrice.IsPositive() {
				expect.Contains(t, s.plan.ID+": a price of the bill", s.text, display.Price(line.UnitPrice).JA)
				stated++
			}
		}
		expect.Equal(t, s.plan.ID+": has prices to compare", stated > 0, s.plan.Kind != billing.KindReserve)

		app.SetDay((bill.DueOn + 1).String())
		atOnce := s.allows(func(op *usecase.Op) error {
			_, err := changes.GiveTerminationNotice(op, s.ID)
			return err
		})
		expect.Equal(t, s.plan.ID+": 20 days of grace", s.says("支払期日から20日を過ぎても"), !atOnce)
	}
}
