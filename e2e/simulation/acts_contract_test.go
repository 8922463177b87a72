package simulation

import (
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/applications"
	"mypage/internal/changes"
	"mypage/internal/contracts"
	"mypage/internal/coolingoff"
	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/desk"
	"mypage/internal/requests"
	"mypage/internal/testapp"
)

// sign has staff take an application at the door, and accept it. With no document received, the right to
// cool off never runs out, so it can meet any other event.
func (w *world) sign(op *core.Op, s step, point string, start billing.Date) (id int64, way billing.Payment, err error) {
	way = []billing.Payment{billing.Debit, billing.Card, billing.Slip}[s.luck%3]
	form := applications.Form{
		Customer:      db.Customer{Name: fmt.Sprint("見本 ", s.who), Kana: "ミホン", Email: fmt.Sprintf("s%d@example.com", s.who)},
		PostalCode:    "076-0000",
		Address:       "富良野市架空町9",
		Service:       billing.Service{Plan: "lv-standard-b", Size: 30},
		StartOn:       start,
		Payment:       way,
		Account:       someAccount,
		Channel:       billing.ChannelDoor,
		Electronic:    true,
		AcceptedTerms: true,
		Attested:      true,
	}
	r, err := applications.Submit(op, testapp.Accepting(op, form))
	if err != nil {
		return 0, way, err
	}
	_, err = applications.Accept(op, r, applications.Acceptance{SupplyPoint: point, StartOn: start, Screening: "照会済み", Clear: true})
	return r.CustomerID.ID(), way, err
}

// vacant returns a supply point whose last contract ends by a day, or else a new one.
func (w *world) vacant(by billing.Date) string {
	for _, m := range w.meters.all {
		held, err := w.op().Q.SupplyPointContracts(w.t.Context(), m.point)
		w.must(err)
		if m.load < 1000 && !slices.ContainsFunc(held, func(c db.Contract) bool { return c.EndOn.IsZero() || c.EndOn > by }) {
			return m.point
		}
	}
	return w.meters.install(30)
}

// onContract makes an act of a use case on one of the customer's running contracts.
func onContract(name string, e effect, do func(*world, step, *contracts.Contract) (string, error)) *act {
	return &act{name: name, do: func(w *world, s step) error {
		c, err := w.runningContract(s)
		if err != nil {
			return err
		}
		said, err := do(w, s, c)
		if err != nil {
			return err
		}
		w.took(e, "Customer %d %s.", s.who, said)
		return nil
	}}
}

func approveIfAsked(op *core.Op, r *requests.Request) error {
	if !r.Undecided() {
		return nil
	}
	_, err := desk.Decide(op, r.Reference, r.Version, desk.Approve, "")
	return err
}

// keepsRunning spares the high-voltage contracts for the first year and a half, as no application replaces them.
func keepsRunning(s step, c *contracts.Contract) bool {
	return c.PlanOn(s.on).Class != billing.Low && s.on.Month() < firstMonth+18
}

var (
	apply = &act{name: "apply", do: func(w *world, s step) error {
		running := slices.DeleteFunc(w.contractsOf(s), func(c *contracts.Contract) bool { return c.Ended(s.on) })
		if len(running) > s.luck%2 {
			return nil
		}
		start := s.on + billing.Date(1+s.luck%20)
		point := w.vacant(start)
		var id int64
		var way billing.Payment
		err := w.asStaff(s, func(op *core.Op) (err error) {
			id, way, err = w.sign(op, s, point, start)
			return err
		})
		if err != nil {
			return err
		}
		if w.customers[s.who] == 0 {
			w.customers[s.who], w.cast[id] = id, fmt.Sprintf("customer %d, who applies", s.who)
		}
		w.took(applied, "Customer %d is accepted for supply from %s, paying by %s.", s.who, start, way)
		return nil
	}}
	changePlan = onContract("change plan", planChanged, func(w *world, s step, c *contracts.Contract) (string, error) {
		plans := []string{"lv-web", "lv-flat", "lv-standard-b"}
		if c.PlanOn(s.on).Class != billing.Low {
			plans = []string{"hv-business-tou", "hv-business"}
		}
		change := changes.PlanChange{Plan: plans[s.luck%len(plans)], Attested: true}
		return "books " + change.Plan, w.asStaff(s, func(op *core.Op) error {
			r, err := changes.RequestPlan(op, c.ID, change)
			if err != nil {
				return err
			}
			return approveIfAsked(op, r)
		})
	})
	changeSize = onContract("change size", sizeChanged, func(w *world, s step, c *contracts.Contract) (string, error) {
		size, on := c.On(s.on).Size+int64(s.luck%2*20-10), s.on+billing.Date(1+s.luck%30)
		return fmt.Sprintf("books a size of %d from %s", size, on), w.asStaff(s, func(op *core.Op) error {
			r, err := changes.RequestSize(op, c.ID, changes.SizeChange{SizeAsked: contracts.SizeAsked{Size: size}, On: on, Attested: true})
			if err != nil {
				return err
			}
			return approveIfAsked(op, r)
		})
	})
	endContract = onContract("end", ended, func(w *world, s step, c *contracts.Contract) (string, error) {
		if keepsRunning(s, c) {
			return "", errNothingToDo
		}
		on := s.on + billing.Date(1+s.luck%20)
		return fmt.Sprint("ends a contract on ", on), w.asCustomer(s, func(op *core.Op) error {
			_, err := changes.RequestEnd(op, c.ID, on, contracts.EndRequested)
			return err
		})
	})
	moveHouse = onContract("move", moved, func(w *world, s step, c *contracts.Contract) (string, error) {
		if keepsRunning(s, c) {
			return "", errNothingToDo
		}
		on := s.on + billing.Date(1+s.luck%20)
		point := w.vacant(on)
		return fmt.Sprint("moves on ", on), w.asStaff(s, func(op *core.Op) error {
			if _, err := changes.RequestEnd(op, c.ID, on, contracts.EndMoved); err != nil {
				return err
			}
			_, _, err := w.sign(op, s, point, on)
			return err
		})
	})
	coolOff = onContract("cool off", cooledOff, func(w *world, s step, c *contracts.Contract) (string, error) {
		return "cools off", w.asCustomer(s, func(op *core.Op) error {
			_, err := coolingoff.Send(op, c.ID, 0, false)
			return err
		})
	})
	giveNotice = onContract("give notice", noticeGiven, func(w *world, s step, c *contracts.Contract) (string, error) {
		return "gets a termination notice", w.asStaff(s, func(op *core.Op) error {
			_, err := changes.GiveTerminationNotice(op, c.ID)
			return err
		})
	})
	terminate = onContract("terminate", terminated, func(w *world, s step, c *contracts.Contract) (string, error) {
		if keepsRunning(s, c) {
			return "", errNothingToDo
		}
		return "is terminated for arrears", w.asStaff(s, func(op *core.Op) error {
			_, err := changes.Terminate(op, c.ID, changes.Termination{Ground: billing.GroundArrears, On: op.Today + 1, Reason: "未払い"})
			return err
		})
	})
)
