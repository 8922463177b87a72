package staff

import (
	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/places"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type contractSettingsForm struct {
	SiteName           string        `form:"site_name" validate:"omitempty,max=60"`
	Municipality       string        `form:"municipality"`
	DocumentReceivedOn billing.Date  `form:"received"`
	RemedialOn         billing.Date  `form:"remedial"`
	OffHours           string        `form:"off_hours" validate:"omitempty,max=11"`
	OffHoursOn         billing.Date  `form:"off_hours_on"`
	OtherVoltage       bool          `form:"other_voltage" validate:"required"`
	SnowDetector       bool          `form:"detector"`
	SurchargeRelief    int64         `form:"relief" validate:"omitempty,min=0,max=100"`
	FirstBillMonth     billing.Month `form:"first_bill_month"`
	AssignedTo         string        `form:"assigned" validate:"omitempty,max=100"`
}

func contractSettings(c *page.Context, contract *contracts.Contract) error {
	in := settingsOf(contract)
	return accountJourney{
		Title:   lang.T("契約の設定"),
		Lead:    lang.Same(contract.Address),
		Answers: &in,
		Fields:  in.fields(changes.SettingsOpenOn(contract, c.Op.Actor, c.Op.Today)),
		Act:     func(op *usecase.Op) error { return changes.Configure(op, contract.ID, in.over(contract.Contract)) },
	}.Run(c)
}

// settingsOf fills in every answer, so that a setting which is not offered stays as it is.
func settingsOf(contract *contracts.Contract) contractSettingsForm {
	return contractSettingsForm{
		SiteName:           contract.SiteName,
		Municipality:       contract.Municipality,
		DocumentReceivedOn: contract.DocumentReceivedOn,
		RemedialOn:         contract.RemedialOn,
		OffHours:           contract.OffHours,
		OffHoursOn:         contract.OffHoursOn,
		OtherVoltage:       contract.OtherVoltage,
		SnowDetector:       contract.SnowDetector,
		SurchargeRelief:    contract.SurchargeRelief,
		FirstBillMonth:     contract.FirstBillMonth,
		AssignedTo:         contract.AssignedTo,
	}
}

// over returns a contract with the answers in place of its own settings.
func (in *contractSettingsForm) over(contract db.Contract) db.Contract {
	contract.SiteName = in.SiteName
	contract.Municipality = in.Municipality
	contract.DocumentReceivedOn = in.DocumentReceivedOn
	contract.RemedialOn = in.RemedialOn
	contract.OffHours = in.OffHours
	contract.OffHoursOn = in.OffHoursOn
	contract.OtherVoltage = in.OtherVoltage
	contract.SnowDetector = in.SnowDetector
	contract.SurchargeRelief = in.SurchargeRelief
	contract.FirstBillMonth = in.FirstBillMonth
	contract.AssignedTo = in.AssignedTo
	return contract
}

func (in *contractSettingsForm) fields(open changes.OpenSettings) []*form.Field {
	hasOffHours := !open.StandardOffHours.IsZero()
	noOrYes := form.Each([]bool{false, true}, display.YesNo)
	return []*form.Field{
		form.Text(&in.SiteName, lang.T("staff form|場所の呼び名")),
		form.One(&in.Municipality, lang.T("市区町村"), municipalityOptions()...),
		form.Date(&in.DocumentReceivedOn, lang.T("書面の受領日")).
			Hint(lang.T("クーリング・オフの8日間は、この日から数えます。")),
		form.Date(&in.RemedialOn, lang.T("再交付書面を説明した日")).
			Hint(lang.T("不実告知や威迫があったとき。8日間が改めて始まります。")),
		form.Text(&in.OffHours, lang.T("使えない時間")).
			Hint(lang.Same(open.StandardOffHours.String())).
			When(hasOffHours),
		form.Date(&in.OffHoursOn, lang.T("その時間帯に変わる日")).
			Hint(lang.T("空欄なら、今日からです。")).
			When(hasOffHours),
		form.One(&in.OtherVoltage, lang.T("staff form|常時供給と異なる電圧"), noOrYes...).
			OrOmitted().
			Hint(lang.F("異なるときは、契約電力と使用量に%d%%を加えます。", billing.OtherVoltagePercent)).
			When(open.OtherVoltage),
		form.Tick(&in.SnowDetector, lang.T("検知制御装置あり")).When(open.SnowDetector),
		form.Int(&in.SurchargeRelief, lang.T("賦課金の減免率")).In(lang.Same("%")).When(open.SurchargeRelief),
		form.Month(&in.FirstBillMonth, lang.T("初回料金月")).
			Hint(lang.T("これより前の月は、ほかのシステムで請求済みとします。")).
			When(open.FirstBillMonth),
		form.Text(&in.AssignedTo, lang.T("staff form|債権の譲渡先")).When(open.AssignedTo),
	}
}

func municipalityOptions() (options []form.Option[string]) {
	for _, municipality := range places.All() {
		options = append(options, form.Is(municipality.Code, lang.Same(municipality.Name)))
	}
	return options
}
