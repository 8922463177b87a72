package e2e

import (
	"encoding/xml"
	"testing"

	"mypage/billing"
	"mypage/internal/demo"
	"mypage/internal/say"
	"mypage/internal/testapp"
)

func TestReadingABillAndDrillingIntoUsage(t *testing.T) {
	p := open(t)
	bill := p.Bill(p.Of("home")[0], "2026-11")
	for _, scripts := range []bool{true, false} {
		u := p.browser(scripts).signIn("home").see("To pay", say.Yen(bill.Total).EN, "At this pace")
		u.press("Bills", "November 2026").see("Basic charge", "Of which consumption tax", say.Yen(bill.Tax).EN)
		u.press("Why did it change?").see("The largest cause", "Against last year").press("November 2026", say.KWh(bill.Kwh).EN).see("Beside the bill", "When you use it")
		u.must(u.control("See the figures").Click())
		u.press("Tue 10 Nov").see("Tue 10 Nov 2026").press("Week", "Earlier", "Month", "Year").see("Last year, per day")
		u.press("日本語").see("使用量").press("ログアウト").see("ログアウトしました")
	}
}

func TestOneCustomerCannotOpenAnothers(t *testing.T) {
	p := open(t)
	other, u := p.Of("paper")[0], p.as("home")
	u.visit("/bills/", p.Bill(other, "2026-11").Number).see("Page not found").seeNo("架空 一郎")
	u.visit("/contracts/", other.ID, "/usage").see("Page not found")
	u.visit("/staff").see("Sign in").seeNo("Work queue")
}

func TestPublicPagesAndEveryPersona(t *testing.T) {
	p := open(t)
	u := p.visitor().visit("/plans").press("High voltage", "Low voltage", "Web Discount").see("including tax")
	u.visit("/prices").press("November 2026").see("made up").visit("/disasters").see("架空の大雨", "富良野市")
	for _, persona := range demo.Personas() {
		u.visit("/demo").press("Enter as " + persona.Name).see("Sign out")
	}
	u.visit("/demo/mail").see("example.com")
}

func TestReportsAndDownloads(t *testing.T) {
	p := open(t)
	u := p.as("home").press("Usage", "Forecast").see("Cost so far", "Likely total").press("Set the budget").fill("budget", "１,０００").press("Save").see("Likely to be passed")
	p.GoTo("2026-12-21")
	p.GoTo("2026-12-22")
	equal(t, "alerts", p.Notices(p.Of("home")[0], "pass your budget"), 1)
	u.signIn("home").press("Usage", "Best plan").see("would have saved you", "1 Apr 2027").press("Yearly report").see("Fiscal year 2026", "kg").press("June 2026").see("Report for")

	u.visit("/usage/export").fill("from", "2026/11/1", "to", "令和8年11月30日")
	for _, resolution := range []string{"half-hour", "day"} {
		for _, format := range []string{"csv", "xlsx"} {
			report := p.Import("readings", string(u.fill("resolution", resolution, "format", format).download("Download")))
			equal(t, resolution+" "+format+" read back", [3]int{report.Added, report.Corrected, report.Unchanged}, [3]int{0, 0, 30})
		}
	}
	var feed struct {
		Values []int64 `xml:"entry>content>IntervalBlock>IntervalReading>value"`
	}
	testapp.Must(t, xml.Unmarshal(u.fill("resolution", "month", "format", "xml").download("Download"), &feed))
	equal(t, "Green Button's month", billing.Wh(feed.Values[0]).RoundKWh(), p.Bill(p.Of("home")[0], "2026-11").Kwh)

	u.signIn("cooling").press("Usage").see("No readings have arrived").press("Forecast").see("no forecast").press("Best plan").see("after the first")
}

func TestBusinessReports(t *testing.T) {
	p := open(t)
	u := p.as("factory").press("See all sites").see("石狩工場", "本社の予備線").press("石狩工場", "Demand").see("Your size is set by", "Power factor")
	u.must(u.control("Site:").Click())
	u.press("駐車場の融雪").see("Use outside your contracted hours")
	u.signIn("mill").press("Usage", "Demand").see("Watch out for an excess charge")
	u.signIn("support").press("More", "Use outside contracted hours").see("駐車場の融雪").press("Warn").next("words", "16時には止めてください。").press("Confirm").see("That is recorded")
}
