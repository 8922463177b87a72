package journeys

import (
	"slices"
	"testing"

	"mypage/billing"
	"mypage/e2e/portal"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/demo"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/visit"
)

// applyAndConfirm leaves the applicant on the page of their mailed link.
func applyAndConfirm(p *portal.Portal, channel string) *visit.User {
	return applyAsFarAsTheMatters(p, channel).
		Next("terms", "yes", "electronic", "yes").
		Next("attested", "yes").
		Press("Apply with these details").SeeNo("Have it electronically").
		Visit(p.MailedLink("new@example.com", "/follow/")).Press("Confirm my address")
}

func activate(p *portal.Portal, persona string) *visit.User {
	return p.Visitor().Visit(p.MailedLink(persona+"@example.com", "/activate/")).
		Fill("password", testapp.Password).Press("Save").
		SignIn(persona)
}

func TestTheTermsArePublicVersionedAndAcceptedAgainWhenTheyChange(t *testing.T) {
	p := open(t)
	visitor := p.Visitor().Visit("/plans").
		See("Terms and rate tables", "Privacy policy", "Commercial transactions notice", "Fuel mix").
		Press("Standard B", "Terms of supply (low voltage)").See("This is a sample", "第1条")
	visitor.Press("Terms and notices", "Rate table (low voltage)").See("スタンダードB")
	for _, text := range []string{"Privacy policy", "Notice under the Specified", "Fuel mix"} {
		visitor.Press("Terms and notices", text).See("This is a sample")
	}
	applyAsFarAsTheMatters(p, "web").See("Privacy policy", "Fuel mix").Press("電気需給約款（低圧）").See("This is a sample")
	u := applyAndConfirm(p, "web")

	s := p.As("billing").Press("More", "Publish the terms").See("Still the sample").
		PressInRow("Terms of supply (low voltage)", "Publish a version").
		Fill("version", "第1版", "on", "2026-12-20", "text", "# 概要\n全文はPDFです。").Attach("約款.pdf", []byte("%PDF-1.7 約款")).
		Press("Publish it").
		PressInRow("Terms of supply (low voltage)", "Publish a version").
		Fill("version", "第2版", "on", "2027-04-01", "text", "次の条文", "summary", "第3条の改定").Press("Publish it").
		See("Next: 第2版")
	visitor.Visit("/legal/terms-low").See("第1版").SeeNo("This is a sample")
	equal(t, "the file", string(visitor.Download("The whole text")), "%PDF-1.7 約款")
	visitor.Press("第2版").See("not the version in force", "次の条文")

	p.GoTo("2026-12-20")
	u.Visit(p.MailedLink("new@example.com", "/follow/")).Press("Read the new important matters").See("第1版").
		Fill("terms", "yes").Press("Accept them").See("With our staff")
	s.Visit("/staff?kind=application").PressInRow("新規 太郎", "").See("Evidence of consent", "第1版", "sample").
		Press("Propose a start").Fill("start", "2027-04-01", "reason", "工事の都合").Press("Tell the applicant").
		Press("Record consent").See("第2版").Fill("terms", "yes").Press("Accept them")
	acceptApplication(s, "新規 太郎", "supply_point", demo.SupplyPoint(510))
	equal(t, "the first bill", p.BillNext(p.At(demo.SupplyPoint(510)), "2027-04").FromOn.String(), "2027-04-01")
}

func TestADoorSalesDocumentIsPrintedPostedAndReceived(t *testing.T) {
	p := open(t)
	applyAndConfirm(p, "door").See("will come on paper")
	s := p.As("support")
	acceptApplication(s, "新規 太郎", "supply_point", demo.SupplyPoint(511), "salesperson", "営業 次郎")
	u := activate(p, "new").See("do not start until you receive").SeeNo("Confirm receipt")

	s.Press("Queue", "Letters to post")
	pdfSays(t, s.Download("Print these"), "新規 太郎 様", "旭川市架空町5", "契約締結のお知らせ", "クーリング・オフのお知らせ", "営業 次郎", "代表取締役 架空 太郎")
	s.Press("Record them as posted").See("No letter is waiting", "Record the day")

	p.GoTo("2026-12-22")
	u.SignIn("new").
		Press("Confirm receipt of the document").
		Fill("received", "yes").Press("Confirm receipt").See("The last day is Tue 29 Dec 2026")
	equal(t, "the first bill", p.BillNext(p.At(demo.SupplyPoint(511)), "2027-01").FromOn.String(), "2027-01-10")
}

