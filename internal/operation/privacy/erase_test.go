package privacy_test

import (
	"fmt"
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/customer/customers"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/internal/operation/imports"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/relief"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
	"mypage/store/db"
)

// marker stands in every free text of an account. The rest tries to break out of a JSON string.
const (
	marker = "zzmarker"
	typed  = marker + ` \","note":"}<` + marker + `\`
)

// longAfter is years past the retention time of anything that these tests do.
const longAfter = "2040-01-01"

// account is a home that was supplied for December 2026 alone.
type account struct {
	*testapp.App
	contract *contracts.Contract
}

func openAccount(t *testing.T) account {
	t.Helper()
	app := testapp.New(t)
	a := account{App: app, contract: app.AddHome(0, "2026-12-01")}
	a.Meter(a.contract, "2026-12-01", "2026-12-31", 100)
	return a
}

func (a account) do(fn func(*usecase.Op) error) {
	a.T.Helper()
	a.Do(a.contract.CustomerID, fn)
}

func (a account) endAndBill() {
	a.T.Helper()
	a.do(func(op *usecase.Op) error {
		_, err := changes.RequestEnd(op, a.contract.ID, testapp.Date("2027-01-01"), contracts.EndRequested)
		return err
	})
	a.GoTo("2027-01-05")
	a.Run("2026-12")
}

func (a account) pay(yen int64) (payment db.Payment) {
	a.T.Helper()
	a.do(func(op *usecase.Op) (err error) {
		in := payments.Incoming{Amount: yen, PaidOn: op.Today, CustomerNumber: "T0", Payer: typed, Reference: typed}
		payment, err = payments.Record(op, in)
		return err
	})
	return payment
}

func (a account) askForRefund() {
	a.T.Helper()
	a.do(func(op *usecase.Op) error {
		to := contracts.BankAccount{Bank: "9999", Branch: "001", Type: "1", Number: "1234567", Holder: marker}
		_, err := payments.RequestRefund(op, to)
		return err
	})
}

func (a account) payRefund() {
	a.T.Helper()
	a.do(func(op *usecase.Op) error {
		payouts, err := op.Q.CustomerPayouts(op, a.contract.CustomerID)
		if err != nil {
			return err
		}
		return payments.MovePayout(op, payouts[0].ID, payments.Done)
	})
}

func (a account) anonymised() bool {
	a.T.Helper()
	customer, err := a.Op().Q.Customer(a.T.Context(), a.contract.CustomerID)
	testapp.Must(a.T, err)
	return customer.AnonymisedAt != 0
}

// markWhileSupplied types the marker wherever a running contract takes free text.
func (a account) markWhileSupplied() {
	a.T.Helper()
	id, customerID := a.contract.ID, a.contract.CustomerID
	for _, act := range []func(*usecase.Op) error{
		func(op *usecase.Op) error {
			customer, err := op.Q.Customer(op, customerID)
			if err != nil {
				return err
			}
			customer.Name, customer.Kana, customer.Representative = typed, typed, typed
			customer.Phone, customer.PostalCode, customer.Address = marker, marker, typed
			customer.Email = marker + "@example.com"
			return customers.Save(op, customer)
		},
		func(op *usecase.Op) error {
			a.contract.SiteName, a.contract.Address, a.contract.PostalCode = typed, typed, marker
			return a.contract.Save(op)
		},
		func(op *usecase.Op) error {
			_, err := auth.Join(op, customerID, marker+"@example.com", auth.AccessOwner, "no password")
			return err
		},
		func(op *usecase.Op) error { return auth.Invite(op, marker+".kin@example.com", auth.AccessRead) },
		func(op *usecase.Op) error { return customers.AddNote(op, typed) },
		func(op *usecase.Op) error { return changes.Warn(op, id, billing.GroundMisuse, typed) },
		func(op *usecase.Op) error {
			enquiry, err := requests.Enquire(op, typed, marker+"@example.com", typed, typed)
			if err != nil {
				return err
			}
			return enquiry.Reply(op, lang.Same(typed))
		},
		func(op *usecase.Op) error {
			held := contracts.BankAccount{Bank: "9999", Branch: "001", Type: "1", Number: "1234567", Holder: marker}
			_, err := payments.RegisterAccount(op, id, held)
			return err
		},
		a.applyForRelief,
		a.raiseCharge,
	} {
		a.do(act)
	}
}

func (a account) applyForRelief(op *usecase.Op) error {
	disaster := db.Disaster{Name: "架空", Kind: relief.ReliefAct, OccurredOn: op.Today, NoticeOn: op.Today}
	disasterID, err := relief.Declare(op, disaster, []string{"01207"})
	if err != nil {
		return err
	}
	ask := relief.Ask{ContractID: a.contract.ID, DisasterID: disasterID, Defer: true, Reason: typed}
	r, err := relief.Apply(op, ask)
	if err != nil {
		return err
	}
	return requests.Attach(op, r, []byte("%PDF-1.7 "+marker))
}

func (a account) raiseCharge(op *usecase.Op) error {
	charge := invoicing.OneOff{Kind: billing.LineDamage, Yen: 1100, Note: typed, AppliedOn: op.Today}
	_, err := invoicing.Raise(op, a.contract.ID, charge)
	return err
}

// markAfterBilling does the same on the money side, and leaves the account settled.
func (a account) markAfterBilling() {
	a.T.Helper()
	a.do(func(op *usecase.Op) error {
		day := testapp.Date("2026-12-10")
		agreed := imports.Agreement{Span: billing.Span{From: day, To: day}, Total: 30_000, Replace: true, Reason: typed}
		_, err := imports.Agree(op, a.contract.ID, agreed)
		return err
	})
	first := a.Bill(a.contract, "2026-12")
	a.do(func(op *usecase.Op) error {
		_, err := invoicing.Correct(op, first.Bill, lang.Same(typed))
		return err
	})
	mistaken := a.pay(500)
	a.do(func(op *usecase.Op) error { return payments.Reverse(op, mistaken.ID, typed) })
	a.pay(a.Balance(a.contract) + 300)
	a.askForRefund()
	a.payRefund()

	a.do(a.raiseCharge)
	a.do(func(op *usecase.Op) error {
		unpaid, err := op.Q.OpenBills(op, a.contract.CustomerID)
		if err != nil {
			return err
		}
		return payments.ProposeWriteOff(op, unpaid[0].Number, 0, typed)
	})
}

func markedAccount(t *testing.T) account {
	t.Helper()
	a := openAccount(t)
	a.markWhileSupplied()
	a.endAndBill()
	a.markAfterBilling()
	return a
}

// amounts writes out everything on an account's bills but their words.
func (a account) amounts() string {
	a.T.Helper()
	bills, err := a.Op().Q.OwnContractBills(a.T.Context(), a.contract.ID, a.contract.CustomerID)
	testapp.Must(a.T, err)
	var all strings.Builder
	for _, bill := range bills {
		inv, err := invoicing.Load(a.Op(), bill)
		testapp.Must(a.T, err)
		inv.Inputs.Correction = lang.Text{}
		for i := range inv.Inputs.Extras {
			inv.Inputs.Extras[i].Note = ""
		}
		for i := range inv.Priced.Lines {
			inv.Priced.Lines[i].Note = ""
		}
		fmt.Fprintln(&all, db.JSON(bill), db.JSON(inv.Inputs), db.JSON(inv.Priced))
	}
	return all.String()
}

func TestAnonymisingLeavesNoFreeTextInAnyTable(t *testing.T) {
	t.Parallel()
	a := markedAccount(t)
	before := strings.Join(a.ColumnsHolding(marker), " ")
	hardToReach := []string{"bill_details.input", "bill_details.priced", "charges.note", "payouts.reason_text"}
	for _, column := range hardToReach {
		if !strings.Contains(before, column) {
			t.Fatalf("the marker never reached %s, only %s", column, before)
		}
	}
	amounts := a.amounts()

	a.GoTo(longAfter)
	if left := a.ColumnsHolding(marker); len(left) > 0 {
		t.Errorf("the marker is still in %v", left)
	}
	// A search cannot see into what is encrypted, so none of that may be left.
	for _, table := range []string{"requests", "mandates", "payouts", "outbox"} {
		var rows int
		query := "SELECT COUNT(*) FROM " + table + " WHERE sealed <> ''"
		testapp.Must(t, a.SQL().QueryRowContext(t.Context(), query).Scan(&rows))
		if rows > 0 {
			t.Errorf("%d rows of %s are still sealed", rows, table)
		}
	}
	if after := a.amounts(); after != amounts {
		t.Errorf("the bills were\n%s\nand are now\n%s", amounts, after)
	}
	a.Check()
}

func TestAnAccountWithMoneyStillToMoveIsNotAnonymised(t *testing.T) {
	t.Parallel()
	for name, leave := range map[string]func(a account, billed int64){
		"a debtor":          func(account, int64) {},
		"a debtor of 1 yen": func(a account, billed int64) { a.pay(billed - 1) },
		"a credit of 1 yen": func(a account, billed int64) { a.pay(billed + 1) },
		"a refund not yet paid": func(a account, billed int64) {
			a.pay(billed + 300)
			a.askForRefund()
		},
		"a refund paid only lately": func(a account, billed int64) {
			a.pay(billed + 300)
			a.askForRefund()
			a.SetTime(testapp.Date("2039-06-01").Start())
			a.payRefund()
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			a := openAccount(t)
			a.endAndBill()
			leave(a, a.Balance(a.contract))
			a.GoTo(longAfter)
			if a.anonymised() {
				t.Error("the account was anonymised")
			}
		})
	}
}

func TestABillsDetailsChangeOnlyToLoseAnAnonymisedCustomersWords(t *testing.T) {
	t.Parallel()
	a := openAccount(t)
	a.do(func(op *usecase.Op) error {
		charge := invoicing.OneOff{Kind: billing.LineDamage, Yen: 1100, Note: marker, AppliedOn: op.Today}
		_, err := invoicing.Raise(op, a.contract.ID, charge)
		return err
	})
	a.endAndBill()
	database := a.SQL()
	allowed := func(statement string) {
		t.Helper()
		_, err := database.ExecContext(t.Context(), statement)
		expect.Allowed(t, statement, err)
	}
	refused := func(statement string) {
		t.Helper()
		_, err := database.ExecContext(t.Context(), statement)
		expect.Contains(t, statement, fmt.Sprint(err), "never change")
	}
	const dropNote = `UPDATE bill_details SET
		input = REPLACE(input, ',"note":"zzmarker"', ''), priced = REPLACE(priced, ',"note":"zzmarker"', '')`
	refused(dropNote)

	allowed("UPDATE customers SET anonymised_at = 1")
	refused("UPDATE bill_details SET input = REPLACE(input, '1100', '1')")
	refused("UPDATE bill_details SET priced = REPLACE(priced, '1100', '1')")
	refused("UPDATE bill_details SET priced = '{}'")
	refused("UPDATE bill_details SET priced = REPLACE(priced, 'zzmarker', 'other words')")
	refused("UPDATE bill_details SET bill_id = bill_id + 1")
	refused("DELETE FROM bill_details")
	allowed(dropNote)
}
