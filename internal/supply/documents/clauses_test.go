package documents_test

import (
	"slices"
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/app/settings"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func TestEveryDocumentSaysThatItIsAnExcerptAndLinksItsTerms(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for plan, terms := range map[string]string{
		"lv-flat":       "low",
		"ehv30-power-a": "business",
		"hv-snow-a":     "option",
		"hv-night-b":    "option",
	} {
		document := mattersOf(app, supply(plan, 30))
		expect.Contains(t, plan, testapp.TextOf(document), "抜粋です", "承認していただきます")
		expect.Contains(t, plan,
			db.JSON(document), "/legal/terms-"+terms+"?version=", "/legal/rates-"+terms+"?version=")
	}
}

func TestEveryDocumentHasTheClausesThatAllTheTermsShare(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for _, plan := range billing.DefaultCatalog().Plans() {
		expect.Contains(t, plan.ID, matters(app, supply(plan.ID, 30)),
			"すぐに一般送配電事業者へ直接お知らせ", "工事をなさるときも、一般送配電事業者へ",
			"民法第548条の4", "契約期間の途中でも",
			"決めた日に供給を始められないときは、理由をお伝え",
			"一般送配電事業者がすでに使った費用",
			"終了したものを含め、お客さまのほかの契約の分も",
			"供給を停止され", "離島等供給",
			"災害時の特別措置", "被災した日の大きさまでの新しい契約",
			"代表者の交代を含みます")
	}
}

func TestAClauseOfSomeTermsStandsOnlyInTheirDocuments(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	plans := []string{"lv-standard-b", "hv-business", "ehv30-power-a", "hv-snow-a", "hv-night-b"}
	for clause, in := range map[string][]string{
		"お客さまの所有とし、お客さまの負担で":     {"hv-business", "ehv30-power-a", "hv-snow-a", "hv-night-b"},
		"付帯電灯以外の電灯はお使いになれません":    {"ehv30-power-a", "hv-snow-a", "hv-night-b"},
		"負荷設備を、ほかの契約で使うことはできません": {"hv-snow-a", "hv-night-b"},
		"上位または下位の電圧":             {"ehv30-power-a"},
		"前後2時間まで":                {"hv-night-b"},
		"登録をお願いしたあと2回目のご請求から":    {"lv-standard-b"},
		"口座振替かクレジットカードが原則":       {"lv-standard-b"},
	} {
		for _, plan := range plans {
			size := billing.DefaultCatalog().Plan(plan).SizeFor(100, billing.KW)
			expect.Equal(t, plan+" "+clause,
				strings.Contains(matters(app, supply(plan, size)), clause), slices.Contains(in, plan))
		}
	}
}

func TestTheCoolingOffNoticeSaysWhoPaysForTakingGoodsBack(t *testing.T) {
	t.Parallel()
	notice := documents.Document{Sections: []documents.Section{documents.CoolingOffRight(testapp.New(t).Op(), nil)}}
	expect.Contains(t, "notice", testapp.TextOf(notice), "商品の引取りや、権利の返還にかかる費用は、当社が負担")
}

func TestAReservesVoltageIsItsMainContracts(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	reserve := supply("ehv-reserve-line", 3000)
	reserve.Main = billing.DefaultCatalog().Plan("ehv60-power-a")
	expect.Contains(t, "a small one on 60 kV", matters(app, reserve), "電圧・周波数: 60,000 V（常時供給と同じ）")
	reserve.OtherVoltage = true
	expect.Contains(t, "at another", matters(app, reserve), "常時供給（60,000 V）とは異なる")
}

func TestAnIntermediaryHasItsOwnPlansAndLowVoltageIsDirect(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	party := func(name string) settings.Party { return settings.Party{Name: name} }
	through := func(plan string) string {
		_, name, _ := strings.Cut(matters(app, supply(plan, 30)), "取次業者\n名称: ")
		name, _, _ = strings.Cut(name, "\n")
		return name
	}
	app.Settings.Intermediary.Party = party("甲")
	expect.List(t, "with no list",
		[]string{through("lv-flat"), through("hv-business"), through("ehv30-power-a"), through("hv-snow-a")},
		"", "甲", "甲", "")

	app.Settings.Intermediaries = []settings.Intermediary{
		{Party: party("乙"), Classes: []string{"extra_high"}},
		{Party: party("丙"), Plans: []string{"ehv30-power-b", "lv-web"}},
	}
	expect.List(t, "by class and plan",
		[]string{through("ehv30-power-a"), through("ehv30-power-b"), through("lv-web"), through("lv-flat")},
		"乙", "丙", "丙", "")
}

func TestEachKindOfPlanStatesItsOwnConditionsOfUse(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for plan, conditions := range map[string][]string{
		"hv-snow-a":          {"使えない時間: 毎日 16:00-21:00", "連続する3か月"},
		"hv-night-b":         {"使えない時間: 毎日 07:00-23:00"},
		"hv-standby-a":       {"定期検査・補修の時期"},
		"hv-standby-b-small": {"定期検査・補修の時期"},
		"hv-reserve-line":    {"使用量に3%を加えて", "同じ日に終わります"},
	} {
		expect.Contains(t, plan, matters(app, supply(plan, 200)), conditions...)
	}
}

func TestTheExplanationBeforeAChangeDescribesTheNewPlanAndSize(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-snow-a"})
	to := contracts.Sized{Service: billing.Service{Plan: "hv-power", Size: 300}}

	text := testapp.TextOf(written(app, c, documents.BeforeChange(c.On(app.Today()).Service, to, date("2027-04-01"))))

	expect.Contains(t, "the new",
		text, "料金プラン: "+billing.DefaultCatalog().Plan("hv-power").Name+"\n", "契約電力: 300 kW")
	expect.Lacks(t, "the old plan's hours", text, "使えない時間")
}
