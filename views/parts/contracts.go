package parts

import (
	"fmt"
	"net/url"
	"slices"
	"strings"
	"time"

	"mypage/billing"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/views/ui"
)

// ContractState is a contract's state as a badge.
func ContractState(c *contracts.Contract, today billing.Date) ui.Node {
	switch {
	case c.CooledOff() || c.NeverSupplies():
		return ui.Badge(ui.Plain, changes.EndReason(c.EndReason))
	case c.Ended(today):
		return ui.Badge(ui.Plain, lang.T("終了", "Ended"))
	case c.StartOn > today:
		return ui.Badge(ui.Info, lang.T("開始前", "Not yet started"))
	case !c.EndOn.IsZero():
		return ui.Badge(ui.Warn, lang.F("%sに終了", "Ends on %s", display.Date(c.EndOn)))
	}
	return ui.Badge(ui.Good, lang.T("ご利用中", "Active"))
}

// ContractFacts is what a contract says today.
func ContractFacts(c *contracts.Contract, today billing.Date) ui.Node {
	on := c.Clamp(today)
	plan, state, live := c.PlanOn(on), c.On(on), !c.Ended(today)
	return ui.Facts(ui.Is(lang.T("状態", "State"), ContractState(c, today)), ui.Is(lang.T("ご使用場所", "Site"), lang.Same(strings.TrimSpace(c.PostalCode+" "+c.Address))),
		ui.Is(lang.T("供給地点特定番号", "Supply point"), display.SupplyPoint(c.SupplyPoint)), ui.Is(lang.T("プラン", "Plan"), ui.A("/plans/"+url.PathEscape(plan.ID), display.Plan(plan))),
		ui.Is(display.SizeLabel(plan.Unit), display.ServiceSize(state.Service, plan.Unit), ui.Note(c.Working(on))),
		ui.Is(lang.T("異電圧の補正", "Correction for voltage"), lang.F("%d%%を加算", "%d%% is added", billing.OtherVoltagePercent)).When(c.OtherVoltage),
		ui.Is(lang.T("供給開始日", "Started"), display.Date(c.StartOn)).When(!c.NeverSupplies()),
		ui.Is(lang.T("終了日", "Ends"), lang.List(display.Date(c.EndOn), changes.EndReason(c.EndReason))).When(!c.EndOn.IsZero() && !c.NeverSupplies()),
		ui.Is(lang.T("契約期間", "Term"), lang.F("%sまで（1年ごとに自動更新）", "To %s, renewing yearly", display.Date(c.TermEnd(today)))).When(c.EndOn.IsZero()),
		ui.Is(lang.T("次の検針日", "Next reading"), display.Date(c.Cycle().NextReadingDay(on))).When(live),
		ui.Is(lang.T("お支払い方法", "Way of paying"), display.Payment(state.Payment)), ui.Is(lang.T("紙の請求書", "Paper statement"), display.YesNo(state.Paper)),
		ui.Is(lang.T("最低使用期間", "Minimum-use period"), display.SnowPeriod(billing.Snow{MinimumFrom: state.SnowFrom}.First())).When(plan.Kind == billing.KindSnow),
		ui.Is(lang.T("使えない時間", "Hours without power"), lang.Same(c.ForbiddenHours(on).String())).When(!plan.OffHours.IsZero()),
		ui.Is(lang.T("賦課金の減免", "Surcharge relief"), lang.Same(fmt.Sprint(c.SurchargeRelief, "%"))).When(c.SurchargeRelief > 0),
		ui.Is(lang.T("債権の譲渡先", "Collected by"), lang.Same(c.AssignedTo)))
}

// ContractHistory lists a contract's changes, booked ones included, newest first.
func ContractHistory(c *contracts.Contract) ui.Node {
	table := ui.NewTable(lang.T("契約の履歴", "Contract history"), ui.Col("適用日", "From"), ui.Col("内容", "Change"))
	for _, change := range slices.Backward(c.Changes) {
		plan := c.PlanOn(change.EffectiveOn)
		var words []lang.Text
		add := func(changed bool, text lang.Text) {
			if changed {
				words = append(words, text)
			}
		}
		add(change.Plan != "", display.Plan(plan))
		add(change.Size != 0 || change.Measured, display.ServiceSize(c.On(change.EffectiveOn).Service, plan.Unit))
		add(change.Payment != "", display.Payment(change.Payment))
		add(change.Reason == contracts.ReasonFailure, lang.T("お引き落としができなかったため", "after a failed collection"))
		add(change.Paper != "", lang.F("紙の請求書：%s", "paper statement: %s", display.YesNo(change.Paper == contracts.PaperValue(true))))
		add(change.SnowFrom != 0, display.SnowPeriod(time.Month(change.SnowFrom)))
		table.Add(ui.NoWrap(display.Date(change.EffectiveOn)), ui.Nodes{lang.List(words...), ui.Note(change.WorkingText)})
	}
	return table
}
