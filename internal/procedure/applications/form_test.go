package applications_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/procedure/applications"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestOnlyASiteInHokkaidoIsSupplied(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for _, c := range []struct{ postal, address, invalid string }{
		{postal: "1000001", address: "東京都千代田区千代田1", invalid: "postal_code"},
		{postal: "0300801", address: "架空町1", invalid: "postal_code"},
		{postal: "0600001", address: "東京都千代田区千代田1", invalid: "address"},
		{postal: "0600001", address: "横浜市中区架空町1", invalid: "address"},
		{postal: "0600001", address: "千代田区千代田1", invalid: "address"},
		{postal: "0600001", address: "中央区北1条西2丁目"},
		{postal: "0400001", address: "北海道函館市架空町1"},
		{postal: "0010001", address: "札幌市北区架空町1"},
		{postal: "0460001", address: "余市郡余市町架空1"},
	} {
		f := movingIn()
		f.PostalCode, f.Address = c.postal, c.address
		expect.Verdict(t, c.address, trySubmit(app, testapp.AsVisitor(), f), c.invalid)
	}
}

func TestASwitchersPresentRetailerAndNumberReachStaff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	f := movingIn()
	f.Switching, f.SawDisadvantages, f.PresentRetailer, f.PresentNumber = true, true, "架空電力", "12-345"
	expect.Contains(t, "facts", app.FactsOf(verified(app, f)),
		"Present retailer: 架空電力", "Customer number there: 12-345")
}

func TestAnApplicationsSizeIsWorkedOutAndItsWorkingKept(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	f := movingIn()
	f.Service = billing.Service{Plan: "lv-power"}
	f.Basis.Breaker = billing.Breaker{Amperes: 30, Wiring: billing.ThreePhase200}

	c := accept(app, verified(app, f), screened())

	expect.Contains(t, "document", app.Shelved(c, "Contract document"), "30 A × 200 V × 1.732 ÷ 1,000 ＝ 10.392")
	expect.Equal(t, "the first bill", app.BillOnTime(c, "2027-01").Inputs.Size, 10)
}

func TestAnApplicationThatDepartsFromTheRuleIsAcceptedOnlyWithAReason(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	f, allowed := movingIn(), screened()
	f.Service, allowed.Reason = billing.Service{Plan: "hv-standby-a", Size: 200}, "発電設備を現地で確認"
	r := verified(app, f)
	expect.Invalid(t, "with no generators given", app.Act(support(), accepting(r, screened())), "reason")
	expect.Contains(t, "inbox", app.InboxOf(accept(app, r, allowed)), "発電設備を現地で確認")
}

func TestAReserveTakesItsMainContractsSizeAndEnd(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	main := app.AddSite(testapp.Site{Plan: "hv-business", Size: 350, End: "2027-06-01"})
	f := reserveFor(main)
	f.Service.Size, f.OtherVoltage = 0, true

	reserve := accept(app, testapp.MustCall(app, testapp.AsHolder(main), submitting(f)), screened())

	expect.Equal(t, "size", reserve.On(reserve.StartOn).Size, 350)
	expect.Equal(t, "at another voltage", reserve.OtherVoltage, true)
	expect.Date(t, "end", reserve.EndOn, "2027-06-01")
}

func TestANewcomersPostGoesToTheirPresentAddressUntilTheStart(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	f := atTheDoor()
	f.PostUntilStart = customers.Address{PostalCode: "1000001", Line: "東京都千代田区架空1"}
	c := accept(app, verified(app, f), screened())
	expect.Equal(t, "the contract document", app.Letters(c)[0].To.Address, "東京都千代田区架空1")
	app.GoTo("2027-01-10")
	expect.Equal(t, "from the start", app.CustomerOf(c).Address, f.Address)
}

func TestAMoveInReportedLateBillsBothOccupants(t *testing.T) {
	site := testapp.Home(billing.Slip)
	site.Contract.SupplyPoint = point
	app, old, _ := testapp.FirstBill(t, site)
	f, late := movingIn(), screened()
	f.StartOn, late.StartOn = date("2027-02-20"), date("2027-02-20")
	r := testapp.MustCall(app, support(), submitting(f))
	clerk := testapp.AsStaff(access.Billing, nil)
	expect.Invalid(t, "by support", app.Act(support(), accepting(r, late)), "start", "billing staff")
	expect.Invalid(t, "with the old occupant left in", app.Act(clerk, accepting(r, late)), "supply_point")

	late.EndsPrevious = true
	testapp.Must(t, app.Act(clerk, accepting(r, late)))

	expect.Date(t, "the old occupant's bill", app.Bill(old, "2027-02").ToOn, "2027-02-19")
	expect.Date(t, "the new one's", app.Bill(app.At(point), "2027-02").FromOn, "2027-02-20")
	expect.Date(t, "their next", app.BillOnTime(app.At(point), "2027-03").FromOn, "2027-03-01")
}

func TestASiteOutsideHokkaidoThatAlreadyWaitsCannotBeAccepted(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	r := app.Reread(verified(app, movingIn()))
	app.Do(0, func(op *usecase.Op) error {
		f, _, err := applications.FormOf(op, r)
		if err != nil {
			return err
		}
		f.PostalCode, f.Address = "1000001", "東京都千代田区千代田1"
		r.SetData(f)
		return r.Save(op)
	})

	expect.Invalid(t, "accepting", app.Act(support(), accepting(r, screened())), "postal_code")
}

func TestAMoveInIsDatedBackOnlyByStaffAndWithin24Months(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	from := func(day string) form {
		f := movingIn()
		f.StartOn = date(day)
		return f
	}
	expect.Invalid(t, "today, by a visitor",
		trySubmit(app, testapp.AsVisitor(), from("2026-12-20")), "start", "date the start back")
	expect.Allowed(t, "24 months back", trySubmit(app, support(), from("2024-12-01")))
	expect.Invalid(t, "a day further", trySubmit(app, support(), from("2024-11-30")), "start", "1 Dec 2024")
}

func TestACustomersNewApplicationSetsHowTheirDocumentsCome(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, f := app.AddSite(testapp.Site{}), movingIn()
	f.Electronic = false

	accept(app, testapp.MustCall(app, testapp.AsHolder(c), submitting(f)), screened())

	expect.Equal(t, "by post", app.CustomerOf(c).ByPost, true)
}

func TestAnApplicationForSlipsAboveLowVoltageNeedsItsReason(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	f := movingIn()
	f.Service, f.Payment = billing.Service{Plan: "hv-business", Size: 200}, billing.Slip
	expect.Invalid(t, "with none", trySubmit(app, testapp.AsVisitor(), f), "slip_reason")

	f.SlipReason = "官公庁のため"
	expect.Contains(t, "facts", app.FactsOf(verified(app, f)), "官公庁のため")
}