func TestAnApplicantSeparatelyAgreesToAnElectronicDocument(t *testing.T) {
	p := open(t)
	applyAndConfirm(p, "telephone").Press("Have it electronically").
		Fill("able", "yes", "agreed", "yes").Press("Send it electronically").See("Separate consent")
	acceptApplication(p.As("support"), "新規 太郎", "supply_point", demo.SupplyPoint(512), "salesperson", "営業 次郎")
	equal(t, "letters", len(p.Letters(p.At(demo.SupplyPoint(512)))), 0)
	activate(p, "new").See("do not start until you receive", "Confirm receipt").
		Press("Account", "Change: Documents come").Fill("by_post", "true").Press("Save this choice").See("by post")
}

func TestStaffMatchACoolingOffToAnApplicationThatWaits(t *testing.T) {
	p := open(t)
	u := applyAndConfirm(p, "door")
	application := p.MailedLink("new@example.com", "/follow/")
	p.Visitor().Visit("/cooling-off").Fill("name", "新規太郎", "address", "旭川市").Press("Send my notice")
	p.As("support").Visit("/staff?kind=cooling_off").PressInRow("新規太郎", "").Press("Match it to a contract").
		Fill("contract", "R").Press("Apply the notice").See("Done")
	u.Visit(application).See("withdrawn, as you cooled off")
}

func TestAnHeirTakesAnAccountOver(t *testing.T) {
	p := open(t)
	c, november := november(p, "home")
	old := p.As("home").Press("Account", "Change: Name").
		Next("cause", "inheritance").
		Next("name", "見本 一郎", "kana", "ミホン イチロウ", "email", "heir@example.com", "phone", "0110005678",
			"postal_code", "1000001", "address", "東京都千代田区架空1-1").
		Next("attested", "yes").See("all that is owed").
		Press("Ask for this change").
		Press("Attach evidence").Attach("戸籍.pdf", []byte("%PDF-1.7")).Press("Attach it").See("Attachment 1")

	p.As("support").Visit("/staff?kind=holder").PressInRow("見本 花子", "").Press("Accept").
		Fill("screening", "名簿と照合", "clear", "yes").Press("Change the holder").See("The holder is changed")

	old.Visit("/bills").SeeNo(yen(november.Total))
	heir := activate(p, "heir").See("Hello, 見本 一郎", yen(november.Total)).
		Press("Inbox", "Documents", "Confirmation of the new holder").See("変更前 見本 花子")
	pdfSays(t, heir.Visit("/bills/", november.Number).Download("Invoice (PDF)"), "見本 花子 様")
	staffAt(p, c).See("見本 花子 (ミホン ハナコ) → 見本 一郎").
		Press("Mend a spelling").
		Next("name", "見本 一朗", "reason", "戸籍で確認").See("Before 見本 一郎", "After 見本 一朗").
		Press("Confirm")
	december := p.BillNext(c, "2026-12")
	equal(t, "December's name", december.Heading.Name, "見本 一朗")
	equal(t, "December's address", december.Heading.Address, "東京都千代田区架空1-1")
}

func TestAStartIsMovedAndAContractCancelledBeforeSupply(t *testing.T) {
	p := open(t)
	applyAndConfirm(p, "web")
	acceptApplication(p.As("support"), "新規 太郎", "supply_point", demo.SupplyPoint(513))
	c := p.At(demo.SupplyPoint(513))
	staffAt(p, c).Press("Move the start").
		Next("on", "2027-01-25", "reason", "引込線の工事の遅れ").See("25 Jan 2027").
		Press("Confirm").
		Press("Issue the document again").Next("reason", "紛失のため").Press("Confirm")

	activate(p, "new").See("25 Jan 2027").
		Press("Contract", "Cancel before supply").See("whatever the grid has already spent").
		Press("Cancel the contract").
		Press("Contract").See("Cancelled before supply")

	staffAt(p, c).Press("One-off charge").
		Next("kind", "construction", "yen", "22000", "note", "引込線の設計").See("invoiced at once").
		Press("Confirm")
	p.As("new").See(yen(22_000))
	staffAt(p, p.Of("cooling")[0]).Press("Call it off").
		Next("reason", "用地の事情").See("You owe nothing").
		Press("Confirm").See("Called off by us")
}

