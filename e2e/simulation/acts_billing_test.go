package simulation

import (
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/e2e/simulation/audit"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/demo"
	"mypage/internal/money/invoicing"
	"mypage/internal/operation/accounting"
	"mypage/internal/procedure/decisions"
	"mypage/internal/procedure/relief"
	"mypage/internal/supply/contracts"
	"mypage/lang"
	"mypage/store/db"
)

func (w *world) bill(month billing.Month) (issued int, err error) {
	run := invoicing.Run{Month: month, On: w.app.Today()}
	totals, err := run.Do(w.t.Context(), w.app, staffActor(w.clerk, 0))
	if totals.Issued > 0 {
		w.took(billed, "Staff bill %s.", month)
	}
	return totals.Issued, err
}

var (
	runBills = &act{
		name:   "bill run",
		forAll: true,
		do: func(w *world, s step) error {
			month := s.on.Month() - 1
			w.deliver(month, s.luck%(4*len(w.meters.all)))
			_, err := w.bill(month)
			return err
		},
	}
	// catchUpBills bills the oldest month that still lacks a bill.
	catchUpBills = &act{
		name:   "late bill run",
		forAll: true,
		do: func(w *world, s step) error {
			for month := firstMonth; month < s.on.Month(); month++ {
				unsent := slices.ContainsFunc(w.meters.all, func(m meter) bool {
					return !w.meters.sent[meterMonth{point: m.point, month: month}] && w.supplied(m.point, month)
				})
				if !unsent {
					continue
				}
				w.deliver(month, -1)
				issued, err := w.bill(month)
				if issued > 0 && month < s.on.Month()-1 {
					w.also(billedLate)
				}
				return err
			}
			return nil
		},
	}
	// overload has the grid send a half hour that no supply could carry, which staff then find to be right.
	overload = &act{
		name: "an impossible reading",
		do: func(w *world, s step) error {
			bill, err := choose(s, w.billsOf(s), invoicing.InForce)
			if err != nil {
				return err
			}
			c, err := contracts.ByID(w.op(), bill.ContractID)
			w.must(err)
			kwh := 3 * c.On(bill.ToOn).Size
			file := fmt.Appendf(nil, "supply_point,start,kwh\n%s,%s 09:00,%d\n", c.SupplyPoint, bill.ToOn, kwh)
			w.load("readings", file)
			return w.asStaff(s, func(op *usecase.Op) error {
				if _, err := invoicing.Redraft(op, bill, lang.Text{}); err == nil {
					return nil // the same value is on the bill already
				}
				_, err := invoicing.ConfirmOverloads(op, c.ID, bill.Month, "確認済み")
				w.took(overloadConfirmed, "Staff confirm %d kWh in a half hour of bill %s.", kwh, bill.Number)
				return err
			})
		},
	}
	correctUp   = &act{name: "correct up", do: func(w *world, s step) error { return w.correct(s, 140+s.luck%100) }}
	correctDown = &act{name: "correct down", do: func(w *world, s step) error { return w.correct(s, s.luck%60) }}
)

// correct has the grid send other readings for a bill's days, and staff correct the bill.
func (w *world) correct(s step, percent int) error {
	bill, err := choose(s, w.billsOf(s), invoicing.InForce)
	if err != nil {
		return err
	}
	c, err := contracts.ByID(w.op(), bill.ContractID)
	w.must(err)
	m := w.meters.all[slices.IndexFunc(w.meters.all, func(m meter) bool { return m.point == c.SupplyPoint })]
	w.load("readings", m.appendDays(demo.ReadingsHeader(), billing.Span{From: bill.FromOn, To: bill.ToOn}, percent))
	var made *invoicing.Correction
	err = w.asStaff(s, func(op *usecase.Op) (err error) {
		made, err = invoicing.Correct(op, bill, lang.Same("検針値の訂正"))
		return err
	})
	if err != nil || made == nil {
		return err
	}
	w.noteCorrection(*made)
	return nil
}

func (w *world) noteCorrection(c invoicing.Correction) {
	way := correctedUp
	if c.New.Total < c.Old.Total {
		way = correctedDown
	}
	w.took(way, "Bill %s (%d yen, due %s) is corrected to %s (%d yen).",
		c.Old.Number, c.Old.Total, c.Old.DueOn, c.New.Number, c.New.Total)
	if w.bank.holds(w, c.New.ID) {
		w.also(correctedAtBank)
	}
}

