package simulation

import (
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/e2e/simulation/audit"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/procedure/applications"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/internal/testapp"
	"mypage/store/db"
)

// doorSale is an application as staff take it at the door. Until its document is received, the right to
// cool off never runs out, so it can meet any other event.
func (w *world) doorSale(op *usecase.Op, s step, point string, start billing.Date) applications.Form {
	return testapp.Accepting(op, applications.Form{
		Customer:      db.Customer{Name: fmt.Sprint("見本 ", s.who), Kana: "ミホン", Email: emailOf(s.who)},
		PostalCode:    "076-0000",
		Address:       fmt.Sprint("富良野市架空町9-", s.luck),
		SupplyPoint:   point,
		Service:       billing.Service{Plan: "lv-standard-b", Size: 30},
		StartOn:       start,
		Payment:       []billing.Payment{billing.Debit, billing.Card, billing.Slip}[s.luck%3],
		Account:       someAccount,
		Channel:       billing.ChannelDoor,
		Electronic:    s.who != byPost,
		AcceptedTerms: true,
		Attested:      true,
	})
}

func screened(point string, start billing.Date) applications.Acceptance {
	return applications.Acceptance{
		SupplyPoint: point,
		StartOn:     start,
		Screening:   "照会済み",
		Clear:       true,
		Reason:      "ご相談のとおり",
	}
}

// sign has staff take an application and accept it. One for a day that has passed ends the occupant before.
func (w *world) sign(s step, e effect, point string, start billing.Date) error {
	var r *requests.Request
	err := w.asStaff(s, func(op *usecase.Op) (err error) {
		r, err = applications.Submit(op, w.doorSale(op, s, point, start))
		if err != nil {
			return err
		}
		acceptance := screened(point, start)
		acceptance.EndsPrevious = start < s.on
		_, err = applications.Accept(op, r, acceptance)
		return err
	})
	if err != nil {
		return err
	}
	w.join(s, r)
	w.took(e, "Customer %d is accepted for supply at %s from %s.", s.who, point, start)
	return nil
}

// join puts a new customer in the cast.
func (w *world) join(s step, r *requests.Request) {
	if w.customers[s.who] != 0 {
		return
	}
	id := r.CustomerID.ID()
	w.customers[s.who] = id
	w.cast[id] = fmt.Sprintf("customer %d, who applies", s.who)
}

// vacant returns a supply point whose last contract ends by a day, or else a new one.
func (w *world) vacant(by billing.Date) string {
	for _, m := range w.meters.all {
		held, err := w.op().Q.SupplyPointContracts(w.t.Context(), m.point)
		w.must(err)
		occupied := slices.ContainsFunc(held, func(c db.Contract) bool { return c.EndOn.IsZero() || c.EndOn > by })
		if m.load < 1000 && !occupied {
			return m.point
		}
	}
	return w.meters.install(30)
}

// neighbourOf returns the same step for another of the cast.
func neighbourOf(s step) step {
	s.who = importedCustomers + (s.who+1)%(places-importedCustomers)
	return s
}

func isHome(s step, c *contracts.Contract) bool { return c.PlanOn(s.on).Class == billing.Low }

