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
		return ui.Badge(ui.Plain, lang.T("終了"))
	case c.StartOn > today:
		return ui.Badge(ui.Info, lang.T("開始前"))
	case !c.EndOn.IsZero():
		return ui.Badge(ui.Warn, lang.F("%sに終了", display.Date(c.EndOn)))
	}
	return ui.Badge(ui.Good, lang.T("ご利用中"))
}

// ContractFacts is what a contract says today.
func ContractFacts(c *contracts.Contract, today billing.Date) ui.Node {
	on := c.Clamp(today)
	plan, state, live := c.PlanOn(on), c.On(on), !c.Ended(today)
	return ui.Facts(ui.Is(lang.T("状態"), ContractState(c, today)), ui.Is(lang.T("ご使用場所"), lang.Same(strings.TrimSpace(c.PostalCode+" "+c.Address))),
		ui.Is(lang.T("供給地点特定番号"), display.SupplyPoint(c.SupplyPoint)), ui.Is(lang.T("プラン"), ui.A("/plans/"+url.PathEscape(plan.ID), display.Plan(plan))),
		ui.Is(display.SizeLabel(plan.Unit), display.ServiceSize(state.Service, plan.Unit), ui.Note(c.Working(on))),
		ui.Is(lang.T("異電圧の補正"), lang.F("%d%%を加算", billing.OtherVoltagePercent)).When(c.OtherVoltage),
		ui.Is(lang.T("contract details|供給開始日"), display.Date(c.StartOn)).When(!c.NeverSupplies()),
		ui.Is(lang.T("contract details|終了日"), lang.List(display.Date(c.EndOn), changes.EndReason(c.EndReason))).When(!c.EndOn.IsZero() && !c.NeverSupplies()),
		ui.Is(lang.T("契約期間"), lang.F("%sまで（1年ごとに自動更新）", display.Date(c.TermEnd(today)))).When(c.EndOn.IsZero()),
		ui.Is(lang.T("次の検針日"), display.Date(c.Cycle().NextReadingDay(on))).When(live),
		ui.Is(lang.T("お支払い方法"), display.Payment(state.Payment)), ui.Is(lang.T("紙の請求書"), display.YesNo(state.Paper)),
		ui.Is(lang.T("最低使用期間"), display.SnowPeriod(billing.Snow{MinimumFrom: state.SnowFrom}.First())).When(plan.Kind == billing.KindSnow),
		ui.Is(lang.T("使えない時間"), lang.Same(c.ForbiddenHours(on).String())).When(!plan.OffHours.IsZero()),
		ui.Is(lang.T("賦課金の減免"), lang.Same(fmt.Sprint(c.SurchargeRelief, "%"))).When(c.SurchargeRelief > 0),
		ui.Is(lang.T("債権の譲渡先"), lang.Same(c.AssignedTo)))
}

// ContractHistory lists a contract's changes, booked ones included, newest first.
func ContractHistory(c *contracts.Contract) ui.Node {
	table := ui.NewTable(lang.T("契約の履歴"), ui.Col(lang.T("contract details|適用日")), ui.Col(lang.T("contract details|内容")))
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
		add(change.Reason == contracts.ReasonFailure, lang.T("お引き落としができなかったため"))
		add(change.Paper != "", lang.F("紙の請求書：%s", display.YesNo(change.Paper == contracts.PaperYes)))
		add(change.SnowFrom != 0, display.SnowPeriod(time.Month(change.SnowFrom)))
		table.Add(ui.NoWrap(display.Date(change.EffectiveOn)), ui.Nodes{lang.List(words...), ui.Note(change.WorkingText)})
	}
	return table
}
