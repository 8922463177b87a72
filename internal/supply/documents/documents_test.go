package documents_test

import (
	"slices"
	"testing"

	"mypage/billing"
	"mypage/internal/app/settings"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

var date = testapp.Date

func supply(plan string, size int64) documents.Supply {
	return documents.Supply{
		Plan:    billing.DefaultCatalog().Plan(plan),
		Service: billing.Service{Plan: plan, Size: size},
		StartOn: date("2027-01-10"),
		Channel: billing.ChannelWeb,
	}
}

func mattersOf(app *testapp.App, s documents.Supply) documents.Document {
	app.T.Helper()
	document, err := documents.ImportantMatters(app.Op(), s)
	testapp.Must(app.T, err)
	return document
}

func matters(app *testapp.App, s documents.Supply) string { return testapp.TextOf(mattersOf(app, s)) }

func written(app *testapp.App, c *contracts.Contract, write documents.Write) documents.Document {
	app.T.Helper()
	about, err := documents.For(app.Op(), c)
	testapp.Must(app.T, err)
	document, err := write(about)
	testapp.Must(app.T, err)
	return document
}

func TestTheImportantMattersCoverWhatTheLawListsForEveryPlan(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for _, plan := range billing.DefaultCatalog().Plans() {
		expect.Contains(t, plan.ID, matters(app, supply(plan.ID, 30)),
			"きたあかり電力株式会社", "登録番号: A0000", "011-000-0000（平日 9:00–17:00）",
			"料金プラン: "+plan.Name, "適用の開始日: 2027年1月10日", "50 Hz",
			"料金（消費税込み）", "平均燃料価格", "この調整に上限はなく",
			"工事費", "3倍", "支払期日: ", "30分ごと", "敷地や建物に入る",
			"契約期間と更新", "お客さまからの変更・解約", "15日前までに", "責任の範囲", "他の小売電気事業者にお伝え")
	}
}

func TestTheImportantMattersGiveThePlansOwnPricesAndCosts(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	home, office := matters(app, supply("lv-standard-b", 30)), matters(app, supply("hv-business", 200))
	lowOnly := []string{
		"30 A", "572.10", "35.77", "45.78", "80,800", "0.173",
		"紙の請求書: 110円", "払込票: 420円", "解約金はありません",
	}
	highOnly := []string{
		"200 kW", "2,642.60", "23.29", "51,400", "12.24", "力率が85%",
		"年10%の延滞利息", "1.5倍", "臨時電力の料金で",
	}

	expect.Contains(t, "a home's", home, lowOnly...)
	expect.Lacks(t, "a home's", home, highOnly...)
	expect.Lacks(t, "a home's", home, "市場価格")
	expect.Contains(t, "an office's", office, highOnly...)
	expect.Lacks(t, "an office's", office, lowOnly...)
	expect.Lacks(t, "an office's", office, "紙の請求書: ")
}

func TestThePricesShownAreThoseInForceWhenSupplyStartsOrToday(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	home := supply("lv-standard-b", 30)
	home.StartOn = date("2026-10-31")
	expect.Contains(t, "a start that has passed", matters(app, home), "572.10")

	app.SetDay("2026-10-01")
	expect.Contains(t, "from 31 October", matters(app, home), "418")
	home.StartOn = date("2026-11-01")
	expect.Contains(t, "from 1 November", matters(app, home), "572.10")
}

func TestTheChargeForAnIdleMonthIsStatedWhereThePlanLowersIt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	const idle = "ご使用のない月の基本料金は、"

	expect.Contains(t, "a home", matters(app, supply("lv-standard-b", 30)), idle+"50%")
	expect.Contains(t, "standby", matters(app, supply("hv-standby-a", 200)), idle+"30%")
	expect.Lacks(t, "a reserve", matters(app, supply("hv-reserve-line", 200)), idle)
	expect.Lacks(t, "snow", matters(app, supply("hv-snow-a", 200)), idle)
}

func TestTheVoltageAndAMeasuredSizeAreStated(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	measured := supply("hv-business", 0)
	measured.Service.Measured = true

	expect.Contains(t, "a home", matters(app, supply("lv-standard-b", 30)), "100 V")
	expect.Contains(t, "motive power", matters(app, supply("lv-power", 10)), "三相200 V")
	expect.Contains(t, "extra-high voltage", matters(app, supply("ehv30-power-a", 3000)), "30,000 V")
	expect.Contains(t, "measured high voltage", matters(app, measured), "6,000 V", "前の11か月")
	expect.Lacks(t, "an agreed size", matters(app, supply("hv-business", 200)), "前の11か月")
}

func TestOnlyThePlansOwnWaysOfPayingAreNamed(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	const fallback = "割引のないプランに移ります"

	expect.Contains(t, "lv-web", matters(app, supply("lv-web", 30)), "方法: 口座振替、クレジットカード\n", fallback)
	expect.Contains(t, "high voltage", matters(app, supply("hv-business", 200)),
		"方法: 口座振替\n", "払込票は、特別の事情があり、当社が了承した場合に限ります", "請求書も紙で")
	expect.Lacks(t, "a standard plan", matters(app, supply("lv-standard-b", 30)), fallback)
}

func TestThePlansLockAndItsDaysOfGraceAreStated(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	const grace = "支払期日から20日を過ぎても"

	expect.Contains(t, "low voltage",
		matters(app, supply("lv-flat", 30)), "契約期間が終わるまで変更できません", "変更から1年")
	expect.Contains(t, "a locked plan",
		matters(app, supply("hv-power-tou", 200)), "契約期間が終わるまで変更できません", "1年の間は時間帯別")
	expect.Contains(t, "other high voltage", matters(app, supply("hv-power", 200)), "次の検針日から変更できます")
	expect.Contains(t, "option terms", matters(app, supply("hv-snow-a", 200)), grace)
	expect.Lacks(t, "business terms", matters(app, supply("hv-power", 200)), grace)
}