var (
	apply = &act{
		name: "apply",
		do: func(w *world, s step) error {
			running := slices.DeleteFunc(w.contractsOf(s), func(c *contracts.Contract) bool { return c.Ended(s.on) })
			if len(running) > 1 {
				return nil
			}
			start := s.on + billing.Date(1+s.luck%30)
			return w.sign(s, applied, w.vacant(start), start)
		},
	}
	nextOccupant = &act{
		name: "a next occupant applies",
		do: func(w *world, s step) error {
			endingHome := func(c *contracts.Contract) bool { return c.EndOn > s.on && isHome(s, c) }
			c, err := choose(s, w.contractsOf(s), endingHome)
			if err != nil {
				return err
			}
			return w.sign(neighbourOf(s), succeeded, c.SupplyPoint, c.EndOn)
		},
	}
	startLate = &act{
		name: "a start is reported late",
		do: func(w *world, s step) error {
			runningHome := func(c *contracts.Contract) bool { return !c.Ended(s.on) && isHome(s, c) }
			c, err := choose(s, w.contractsOf(s), runningHome)
			if err != nil {
				return err
			}
			w.seen.Backdated = true
			return w.sign(neighbourOf(s), startedLate, c.SupplyPoint, max(c.StartOn+1, s.on-billing.Date(1+s.luck%70)))
		},
	}
	moveStart = onContract("move a start", startMoved, func(w *world, s step, c *contracts.Contract) (string, error) {
		to := changes.NewDay{
			On:            max(firstMonth.First(), c.StartOn+billing.Date(s.luck%40-15)),
			Reason:        "工事の都合",
			WithNeighbour: s.luck%4 == 0,
		}
		w.seen.Backdated = true
		move := func(op *usecase.Op) ([]invoicing.Rebilled, error) { return changes.MoveStart(op, c.ID, to) }
		return fmt.Sprint("has a start moved from ", c.StartOn, " to ", to.On), w.asStaff(s, testapp.ErrorOf(move))
	})
	cancel = onContract("cancel", cancelled, func(w *world, s step, c *contracts.Contract) (string, error) {
		request := func(op *usecase.Op) (*requests.Request, error) { return decisions.Cancel(op, c.ID) }
		return "cancels before supply", w.asCustomer(s, testapp.ErrorOf(request))
	})
	callOff = onContract("call off", cancelled, func(w *world, s step, c *contracts.Contract) (string, error) {
		request := func(op *usecase.Op) (*requests.Request, error) { return changes.CallOff(op, c.ID, "用地の事情") }
		return "has a contract called off", w.asStaff(s, testapp.ErrorOf(request))
	})
	billSpentCosts = &act{
		name: "bill spent costs",
		do: func(w *world, s step) error {
			var r *requests.Request
			yen := int64(5000 + 10*s.luck)
			err := w.asStaff(s, func(op *usecase.Op) (err error) {
				form := w.doorSale(op, s, "", s.on+20)
				form.Channel = billing.ChannelPaper
				r, err = applications.Submit(op, testapp.Accepting(op, form))
				if err != nil {
					return err
				}
				if err := decisions.Withdraw(op, r); err != nil {
					return err
				}
				_, err = applications.BillSpentCosts(op, r, yen, "設計")
				return err
			})
			if err != nil {
				return err
			}
			w.join(s, r)
			w.took(costsBilled, "Customer %d applies, withdraws, and is billed %d yen.", s.who, yen)
			return nil
		},
	}
	addReserve = &act{
		name: "add a reserve",
		do: func(w *world, s step) error {
			s.who = 2 + s.luck%2
			own := w.contractsOf(s)
			main, err := choose(s, own, func(c *contracts.Contract) bool {
				return c.PlanOn(s.on).Terms == billing.BusinessTerms && !c.Ended(s.on)
			})
			if err != nil {
				return err
			}
			hasReserve := slices.ContainsFunc(own, func(c *contracts.Contract) bool { return c.MainContractID != 0 })
			if hasReserve {
				return nil
			}
			point := w.meters.install(70)
			err = w.asStaff(s, func(op *usecase.Op) error {
				form := w.doorSale(op, s, point, s.on+5)
				form.Service = billing.Service{Plan: "hv-reserve-line"}
				form.MainContractID = main.ID
				form.Channel = billing.ChannelPaper
				form.Payment = billing.Slip
				form.SlipReason = "社内の規程"
				r, err := applications.Submit(op, testapp.Accepting(op, form))
				if err != nil {
					return err
				}
				_, err = applications.Accept(op, r, screened(point, form.StartOn))
				return err
			})
			if err != nil {
				return err
			}
			w.took(reserveAdded, "Customer %d adds a reserve.", s.who)
			return nil
		},
	}

	moveHouse = onContract("move", moved, func(w *world, s step, c *contracts.Contract) (string, error) {
		if keepsRunning(s, c) {
			return "", errNothingToDo
		}
		on := s.on + billing.Date(5+s.luck%30)
		m := applications.Moving{From: c.ID, LeavingOn: on, Form: w.doorSale(w.op(), s, w.vacant(on), on)}
		move := func(op *usecase.Op) (*requests.Request, error) { return applications.Move(op, m) }
		if _, err := w.ask(s, audit.Asked{Address: m.Address}, move); err != nil {
			return "", err
		}
		return fmt.Sprint("asks to move on ", on), nil
	})
	acceptWaiting = &act{name: "accept an application", do: acceptApplication}
	declineMove   = &act{
		name: "decline a move",
		do: func(w *world, s step) error {
			r, err := w.requestOf(s, requests.Application, requests.Open, requests.Waiting)
			if err != nil {
				return err
			}
			decision := []decisions.Decision{decisions.Decline, decisions.DeclineNewAddress}[s.luck%2]
			if _, err := w.decide(r, decision); err != nil {
				return err
			}
			w.took(moveDeclined, "Staff %s customer %d's move.", decision, s.who)
			return nil
		},
	}
	reviseTerms = &act{
		name:   "revise the terms",
		forAll: true,
		do: func(w *world, s step) error {
			edition := documents.Edition{
				Kind:        documents.TermsOf(billing.LowTerms),
				Version:     s.on.String(),
				EffectiveOn: s.on + 1,
				Text:        "条文",
			}
			err := w.asStaff(s, func(op *usecase.Op) error {
				return changes.Publish(op, changes.Revision{Edition: edition, Summary: "改定"})
			})
			if err != nil {
				return err
			}
			w.took(termsRevised, "The terms are revised from %s.", edition.EffectiveOn)
			return nil
		},
	}
)

type consent int

const (
	consentAsGiven consent = iota
	consentTakenAgain
)

// acceptApplication takes the applicant's consent again only if the product refuses to go on without it.
func acceptApplication(w *world, s step) error {
	row, err := w.requestOf(s, requests.Application, requests.Open, requests.Waiting)
	if err != nil {
		return err
	}
	accept := func(how consent) func(*usecase.Op) error {
		return func(op *usecase.Op) error {
			r, err := requests.Load(op, row)
			w.must(err)
			form, op, err := applications.FormOf(op, r)
			w.must(err)
			if how == consentTakenAgain {
				w.must(applications.Consent(op, r, testapp.Accepting(op, form).MattersHash))
			}
			_, err = applications.Accept(op, r, screened(form.SupplyPoint, max(form.StartOn, s.on)))
			return err
		}
	}
	err = w.asStaff(s, accept(consentAsGiven))
	if fault.Is(err, fault.KindConflict) {
		if err := w.asStaff(s, accept(consentTakenAgain)); err != nil {
			return err
		}
		w.also(askedAgain)
	} else if err != nil {
		return err
	}
	w.took(applied, "Staff accept %s.", row.Reference)
	return nil
}
