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
	DeferMeans    = lang.T("災害の前月分から翌々月分までの支払期日を、それぞれ1か月延ばします。", "The bills from the month before the disaster to the second month after each fall due a month later.")
	NoUseMeans    = lang.T("被災のときから続けて電気をまったく使わなかった日について、基本料金を1日4%ずつ割り引きます。", "4% comes off the basic charge for each day of unbroken non-use from the disaster on.")
	UnusableMeans = lang.T("使えなくなった設備の分の基本料金を、使えない間は免除します。", "No basic charge is due for equipment while the disaster keeps it out of use.")
	WorksMeans    = lang.T("同じ大きさまでの再契約、復旧のための臨時電力、引込線や計量器の最初の移設について、工事費をいただきません。",
		"There are no construction costs for a new contract up to the old size, temporary supply for rebuilding, or a first move of the service line or meter.")
)

// Measures explains the four measures.
func Measures() ui.Node {
	return ui.Card(lang.T("4つの措置", "The four measures"), ui.Facts(ui.Is(relief.DeferName, DeferMeans), ui.Is(relief.NoUseName, NoUseMeans), ui.Is(relief.UnusableName, UnusableMeans), ui.Is(relief.WorksName, WorksMeans)),
		ui.Small(lang.T("割引と免除は、災害の月の6か月後の月末までです。", "The discounts and waivers run to the end of the sixth month after the disaster's.")))
}

// DisasterFacts gives a disaster's day, and its areas by deadline.
func DisasterFacts(d *relief.Disaster) ui.Node {
	facts := []ui.Fact{ui.Is(lang.T("発生日", "Date"), display.Date(d.OccurredOn)), ui.Is(lang.T("区分", "Kind"), relief.KindName(d.Kind))}
	byDeadline := map[billing.Date][]lang.Text{}
	for _, area := range d.Areas {
		deadline := d.Deadline(area.Municipality)
		byDeadline[deadline] = append(byDeadline[deadline], lang.Same(places.Name(area.Municipality)))
	}
	for _, deadline := range slices.Sorted(maps.Keys(byDeadline)) {
		facts = append(facts, ui.Is(lang.F("%sまで受付の地域", "Apply by %s in", display.Date(deadline)), lang.List(byDeadline[deadline]...)))
	}
	return ui.Facts(facts...)
}