func TestTheGridsCostsAreBilledAfterAnApplicationIsWithdrawn(t *testing.T) {
	p := open(t)
	applyAndConfirm(p, "web").Press("Withdraw it").See("whatever the grid has already spent").Press("Withdraw it")
	p.As("billing").Visit("/staff?kind=application&state=withdrawn").PressInRow("新規 太郎", "").
		Press("Bill the grid's spent costs").
		Next("yen", "33000", "note", "調査と設計").
		Press("Issue the invoice").See("We have invoiced")
	u := activate(p, "new").See(yen(33_000)).Press("See the bill")
	pdfSays(t, u.Download("Invoice (PDF)"), "新規 太郎 様", "調査と設計", "33,000円")
	u.Press("Contract").See("Application withdrawn")
}

func TestAMoveInReportedLateIsPreviewedForBothOccupants(t *testing.T) {
	p := open(t)
	old, november := november(p, "paper")
	s := p.As("billing").Press("Customers", "Enter an application").
		Next("switching", "false", "use", "home", "channel", "paper").
		Next("plan", "lv-standard-b").
		Next("size", "30").
		Next("name", "入居 次郎", "kana", "ニュウキョ", "phone", "0110001234").
		Next("postal_code", "0700000", "supply_point", old.SupplyPoint, "start", "2026-11-16").
		Next("address", "旭川市架空町5").
		Next("payment", "slip").
		Next("terms", "yes").
		Next("attested", "yes").
		Press("Apply with these details")

	s.Press("Accept").Fill("screening", "名簿と照合", "clear", "yes", "neighbour", "yes").Press("Accept and form").
		See("Nothing is done yet", "The bills of 入居 次郎", "corrected", yen(november.Total), "issued")
	equal(t, "the old occupant's end after the preview", p.Reload(old).EndOn, 0)
	s.Press("Accept and form").See("The contract is formed")
	equal(t, "their November", p.Bill(old, "2026-11").ToOn.String(), "2026-11-15")

	staffAt(p, old).Press("Record or correct the end").Next("on", "2026-11-10", "reason", "退去の確認", "neighbour", "yes").
		See("The bills of 入居 次郎").Press("Confirm")
	next := p.At(old.SupplyPoint)
	equal(t, "the newcomer's November", p.Bill(next, "2026-11").FromOn.String(), "2026-11-10")
	equal(t, "their December", p.BillNext(next, "2026-12").FromOn.String(), "2026-12-01")
}

func TestSizesAreWorkedOutAndPlanAndVoltageChangeTogether(t *testing.T) {
	p := open(t)
	p.As("electric").Press("Contract", "Change size").
		Next("breaker", "75", "wiring", "single_200", "on", "2027-01-01").
		Next("attested", "yes").See("75 A × 200 V", "15 kVA").Press("Ask for this size")
	p.As("factory").Press("Contract", "駐車場の融雪", "Change size").
		Next("heating", "100", "other_loads", "20 10、10　4 2", "for_heating", "150").
		Next("attested", "yes").See("139 kW").Press("Ask for this size").
		Press("Contract", "Add a site").
		Next("switching", "false", "use", "high", "channel", "web").
		Next("plan", "hv-standby-a").
		Next("generators", "300 400", "shed", "100").See("Where and when")
	p.As("hotel").Press("Contract", "Change plan", "Choose a plan at another voltage").
		Next("plan", "ehv30-business-a").
		Next("size", "2500").
		Next().
		Next("attested", "yes").See("2,500 kW").Press("Ask for this plan")
	s := p.As("support")
	for _, r := range slices.Concat(p.Queue(requests.Plan), p.Queue(requests.Size)) {
		s.Visit("/staff/requests/", r.Reference).Press("Approve", "Approve").See("Booked")
	}
	hotel := p.BillNext(p.Of("hotel")[0], "2027-01")
	equal(t, "the hotel", hotel.Inputs.Service, billing.Service{Plan: "ehv30-business-a", Size: 2500})
	equal(t, "the all-electric home", p.BillNext(p.Of("electric")[0], "2027-01").Inputs.Size, 15)
	equal(t, "the snow melter", p.BillNext(p.Of("factory")[2], "2027-01").Inputs.Size, 139)
}

