package parts

import (
	"maps"
	"slices"

	"mypage/billing"
	"mypage/internal/procedure/relief"
	"mypage/internal/supply/places"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/views/ui"
)

// What each measure means.
var (
	DeferMeans    = lang.T("災害の前月分から翌々月分までの支払期日を、それぞれ1か月延ばします。")
	NoUseMeans    = lang.T("被災のときから続けて電気をまったく使わなかった日について、基本料金を1日4%ずつ割り引きます。")
	UnusableMeans = lang.T("使えなくなった設備の分の基本料金を、使えない間は免除します。")
	WorksMeans    = lang.T("同じ大きさまでの再契約、復旧のための臨時電力、引込線や計量器の最初の移設について、工事費をいただきません。")
)

// Measures explains the four measures.
func Measures() ui.Node {
	return ui.Card(lang.T("4つの措置"), ui.Facts(ui.Is(relief.DeferName, DeferMeans), ui.Is(relief.NoUseName, NoUseMeans), ui.Is(relief.UnusableName, UnusableMeans), ui.Is(relief.WorksName, WorksMeans)),
		ui.Small(lang.T("割引と免除は、災害の月の6か月後の月末までです。")))
}

// DisasterFacts gives a disaster's day, and its areas by deadline.
func DisasterFacts(d *relief.Disaster) ui.Node {
	facts := []ui.Fact{ui.Is(lang.T("発生日"), display.Date(d.OccurredOn)), ui.Is(lang.T("区分"), relief.KindName(d.Kind))}
	byDeadline := map[billing.Date][]lang.Text{}
	for _, area := range d.Areas {
		deadline := d.Deadline(area.Municipality)
		byDeadline[deadline] = append(byDeadline[deadline], lang.Same(places.Name(area.Municipality)))
	}
	for _, deadline := range slices.Sorted(maps.Keys(byDeadline)) {
		facts = append(facts, ui.Is(lang.F("%sまで受付の地域", display.Date(deadline)), lang.List(byDeadline[deadline]...)))
	}
	return ui.Facts(facts...)
}
