package audit

import (
	"slices"
	"strings"
)

// Promise 2: what we say is what we take.

// home is the first card of a home page.
type home struct {
	figure int64
	lines  []string
}

// on adds up the amounts of the lines whose day fits, and that hold the words.
func (h home) on(fits func(Day) bool, words string) (yen int64) {
	for _, line := range h.lines {
		day := firstDay(line)
		if day != "" && fits(day) && strings.Contains(line, words) {
			yen += firstYen(line)
		}
	}
	return yen
}

// undated adds up the amounts of the lines that hold the words, and give no day.
func (h home) undated(words string) (yen int64) {
	for _, line := range h.lines {
		if firstDay(line) == "" && strings.Contains(line, words) {
			yen += firstYen(line)
		}
	}
	return yen
}

func (h home) says(words string, yen int64) bool {
	return slices.ContainsFunc(h.lines, func(line string) bool {
		return strings.Contains(line, words) && saysYen(line, yen)
	})
}

// atBank returns the debit that the bank will take for a bill. Its Yen is 0 if there is none.
func (a *Auditor) atBank(b *bill) Debit {
	for _, debit := range a.world.AtBank {
		if !debit.Stopped && a.now.collections[debit.Collection].Bill == b.ID {
			return debit
		}
	}
	return Debit{}
}

func (a *Auditor) checkHome(account *account) {
	card := between(a.portal.Get(account.path("/")), `class="card stack hero`, "</section>")
	page := home{figure: firstYen(between(card, `class="figure"`, "</p>")), lines: linesOf(card)}
	a.homes[account.ID] = page

	leaving := max(0, account.loose)
	var comingBack int64
	taken := map[Day]int64{}
	due := map[Day]int64{}
	for _, b := range account.bills {
		debit := a.atBank(b)
		leaving += max(b.open, debit.Yen)
		comingBack += max(0, debit.Yen-b.open-b.writtenOff)
		if debit.Yen > 0 {
			taken[debit.On] += debit.Yen
		} else if b.open > 0 && b.Payment == "slip" && b.Replaces == 0 && b.Issued < b.Due {
			due[b.Due] += b.open
		}
	}
	if page.figure != leaving {
		a.broken(2, "the home page's figure is not what will be paid", account.ID,
			"it says %d, not %d", page.figure, leaving)
	}
	if comingBack > 0 && !page.says("戻", comingBack) {
		a.broken(2, "the home page hides what comes back", account.ID, "%d yen", comingBack)
	}
	if account.loose < 0 && !page.says("お預かり", -account.loose) {
		a.broken(1, "the home page hides credit", account.ID, "%d yen", -account.loose)
	}
	for day, yen := range taken {
		said := page.on(func(d Day) bool { return d == day }, "引き落と")
		if said != yen {
			a.broken(2, "the home page misstates a debit", account.ID,
				"the bank takes %d on %s, not %d", yen, day, said)
		}
	}
	for day, yen := range due {
		said := page.on(func(d Day) bool { return d == day }, "")
		if said < yen {
			a.broken(2, "the home page understates a day", account.ID, "%d is due on %s, not %d", yen, day, said)
		}
	}
}

// checkCardsAsAnnounced holds what was asked of cards against what the home page had said.
func (a *Auditor) checkCardsAsAnnounced() {
	charged := map[int64]int64{}
	for _, charge := range a.step.Charged {
		k := a.now.collections[charge.Collection]
		b := a.now.bills[k.Bill]
		charged[b.Customer] += charge.Yen
		a.checkMailed(b, charge)
		if a.world.Disputed[k.Mandate] {
			a.broken(4, "a charged-back card is charged again", b.Customer, "%d yen for bill %s", charge.Yen, b.Number)
		}
	}
	for customer, yen := range charged {
		// After a decline, the customer's other bills are not tried.
		said := a.homes[customer].on(func(d Day) bool { return d <= a.now.today }, "カード")
		said += a.homes[customer].undated("次のご請求とまとめて")
		if yen > said {
			a.broken(2, "a card is charged what no page said", customer,
				"%d yen, where the home page said %d", yen, said)
		}
	}
}