func TestStaffWarnTerminateAndRevoke(t *testing.T) {
	p := open(t)
	c := p.Of("mill")[0]
	staffAt(p, c).Press("Warn").Next("ground", "lighting", "words", "看板の照明を外してください").Press("Confirm")
	p.GoTo("2026-12-21")
	s := staffAt(p, c).Press("Terminate").
		Next("ground", "suspension", "on", "2027-01-10", "reason", "改善がないため").See("Give the deadline").
		Next("ground", "lighting").See("Last day of supply 9 Jan 2027").Press("Confirm")
	p.As("mill").See("End of contract, by us").Press("Read it").SeeNo("Withdraw it")
	s.Press("End of contract, by us", "Revoke").Fill("words", "改善を確認").Press("Revoke").See("Withdrawn")
	equal(t, "the end", p.Reload(c).EndOn, 0)

	reserve := p.Of("factory")[5]
	s.Visit("/staff/customers/", reserve.CustomerID, "/contracts/", reserve.ID, "/settings").
		Next("other_voltage", "true").
		Press("Confirm").See("3% is added")
}

func TestStaffDeclineAMoveAndSayWhatBecomesOfItsEnd(t *testing.T) {
	p := open(t)
	u := askToMove(p.As("home")).Press("End here and apply there")
	p.As("support").Press("Moving house").See("Decline, and withdraw the end too").
		Press("Decline, and keep the end").Fill("words", "供給できない場所のため").Press("Decline, and keep the end")
	u.Press("Contract", "Moving house").See("still ends on 16 Jan 2027").Press("Withdraw it", "Withdraw it")
	equal(t, "January's bill", p.BillNext(p.Of("home")[0], "2027-01").ToOn.String(), "2027-01-31")
}

func TestWithdrawingAPlanFirstShowsTheSizeThatRestsOnIt(t *testing.T) {
	p := open(t)
	c := p.Of("home")[0]
	u := bookPlan(p.As("home"), "lv-standard-c").Press("Ask for this plan")
	size := testapp.MustCall(p.App, testapp.AsHolder(c), func(op *usecase.Op) (*requests.Request, error) {
		inKVA := changes.SizeChange{
			SizeAsked: contracts.SizeAsked{Size: 10},
			Unit:      billing.KVA,
			On:        testapp.Date("2027-05-01"),
			Attested:  true,
		}
		return changes.RequestSize(op, c.ID, inKVA)
	})
	u.Press("Withdraw it", "Withdraw it").See("Nothing is done yet", size.Reference)
	equal(t, "the size after the preview", p.StateOf(size), requests.Open)
	u.Press("Withdraw it")
	equal(t, "the size", p.StateOf(size), requests.Lapsed)
}

func TestTheLastScreenWarnsOfASizeBelowTheLargestGenerator(t *testing.T) {
	open(t).As("factory").Press("Contract", "Add a site").
		Next("switching", "false", "use", "high", "channel", "web").
		Next("plan", "hv-standby-a").
		Next("size", "50", "generators", "300 200").
		Next("postal_code", "0700000", "start", "2027-02-01").
		Next("address", "旭川市架空町5").
		Next("payment", "slip", "slip_reason", "口座がないため").
		Next("terms", "yes", "electronic", "yes").
		Next("attested", "yes").See("This departs from the rule", "below the largest generator")
}

func TestEndingAContractPointsToCoolingOffWhileThatIsOpen(t *testing.T) {
	p := open(t)
	p.As("cooling").Press("Contract", "End the contract").Next("on", "2027-02-01").See("You can still cool off")
	p.As("home").Press("Contract", "End the contract").Next("on", "2027-02-01").SeeNo("You can still cool off")
}

func TestADayOutOfRangeIsRefusedBeforeTheAttestation(t *testing.T) {
	p := open(t)
	p.As("factory").Press("Contract", "新倉庫の工事", "Extend the period").Next("on", "2029-06-01").See("less than a year")
	bookPlan(p.As("home"), "lv-standard-c").Press("Ask for this plan").
		Press("Contract", "Change size").Next("size", "50", "on", "2027-05-01").See("50 A does not apply")
}
