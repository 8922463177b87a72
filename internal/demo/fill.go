package demo

import (
	"context"
	"fmt"
	"math"
	"time"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/money/payments"
)

// filler moves the app's clock through the past.
type filler struct {
	context.Context
	app *usecase.App
	// now and today are the demo's present, whatever the app's clock says meanwhile.
	now   time.Time
	today billing.Date
	// staff is the billing persona, once it has been added.
	staff access.Actor
}

// Fill puts the demo into an empty database. Every persona gets the same password.
func Fill(ctx context.Context, app *usecase.App, password string) error {
	clock := app.Clock
	defer func() { app.Clock = clock }()
	f := &filler{Context: ctx, app: app, now: clock(), today: app.Today()}
	if err := app.MarkDemo(ctx); err != nil {
		return err
	}
	if err := f.liveThePast(); err != nil {
		return err
	}

	f.travel(f.today)
	if err := f.write(forgetOldMail); err != nil {
		return err
	}
	hash := auth.Hash(password)
	if err := f.write(func(op *usecase.Op) error { return f.addSignIns(op, hash) }); err != nil {
		return err
	}
	return f.tellStories()
}

// travel sets the clock to a morning, but never past the real time.
func (f *filler) travel(to billing.Date) {
	at := to.Start().Add(morning)
	if to >= f.today {
		at = f.now
	}
	f.app.Clock = func() time.Time { return at }
}

func (f *filler) write(fn func(*usecase.Op) error) error {
	return f.app.Write(f, access.Operator(), fn)
}

// liveThePast imports the files, and bills each month. The latest month's bills are left open.
func (f *filler) liveThePast() error {
	first := f.today.Month() - history + 1
	latest := f.today.Month() - 1
	f.travel(first.First())
	if err := f.importFiles(first); err != nil {
		return err
	}
	for m := first; m < latest; m++ {
		f.travel((m + 1).Day(billRunDay))
		if err := issueBills(f, f.app, m); err != nil {
			return err
		}
		if err := f.payBills(m); err != nil {
			return err
		}
	}
	// Late in the month they go out later, so that none is overdue before the bank can be asked.
	soonest := f.today.AddDays(debitAhead - billing.BusinessTerms.DaysToPay())
	f.travel(max(f.today.Month().Day(billRunDay), soonest))
	return issueBills(f, f.app, latest)
}

func (f *filler) importFiles(first billing.Month) error {
	for _, file := range []struct {
		kind    string
		content []byte
	}{
		{kind: "contracts", content: f.contractsFile()},
		{kind: "prices", content: PricesFile(first, f.today.Month())},
		{kind: "power-factors", content: f.powerFactorsFile()},
		{kind: "readings", content: f.readingsFile()},
	} {
		if err := importFile(f, f.app, file.kind, file.content); err != nil {
			return err
		}
	}
	return nil
}

// payBills has a month's bills paid. The slip of the month before last stays unpaid, to show arrears.
func (f *filler) payBills(m billing.Month) error {
	payday := billing.Calendar{}.NextBankDay((m + 1).Day(20))
	f.travel(payday)
	if err := f.collectDebits(payday); err != nil {
		return err
	}
	if m == f.today.Month()-2 {
		return nil
	}
	return f.write(func(op *usecase.Op) error { return payOpenBills(op, m, payday) })
}

// collectDebits plays the bank, which collects everything.
func (f *filler) collectDebits(on billing.Date) error {
	batch, err := payments.RequestDebits(f, f.app, access.Operator(), on)
	if err != nil {
		return err
	}
	if batch.Bills == 0 {
		return nil
	}
	op, err := f.app.Read(f, access.Operator())
	if err != nil {
		return err
	}
	return collectInFull(op, batch.ID)
}

func payOpenBills(op *usecase.Op, m billing.Month, on billing.Date) error {
	rows, err := op.Q.MonthBillsAfter(op, m, 0)
	if err != nil {
		return fmt.Errorf("list the bills of %s: %w", m, err)
	}
	for _, row := range rows {
		if row.Bill.Outstanding <= 0 {
			continue
		}
		if err := payInFull(op, row.Bill, on); err != nil {
			return err
		}
	}
	return nil
}

// forgetOldMail leaves each customer one unread notice, and the outbox empty.
func forgetOldMail(op *usecase.Op) error {
	if err := readOldNotices(op); err != nil {
		return fmt.Errorf("mark old notices as read: %w", err)
	}
	if err := emptyOutbox(op); err != nil {
		return fmt.Errorf("empty the outbox: %w", err)
	}
	return nil
}

func readOldNotices(op *usecase.Op) error {
	everyone, err := op.Q.NewestCustomers(op)
	if err != nil {
		return err
	}
	for _, customer := range everyone {
		newestFirst, err := op.Q.Notices(op, customer.ID, math.MaxInt64)
		if err != nil {
			return err
		}
		if len(newestFirst) < 2 {
			continue
		}
		if err := op.Q.ReadNotices(op, customer.ID, op.Instant(), newestFirst[1].ID); err != nil {
			return err
		}
	}
	return nil
}

func emptyOutbox(op *usecase.Op) error {
	for {
		outbox, err := op.Q.NewestMail(op)
		if err != nil {
			return err
		}
		if len(outbox) == 0 {
			return nil
		}
		for _, mail := range outbox {
			if err := op.Q.DropMail(op, mail.ID); err != nil {
				return err
			}
		}
	}
}

func (f *filler) addSignIns(op *usecase.Op, hash string) error {
	for _, p := range Personas() {
		if err := f.addSignIn(op, p, hash); err != nil {
			return err
		}
	}
	return nil
}

func (f *filler) addSignIn(op *usecase.Op, p Persona, hash string) error {
	if p.Role != "" {
		return f.addStaff(op, p, hash)
	}
	if p.Key == "cooling" {
		return signAtTheDoor(op, p, hash)
	}
	customerID, err := customerOf(op, p.Key)
	if err != nil {
		return err
	}
	_, err = auth.Join(op, customerID, p.Email(), auth.AccessOwner, hash)
	return err
}

func (f *filler) addStaff(op *usecase.Op, p Persona, hash string) error {
	user, err := auth.AddStaff(op, p.Email(), p.Name, p.Role, hash)
	if err != nil {
		return err
	}
	if p.Role == access.Billing {
		f.staff = access.Actor{Kind: access.Staff, UserID: user.ID, Name: user.Name, Role: p.Role}
	}
	return nil
}

// customerOf returns the id of a persona's account.
func customerOf(op *usecase.Op, key string) (int64, error) {
	found, err := op.Q.CustomersByEmail(op, Persona{Key: key}.Email())
	if err != nil {
		return 0, fmt.Errorf("find the persona %s: %w", key, err)
	}
	if len(found) == 0 {
		return 0, fault.NotFound()
	}
	return found[0].ID, nil
}