var (
	raiseCharge = &act{
		name: "raise a charge",
		do: func(w *world, s step) error {
			kinds := []billing.LineKind{billing.LineConstruction, billing.LineConstruction, billing.LineDamage}
			return w.raise(s, kinds[s.luck%len(kinds)], int64(1000+11*s.luck))
		},
	}
	returnWorks = &act{
		name: "settle works",
		do: func(w *world, s step) error {
			return w.raise(s, billing.LineConstruction, int64(-500-9*s.luck))
		},
	}
	cancelCharge = &act{
		name: "cancel a charge",
		do: func(w *world, s step) error {
			c, err := choose(s, w.contractsOf(s), func(*contracts.Contract) bool { return true })
			if err != nil {
				return err
			}
			charges, err := w.op().Q.ChargesBetween(w.t.Context(), c.ID, c.ID)
			w.must(err)
			slices.Reverse(charges)
			notInterest := func(ch db.Charge) bool { return ch.Kind != string(billing.LineInterest) }
			charge, err := choose(s, charges, notInterest)
			if err != nil {
				return err
			}
			err = w.asStaff(s, func(op *usecase.Op) error { return invoicing.CancelCharge(op, c.ID, charge.ID, "誤り") })
			if err != nil {
				return err
			}
			w.took(chargeCancelled, "Staff cancel customer %d's charge of %d yen.", s.who, charge.Amount)
			return nil
		},
	}
)

func (w *world) raise(s step, kind billing.LineKind, yen int64) error {
	c, err := choose(s, w.contractsOf(s), func(*contracts.Contract) bool { return true })
	if err != nil {
		return err
	}
	err = w.asStaff(s, func(op *usecase.Op) error {
		_, err := invoicing.Raise(op, c.ID, invoicing.OneOff{Kind: kind, Yen: yen, Note: "工事", AppliedOn: op.Today})
		return err
	})
	if err != nil {
		return err
	}
	w.took(chargeRaised, "Staff raise %d yen of %s for customer %d.", yen, kind, s.who)
	return nil
}

var (
	grantRelief = &act{
		name: "grant relief",
		do: func(w *world, s step) error {
			c, err := w.runningContract(s)
			if err != nil {
				return err
			}
			struck := max(c.StartOn, s.on-billing.Date(20+s.luck%50))
			ask := relief.Ask{ContractID: c.ID, Defer: s.luck%4 != 0}
			if s.luck%2 == 0 {
				ask.Unusable = billing.Unusable{Size: c.On(struck).Size / 2, Until: struck + 40}
			}
			var made []invoicing.Correction
			err = w.asStaff(s, func(op *usecase.Op) (err error) {
				disaster := db.Disaster{Name: "架空の災害", Kind: relief.Severe, OccurredOn: struck, NoticeOn: struck}
				ask.DisasterID, err = relief.Declare(op, disaster, nil)
				if err != nil {
					return err
				}
				r, err := relief.Apply(op, ask)
				if err != nil {
					return err
				}
				made, err = decisions.Decide(op, r.Reference, r.Version, decisions.Approve, "")
				return err
			})
			if err != nil {
				return err
			}
			w.tell("Customer %d gets relief for a disaster on %s (later due dates: %t).", s.who, struck, ask.Defer)
			w.noteCorrections(made, reliefGranted)
			return nil
		},
	}
	revokeRelief = &act{
		name: "revoke relief",
		do: func(w *world, s step) error {
			r, err := w.requestOf(s, requests.Relief, requests.Done)
			if err != nil {
				return err
			}
			made, err := w.decide(r, decisions.Revoke)
			if err != nil {
				return err
			}
			w.tell("Customer %d's relief is revoked.", s.who)
			w.noteCorrections(made, reliefRevoked)
			return nil
		},
	}
	// workTheQueue corrects the bills that rechecks have found, and has the bank stop debits.
	workTheQueue = &act{
		name:   "work the queue",
		forAll: true,
		do: func(w *world, _ step) error {
			for _, r := range w.queue(requests.Correction) {
				made, err := w.decide(r, decisions.Approve)
				if err != nil {
					return err
				}
				for _, c := range made {
					w.noteCorrection(c)
				}
			}
			for _, task := range w.queue(requests.Task) {
				if _, err := w.decide(task, decisions.Approve); err != nil {
					return err
				}
				w.bank.stop(w, task.Subject)
			}
			return nil
		},
	}
	closeMonth = &act{
		name:   "close a month",
		forAll: true,
		do: func(w *world, s step) error {
			month := s.on.Month() - 1
			var closed bool
			err := w.asStaff(s, func(op *usecase.Op) (err error) {
				closed, err = accounting.Close(op, month)
				return err
			})
			if err != nil || !closed {
				return err
			}
			w.facts.Closed[month.String()] = w.portal.Get(audit.ReportPath(month.String()))
			w.took(monthClosed, "Staff close %s.", month)
			return nil
		},
	}
)

func (w *world) noteCorrections(made []invoicing.Correction, cause effect) {
	for _, c := range made {
		w.also(cause)
		w.noteCorrection(c)
	}
}
