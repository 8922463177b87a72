package demo

import (
	"cmp"
	"context"
	"errors"
	"math"
	"time"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/internal/supply/contracts"
	"mypage/store/db"
)

// filler moves the app's clock through the past. After a failure it does nothing more.
type filler struct {
	context.Context
	app   *usecase.App
	now   time.Time
	today billing.Date
	staff access.Actor
	err   error
}

// Fill puts the demo into an empty database. Every persona gets the same password.
func Fill(ctx context.Context, app *usecase.App, password string) error {
	clock := app.Clock
	defer func() { app.Clock = clock }()
	f := &filler{Context: ctx, app: app, now: clock(), today: app.Today(), err: app.MarkDemo(ctx)}
	first := f.today.Month() - history + 1

	f.travel(first.First())
	f.load("contracts", f.contractsFile())
	f.load("prices", PricesFile(first, f.today.Month()))
	f.load("power-factors", f.powerFactorsFile())
	f.load("readings", f.readingsFile())
	for m := first; m < f.today.Month(); m++ {
		f.billMonth(m)
	}
	f.travel(f.today)
	f.write(f.forgetOldMail)
	f.write(func(op *usecase.Op) error { return f.addSignIns(op, auth.Hash(password)) })
	f.tellStories()
	return f.err
}

// travel sets the clock to a morning, but never past the real time.
func (f *filler) travel(to billing.Date) {
	at := to.Start().Add(morning)
	if to >= f.today {
		at = f.now
	}
	f.app.Clock = func() time.Time { return at }
}

func (f *filler) do(work func() error) {
	if f.err == nil {
		f.err = work()
	}
}

func (f *filler) write(fn func(*usecase.Op) error) {
	f.do(func() error { return f.app.Write(f, access.Operator(), fn) })
}

func (f *filler) load(kind string, file []byte) {
	f.do(func() error { return importFile(f, f.app, kind, file) })
}

// billMonth issues a month's bills and, unless they are the latest, has them paid.
func (f *filler) billMonth(m billing.Month) {
	issued := (m + 1).Day(billRunDay)
	if m == f.today.Month()-1 {
		// Late in the month they go out later, so that none is overdue before the bank can be asked.
		issued = max(issued, f.today.AddDays(debitAhead-billing.BusinessTerms.DaysToPay()))
	}
	f.travel(issued)
	f.do(func() error {
		_, err := invoicing.Run{Month: m, On: f.app.Today()}.Do(f, f.app, access.Operator())
		return err
	})
	if m == f.today.Month()-1 {
		return
	}
	payday := billing.Calendar{}.NextBankDay((m + 1).Day(20))
	f.travel(payday)
	f.do(func() error { return f.collect(payday) })
	f.write(func(op *usecase.Op) error {
		rows, err := op.Q.MonthBillsAfter(op, m, 0)
		for _, row := range rows {
			// The slip of the month before last stays unpaid, to show arrears.
			if b := row.Bill; b.Outstanding > 0 && m < f.today.Month()-2 && err == nil {
				_, err = payments.Record(op, payments.Incoming{Amount: b.Outstanding, PaidOn: payday, Reference: b.Number})
			}
		}
		return err
	})
}

// collect plays the bank, which collects everything.
func (f *filler) collect(on billing.Date) error {
	batch, batchErr := payments.RequestDebits(f, f.app, access.Operator(), on)
	op, err := f.app.Read(f, access.Operator())
	if err := errors.Join(batchErr, err); err != nil || batch.Bills == 0 {
		return err
	}
	return collectInFull(op, batch.ID)
}

func (f *filler) forgetOldMail(op *usecase.Op) error {
	everyone, err := op.Q.NewestCustomers(op)
	for _, customer := range everyone {
		latest, latestErr := op.Q.Notices(op, customer.ID, math.MaxInt64)
		if err = errors.Join(err, latestErr); len(latest) > 1 {
			err = errors.Join(err, op.Q.ReadNotices(op, customer.ID, op.Instant(), latest[1].ID))
		}
	}
	for err == nil {
		var outbox []db.Outbox
		if outbox, err = op.Q.NewestMail(op); len(outbox) == 0 {
			break
		}
		for _, mail := range outbox {
			err = errors.Join(err, op.Q.DropMail(op, mail.ID))
		}
	}
	return err
}

func (f *filler) addSignIns(op *usecase.Op, hash string) error {
	for _, p := range Personas() {
		var user db.User
		var err error
		switch {
		case p.Role != "":
			if user, err = auth.AddStaff(op, p.Email(), p.Name, p.Role, hash); p.Role == access.Billing {
				f.staff = access.Actor{Kind: access.Staff, UserID: user.ID, Name: user.Name, Role: p.Role}
			}
		case p.Key == "cooling":
			err = f.signAtTheDoor(op, p, hash)
		default:
			var own *usecase.Op
			if own, _, err = as(op, p.Key); err == nil {
				_, err = auth.Join(op, own.Actor.CustomerID, p.Email(), auth.AccessOwner, hash)
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// as acts as a persona, and returns their first contract.
func as(op *usecase.Op, key string) (*usecase.Op, *contracts.Contract, error) {
	found, err := op.Q.CustomersByEmail(op, Persona{Key: key}.Email())
	if err != nil || len(found) == 0 {
		return nil, nil, cmp.Or(err, fault.NotFound())
	}
	own, err := contracts.OfCustomer(op, found[0].ID)
	if err != nil {
		return nil, nil, err
	}
	return op.As(access.Actor{Kind: access.Customer, CustomerID: found[0].ID}), own[0], nil
}
