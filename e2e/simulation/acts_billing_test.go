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

// meters is the grid's side: each supply point's load, and the months whose readings it has sent.
type meters struct {
	all  []meter
	sent map[meterMonth]bool
}

type meter struct {
	point string
	// load is a half hour's use.
	load billing.Wh
}

type meterMonth struct {
	point string
	month billing.Month
}

// install adds a meter for a contract of a size, and returns its supply point.
func (m *meters) install(size int64) string {
	load := billing.Wh(size * 5)
	if size > 60 {
		load = billing.Wh(size * 150)
	}
	point := demo.SupplyPoint(len(m.all))
	m.all = append(m.all, meter{point: point, load: load})
	return point
}

func (m meter) appendDays(file []byte, days billing.Span, percent int) []byte {
	var day billing.DayReadings
	for slot := range day {
		day[slot] = m.load * billing.Wh(percent) / 100
	}
	for d := days.From; d <= days.To; d++ {
		file = demo.AppendDay(file, m.point, d, "confirmed", day)
	}
	return file
}

// deliver sends a month's readings that are still to come, but for one meter's.
func (w *world) deliver(month billing.Month, withheld int) {
	if w.meters.sent == nil {
		w.meters.sent = map[meterMonth]bool{}
	}
	header := demo.ReadingsHeader()
	file, factors := header, []byte("supply_point,month,power_factor\n")
	for i, m := range w.meters.all {
		key := meterMonth{point: m.point, month: month}
		if w.meters.sent[key] || !w.supplied(m.point, month) {
			continue
		}
		if i == withheld {
			w.took(readingsLate, "The readings of %s for %s are late.", m.point, month)
			continue
		}
		w.meters.sent[key] = true
		file = m.appendDays(file, month.Span(), 70+int(month)*37%60)
		factors = fmt.Appendf(factors, "%s,%s,97\n", m.point, month)
	}
	if len(file) > len(header) {
		w.load("readings", file)
		w.load("power-factors", factors)
	}
}

func (w *world) supplied(point string, month billing.Month) bool {
	held, err := w.op().Q.SupplyPointContracts(w.t.Context(), point)
	w.must(err)
	return slices.ContainsFunc(held, func(c db.Contract) bool {
		return billing.Supplied(month.Span(), c.StartOn, c.EndOn).Days() > 0
	})
}

func (w *world) bill(month billing.Month) (issued int, err error) {
	totals, err := invoicing.Run{Month: month, On: w.app.Today()}.Do(w.t.Context(), w.app, staffActor(w.clerk, 0))
	if totals.Issued > 0 {
		w.took(billed, "Staff bill %s.", month)
	}
	return totals.Issued, err
}

var (
	runBills = &act{name: "bill run", forAll: true, do: func(w *world, s step) error {
		month := s.on.Month() - 1
		w.deliver(month, s.luck%(4*len(w.meters.all)))
		_, err := w.bill(month)
		return err
	}}
	// catchUpBills bills the oldest month that still lacks a bill.
	catchUpBills = &act{name: "late bill run", forAll: true, do: func(w *world, s step) error {
		for month := firstMonth; month < s.on.Month(); month++ {
			if !slices.ContainsFunc(w.meters.all, func(m meter) bool {
				return !w.meters.sent[meterMonth{point: m.point, month: month}] && w.supplied(m.point, month)
			}) {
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
	}}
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
	w.took(way, "Bill %s (%d yen, due %s) is corrected to %s (%d yen).", c.Old.Number, c.Old.Total, c.Old.DueOn, c.New.Number, c.New.Total)
	if w.bank.holds(w, c.New.ID) {
		w.also(correctedAtBank)
	}
}

var (
	raiseCharge = &act{name: "raise a charge", do: func(w *world, s step) error {
		kinds := []billing.LineKind{billing.LineConstruction, billing.LineConstruction, billing.LineDamage}
		return w.raise(s, kinds[s.luck%len(kinds)], int64(1000+11*s.luck))
	}}
	returnWorks = &act{name: "settle works", do: func(w *world, s step) error {
		return w.raise(s, billing.LineConstruction, int64(-500-9*s.luck))
	}}
	cancelCharge = &act{name: "cancel a charge", do: func(w *world, s step) error {
		c, err := choose(s, w.contractsOf(s), func(*contracts.Contract) bool { return true })
		if err != nil {
			return err
		}
		charges, err := w.op().Q.ChargesBetween(w.t.Context(), c.ID, c.ID)
		w.must(err)
		slices.Reverse(charges)
		charge, err := choose(s, charges, func(ch db.Charge) bool { return ch.Kind != string(billing.LineInterest) })
		if err != nil {
			return err
		}
		if err := w.asStaff(s, func(op *usecase.Op) error { return invoicing.CancelCharge(op, c.ID, charge.ID, "誤り") }); err != nil {
			return err
		}
		w.took(chargeCancelled, "Staff cancel customer %d's charge of %d yen.", s.who, charge.Amount)
		return nil
	}}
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
	grantRelief = &act{name: "grant relief", do: func(w *world, s step) error {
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
			if ask.DisasterID, err = relief.Declare(op, disaster, nil); err != nil {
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
	}}
	revokeRelief = &act{name: "revoke relief", do: func(w *world, s step) error {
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
	}}
	// workTheQueue corrects the bills that rechecks have found, and has the bank stop debits.
	workTheQueue = &act{name: "work the queue", forAll: true, do: func(w *world, _ step) error {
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
	}}
	closeMonth = &act{name: "close a month", forAll: true, do: func(w *world, s step) error {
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
	}}
)

func (w *world) noteCorrections(made []invoicing.Correction, cause effect) {
	for _, c := range made {
		w.also(cause)
		w.noteCorrection(c)
	}
}

func (w *world) queue(kind requests.Kind) []db.Request {
	open, err := w.op().Q.RequestsOfKind(w.t.Context(), string(kind), string(requests.Open), 0)
	w.must(err)
	return open
}

func (w *world) requestOf(s step, kind requests.Kind, states ...requests.State) (db.Request, error) {
	all, err := w.op().Q.CustomerRequests(w.t.Context(), db.Ref(w.customers[s.who]))
	w.must(err)
	return choose(s, all, func(r db.Request) bool {
		return r.Kind == string(kind) && slices.Contains(states, requests.State(r.State))
	})
}

func (w *world) decide(r db.Request, decision decisions.Decision) (made []invoicing.Correction, err error) {
	err = w.app.Write(w.t.Context(), staffActor(w.clerk, 0), func(op *usecase.Op) (err error) {
		made, err = decisions.Decide(op, r.Reference, r.Version, decision, "確認しました")
		return err
	})
	return made, err
}