func TestTheTermIsStatedToItsLastDay(t *testing.T) {
	t.Parallel()
	fromApril, temporary := supply("lv-flat", 30), supply("hv-temp-business", 100)
	fromApril.StartOn, temporary.EndOn = date("2027-04-01"), date("2027-06-01")

	expect.Contains(t, "from January", documents.Term(supply("lv-flat", 30)).EN, "through 31 Mar 2027", "renews")
	expect.Contains(t, "from April", documents.Term(fromApril).EN, "through 31 Mar 2028")
	expect.Contains(t, "temporary", documents.Term(temporary).EN, "through 31 May 2027", "less than a year")
}

func TestAnIntermediaryIsNamedOnlyIfThereIsOne(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	expect.Lacks(t, "with none", matters(app, supply("hv-business", 200)), "取次業者")

	app.Settings.Intermediary.Party = settings.Party{
		Name:    "架空取次",
		Address: "架空市1",
		Phone:   "011-000-1111",
		Hours:   "平日",
	}

	expect.Contains(t, "with one",
		matters(app, supply("hv-business", 200)), "取次業者", "架空取次", "架空市1", "011-000-1111（平日）")
}

func TestTheRightToCoolOffIsFramedInRedForThoseWhoHaveIt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	framed := func(d documents.Document) bool {
		return slices.ContainsFunc(d.Sections, func(s documents.Section) bool { return s.Legal })
	}
	for _, c := range []struct {
		plan    string
		channel billing.Channel
		want    bool
	}{
		{plan: "lv-standard-b", channel: billing.ChannelDoor, want: true},
		{plan: "lv-standard-b", channel: billing.ChannelTelephone, want: true},
		{plan: "lv-standard-b", channel: billing.ChannelWeb},
		{plan: "hv-business", channel: billing.ChannelDoor},
	} {
		s := supply(c.plan, 30)
		s.Channel = c.channel
		contract := app.AddSite(testapp.Site{Plan: c.plan, Contract: db.Contract{Channel: string(c.channel)}})
		what := c.plan + " by " + string(c.channel)

		expect.Equal(t, what+": important matters", framed(mattersOf(app, s)), c.want)
		expect.Equal(t, what+": contract", framed(written(app, contract, documents.Contract())), c.want)
	}
	right := documents.Document{Sections: []documents.Section{documents.CoolingOffRight(app.Op(), nil)}}
	expect.Contains(t, "the notice",
		testapp.TextOf(right), "1日目として8日", "消印", "全額お返し", "送り先：〒060-0000")
}

func TestTheContractDocumentAndARenewalNameTheContractAndTheRetailer(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{
		Start: "2026-11-01",
		Contract: db.Contract{
			FormedOn:    date("2026-10-15"),
			SupplyPoint: "0199990000000000000777",
		},
	})
	customer := app.CustomerOf(c)
	term := billing.Span{From: date("2027-04-01"), To: date("2028-03-31")}

	contract := testapp.TextOf(written(app, c, documents.Contract()))
	renewal := testapp.TextOf(written(app, c, documents.Renewal(term)))

	for _, text := range []string{contract, renewal} {
		expect.Contains(t, "the document", text, customer.Name, customer.Number, c.Address,
			"契約年月日: 2026年10月15日", "0777\n", "きたあかり電力株式会社", "札幌市中央区架空町1丁目1番地")
	}
	expect.Contains(t, "the contract",
		contract, "お支払い方法: 払込票", "適用の開始日: 2026年11月1日", "2027年3月31日まで")
	expect.Contains(t, "the renewal", renewal, "更新日: 2027年4月1日", "2028年3月31日")
}

func TestADocumentIsKeptAsItWasIssued(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	issued := written(app, c, documents.Contract())
	app.Do(0, func(op *usecase.Op) error { return documents.Keep(op, c.CustomerID, 0, issued) })

	app.Settings.Retailer.Name = "改名した電力"

	expect.Equal(t, "document", app.Shelved(c, "Contract document"), testapp.TextOf(issued))
}

func TestTheMandateFormNeverHoldsTheWholeAccountNumber(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	form := testapp.TextOf(written(app, c, documents.MandateForm(testapp.SampleAccount(), "1", "R2612-00009")))

	expect.Contains(t, "form", form, "＿321\n", "金融機関コード: 9999", "R2612-00009", "委託者コード: 0000012345")
	expect.Lacks(t, "form", form, "4321")
}

func TestTheConfirmationOfAChangeShowsTheDayBeforeAndTheDayItself(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, on := app.AddSite(testapp.Site{}), date("2027-04-01")
	app.Do(0, func(op *usecase.Op) error {
		return c.Append(op, db.ContractChange{EffectiveOn: on, Plan: "lv-flat", Size: 40})
	})

	text := testapp.TextOf(written(app, c, documents.AfterChange(c.On(on-1).Service, on)))

	expect.Contains(t, "document",
		text, "変更前: スタンダードB、30 A", "変更後: 定額250プラン、40 A", "変更日: 2027年4月1日")
}

func TestTheFormulaIsStatedForAContractOlderThanItsConstants(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	old := supply("lv-standard-b", 30)
	old.StartOn = date("2016-04-01")

	expect.Contains(t, "document", matters(app, old), "80,800")
}