func (a *Auditor) checkDebitsAsAnnounced() {
	for _, debit := range a.step.Requested {
		b := a.now.bills[a.now.collections[debit.Collection].Bill]
		if debit.On < a.now.today {
			a.broken(2, "a debit is dated in the past", b.Customer, "bill %s on %s", b.Number, debit.On)
		}
		a.checkMailed(b, debit)
		if !a.worthPrinting(b) {
			continue
		}
		invoice := a.invoice(b)
		if askedFor(invoice) != debit.Yen || !strings.Contains(invoice, debit.On.japanese()) {
			a.broken(2, "the invoice is not what the bank takes", b.Customer,
				"bill %s asks for %d; the bank takes %d on %s", b.Number, askedFor(invoice), debit.Yen, debit.On)
		}
	}
}

func (a *Auditor) checkMailed(b *bill, taken Debit) {
	mail := a.mailAbout(b)
	if !saysYen(mail, taken.Yen) || !strings.Contains(mail, taken.On.japanese()) {
		a.broken(2, "no mail gives a collection's amount and day", b.Customer, "%d yen on %s", taken.Yen, taken.On)
	}
}

// worthPrinting picks every bill that asks for something other than its total, and one in 16 of the rest,
// as a PDF takes longer to draw and read than a whole step.
func (a *Auditor) worthPrinting(b *bill) bool { return b.open != b.Total || b.ID%16 == 0 }

func (a *Auditor) invoice(b *bill) string {
	return a.portal.PDF(a.now.account(b.Customer).path("/bills/" + b.Number + "/invoice.pdf"))
}

// askedFor returns the amount that an invoice asks for: its total, unless it names another.
func askedFor(invoice string) int64 {
	if strings.Contains(invoice, "お支払いいただく額") {
		return yenAfter(invoice, "お支払いいただく額")
	}
	return yenAfter(invoice, "（税込）")
}

func (a *Auditor) checkNewBills(account *account) {
	issued := a.newBills(account)
	for i, b := range issued {
		if b.Replaces == 0 {
			a.checkInterest(account, b)
			a.checkSlipFee(account, b)
		}
		// A later bill of the same step can bring credit that pays this one.
		paidLater := slices.ContainsFunc(issued[i+1:], func(later *bill) bool {
			return later.Replaces != 0 || later.Total < 0
		})
		if b.inForce() && !paidLater {
			a.checkIssueMail(b)
			a.checkPrinted(b)
		}
	}
}

func (a *Auditor) checkIssueMail(b *bill) {
	mail := a.mailAbout(b)
	leaving := max(b.open, a.atBank(b).Yen)
	if leaving > 0 && !saysYen(mail, leaving) {
		a.broken(2, "a bill's mail is not what will be paid", b.Customer, "bill %s leaves %d to pay", b.Number, leaving)
	}
	if b.open == 0 && strings.Contains(mail, "支払期日は") {
		a.broken(2, "a bill's mail asks for what is not owed", b.Customer, "bill %s", b.Number)
	}
}

func (a *Auditor) checkPrinted(b *bill) {
	replaced := a.now.bills[b.Replaces]
	lowered := replaced != nil && b.Tax < replaced.Tax
	if !lowered && !a.worthPrinting(b) {
		return
	}
	invoice := a.invoice(b)
	leaving := max(b.open, a.atBank(b).Yen)
	if askedFor(invoice) != leaving {
		a.broken(2, "the invoice is not what is owed", b.Customer,
			"bill %s asks for %d, and %d will be paid", b.Number, askedFor(invoice), leaving)
	}
	if lowered && (!strings.Contains(invoice, "適格返還請求書") || !strings.Contains(invoice, replaced.Number)) {
		a.broken(2, "a lowered bill has no 適格返還請求書", b.Customer, "bill %s lowers %s", b.Number, replaced.Number)
	}
	if b.owed < 0 && strings.Contains(invoice, "支払期日") {
		a.broken(2, "money that we return has a due date", b.Customer, "bill %s", b.Number)
	}
	if b.Payment != "slip" || b.open == 0 {
		return
	}
	slip := a.portal.PDF(a.now.account(b.Customer).path("/bills/" + b.Number + "/slip.pdf"))
	asked := yenAfter(slip, "お振込み額")
	if asked != askedFor(invoice) {
		a.broken(2, "the slip differs from its invoice", b.Customer,
			"bill %s: %d and %d", b.Number, asked, askedFor(invoice))
	}
}
