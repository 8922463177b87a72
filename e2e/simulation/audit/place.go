package audit

import (
	"fmt"
	"strings"
)

// Promise 1: every yen has a place.

// checkBalance holds the ledger against a cash book of the auditor's own.
func (a *Auditor) checkBalance(account *account) {
	want := account.refunded - a.world.Cash[account.ID]
	var open int64
	for _, b := range account.bills {
		if b.open < 0 || !b.inForce() && b.open != 0 {
			a.broken(1, "a bill holds money that is not its own", account.ID, "bill %s stands at %d", b.Number, b.open)
		}
		if b.inForce() {
			want += b.Total - b.writtenOff
			open += b.open
		}
	}
	if account.balance != want {
		a.broken(1, "the balance is not bills less money received", account.ID,
			"it is %d, not %d", account.balance, want)
	}
	if account.loose < 0 && open > 0 {
		a.broken(1, "credit lies beside an open bill", account.ID, "%d of credit, %d open", -account.loose, open)
	}
	if account.loose > 0 && a.debtHadItsChance(account) {
		a.broken(1, "a debt is on no bill", account.ID, "%d yen is owed, and nothing collects it", account.loose)
	}
}

// debtHadItsChance reports whether a bill has just been issued, or none ever will be.
func (a *Auditor) debtHadItsChance(account *account) bool {
	for _, b := range a.newBills(account) {
		if b.Replaces == 0 {
			return true
		}
	}
	if !a.step.SchedulerRan || !account.allEnded(a.now.today) {
		return false
	}
	for _, c := range account.contracts {
		if !c.cooledOff() && len(a.unbilledMonths(c, c.End.plus(-1))) > 0 {
			return false
		}
	}
	return true
}

func (a *Auditor) newBills(account *account) (issued []*bill) {
	for _, b := range account.bills {
		if a.before.bills[b.ID] == nil {
			issued = append(issued, b)
		}
	}
	return issued
}

// checkStaffLists looks for each idle credit among the refunds, and for each debt among the arrears.
func (a *Auditor) checkStaffLists() {
	for _, account := range a.now.accounts {
		if account.loose < 0 && account.allEnded(a.now.today) && !a.lists("/staff/money", account, -account.loose) {
			a.broken(1, "credit of an ended contract is on no list", account.ID, "%d yen", -account.loose)
		}
		if account.loose > 0 && !a.lists("/staff/money/arrears", account, account.loose) {
			a.broken(1, "a debt is not among the arrears", account.ID, "%d yen", account.loose)
		}
	}
	var arrears string
	for _, b := range a.now.bills {
		if b.open == 0 || !a.debts[b.first.ID].pastDue(b, a.now.today) {
			continue
		}
		if arrears == "" {
			arrears = a.portal.Get("/staff/money/arrears")
		}
		if !strings.Contains(arrears, b.Number) {
			a.broken(1, "a debt is not among the arrears", b.Customer, "bill %s, due on %s", b.Number, b.Due)
		}
	}
}

func (a *Auditor) lists(path string, account *account, yen int64) bool {
	for row := range strings.SplitSeq(a.portal.Get(path), "<tr>") {
		if strings.Contains(row, fmt.Sprintf(`/staff/customers/%d"`, account.ID)) && saysYen(row, yen) {
			return true
		}
	}
	return false
}
