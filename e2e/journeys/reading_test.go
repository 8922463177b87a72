package journeys

import (
	"encoding/xml"
	"testing"

	"mypage/billing"
	"mypage/internal/demo"
	"mypage/internal/testapp"
	"mypage/internal/text/display"
)

func TestReadingABillAndDrillingIntoUsage(t *testing.T) {
	p := open(t)
	bill := p.Bill(p.Of("home")[0], "2026-11")
	u := p.As("home").See("To pay", display.Yen(bill.Total).EN, "At this pace")
	u.Press("Bills", "November 2026").See("Basic charge", "Of which consumption tax", display.Yen(bill.Tax).EN)
	u.Press("Why did it change?").See("The largest cause", "Against last year")
	u.Press("November 2026", display.KWh(bill.Kwh).EN).See("Beside the bill", "When you use it")
	u.Press("See the figures", "Tue 10 Nov").See("Tue 10 Nov 2026")
	u.Press("Week", "Earlier", "Month", "Year").See("Last year, per day")
	u.Press("日本語").See("使用量").Press("ログアウト").See("ログアウトしました")
}

func TestOneCustomerCannotOpenAnothers(t *testing.T) {
	p := open(t)
	other := p.Of("paper")[0]
	u := p.As("home")
	u.Visit("/bills/", p.Bill(other, "2026-11").Number).See("Page not found").SeeNo("架空 一郎")
	u.Visit("/contracts/", other.ID, "/usage").See("Page not found")
	u.Visit("/staff").See("Sign in").SeeNo("Work queue")
}

func TestPublicPagesAndEveryPersona(t *testing.T) {
	p := open(t)
	u := p.Visitor().Visit("/plans").Press("High voltage", "Low voltage", "Web Discount").See("including tax")
	u.Visit("/prices").Press("November 2026").See("made up").Visit("/disasters").See("架空の大雨", "富良野市")
	for _, persona := range demo.Personas() {
		u.Visit("/demo").Press("Enter as " + persona.Name).See("Sign out")
	}
	u.Visit("/demo/mail").See("example.com")
}

func TestReportsAndDownloads(t *testing.T) {
	p := open(t)
	u := p.As("home").Press("Usage", "Forecast").See("Cost so far", "Likely total").
		Press("Set the budget").
		Fill("budget", "１,０００").Press("Save").See("Likely to be passed")
	p.GoTo("2026-12-21")
	p.GoTo("2026-12-22")
	equal(t, "alerts", p.Notices(p.Of("home")[0], "pass your budget"), 1)
	u.SignIn("home").
		Press("Usage", "Best plan").See("would have saved you", "1 Apr 2027").
		Press("Yearly report").See("Fiscal year 2026", "kg").
		Press("June 2026").See("Report for")

	u.Visit("/usage/export").Fill("from", "2026/11/1", "to", "令和8年11月30日")
	for _, resolution := range []string{"half-hour", "day"} {
		for _, format := range []string{"csv", "xlsx"} {
			file := u.Fill("resolution", resolution, "format", format).Download("Download")
			report := p.Import("readings", string(file))
			days := [3]int{report.Added, report.Corrected, report.Unchanged}
			equal(t, resolution+" "+format+" read back", days, [3]int{0, 0, 30})
		}
	}
	var feed struct {
		Values []int64 `xml:"entry>content>IntervalBlock>IntervalReading>value"`
	}
	testapp.Must(t, xml.Unmarshal(u.Fill("resolution", "month", "format", "xml").Download("Download"), &feed))
	equal(t, "Green Button's month", billing.Wh(feed.Values[0]).RoundKWh(), p.Bill(p.Of("home")[0], "2026-11").Kwh)

	u.SignIn("cooling").
		Press("Usage").See("No readings have arrived").
		Press("Forecast").See("no forecast").
		Press("Best plan").See("after the first")
}

func TestBusinessReports(t *testing.T) {
	p := open(t)
	u := p.As("factory").Press("See all sites").See("石狩工場", "本社の予備線").
		Press("石狩工場", "Demand").See("Your size is set by", "Power factor")
	u.Press("Site:", "駐車場の融雪").See("Use outside your contracted hours")
	u.SignIn("mill").Press("Usage", "Demand").See("Watch out for an excess charge")
	u.SignIn("support").
		Press("More", "Use outside contracted hours").See("駐車場の融雪").
		Press("Warn").
		Next("words", "16時には止めてください。").
		Press("Confirm").See("That is recorded")
}
