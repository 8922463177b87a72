package simulation

import (
	"fmt"
	"slices"
	"strings"

	"mypage/billing"
	"mypage/e2e/simulation/audit"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/coolingoff"
	"mypage/internal/procedure/decisions"
	"mypage/internal/procedure/holders"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/lang"
	"mypage/store/db"
)

// onContract makes an act of a use case on one of the customer's running contracts.
func onContract(name string, e effect, do func(*world, step, *contracts.Contract) (string, error)) *act {
	return &act{
		name: name,
		do: func(w *world, s step) error {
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
		},
	}
}

func approveIfAsked(op *usecase.Op, r *requests.Request) error {
	if !r.Undecided() {
		return nil
	}
	_, err := decisions.Decide(op, r.Reference, r.Version, decisions.Approve, "確認しました")
	return err
}

// requesting is a use case that makes a request.
type requesting = func(*usecase.Op) (*requests.Request, error)

// ask has the customer make a request, and shows the auditor what its check page would have.
func (w *world) ask(s step, wanted audit.Asked, request requesting) (made *requests.Request, err error) {
	err = w.asCustomer(s, func(op *usecase.Op) (err error) {
		made, err = request(op)
		return err
	})
	if err != nil {
		return nil, err
	}
	wanted.Reference = made.Reference
	w.seen.Asked = wanted
	w.seen.Shown = fmt.Sprint(made.Facts)
	if strings.Contains(w.seen.Shown, "失効する") {
		w.also(lapsed)
	}
	return made, nil
}

// askForChange has staff agree to most changes at once. The rest wait, and meet other events.
func (w *world) askForChange(s step, wanted audit.Asked, request requesting) error {
	r, err := w.ask(s, wanted, request)
	if err != nil || s.luck%5 == 0 {
		return err
	}
	err = w.asStaff(s, func(op *usecase.Op) error { return approveIfAsked(op, r) })
	if fault.As(err) != nil {
		return nil // it goes on waiting
	}
	return err
}

// keepsRunning spares the high-voltage contracts for the first year and a half, as no application replaces them.
func keepsRunning(s step, c *contracts.Contract) bool {
	return c.PlanOn(s.on).Class != billing.Low && s.on.Month() < firstMonth+18
}

var (
	changePlan     = onContract("change plan", planChanged, askForPlan)
	changeSize     = onContract("change size", sizeChanged, askForSize)
	approveChanges = &act{name: "approve changes", forAll: true, do: approveWaitingChanges}
	endContract    = onContract("end", ended, askToEnd)
	withdraw       = &act{name: "withdraw", do: withdrawLatest}
	coolOff        = &act{name: "cool off", do: sendCoolingOff}
	changeHolder   = onContract("change the holder", holderChanged, handOver)
)

func askForPlan(w *world, s step, c *contracts.Contract) (string, error) {
	plans := []string{"lv-web", "lv-flat", "lv-standard-b", "lv-standard-c", "lv-standard-c"}
	if c.PlanOn(s.on).Class != billing.Low {
		plans = []string{"hv-business-tou", "hv-business"}
	}
	change := changes.PlanChange{Plan: plans[s.luck/7%len(plans)], Attested: true}
	unit := w.op().Catalog.Plan(change.Plan).Unit
	if s.luck%3 == 0 {
		change.Size.Size = map[billing.Unit]int64{billing.Amperes: 50, billing.KVA: 8, billing.KW: 150}[unit]
	}
	wanted := audit.Asked{Plan: change.Plan, Size: change.Size.Size, Unit: string(unit)}
	err := w.askForChange(s, wanted, func(op *usecase.Op) (*requests.Request, error) {
		return changes.RequestPlan(op, c.ID, change)
	})
	if err != nil {
		return "", err
	}
	if wanted.Size != 0 {
		w.also(resized)
	}
	return fmt.Sprintf("asks for %s, at a size of %d", change.Plan, wanted.Size), nil
}

func askForSize(w *world, s step, c *contracts.Contract) (string, error) {
	change := changes.SizeChange{On: s.on + billing.Date(1+s.luck%30), Attested: true}
	if s.luck%4 < 2 {
		change.On = billing.NextTerm(s.on) + 10 // after any change of plan
	}
	change.Size = max(10, c.On(s.on).Size+int64(s.luck%2*20-10))
	wanted := audit.Asked{Size: change.Size, Unit: string(c.PlanOn(s.on).Unit)}
	err := w.askForChange(s, wanted, func(op *usecase.Op) (*requests.Request, error) {
		return changes.RequestSize(op, c.ID, change)
	})
	if err != nil {
		return "", err
	}
	return fmt.Sprintf("asks for %d %s from %s", change.Size, wanted.Unit, change.On), nil
}

func approveWaitingChanges(w *world, _ step) error {
	for _, r := range slices.Concat(w.queue(requests.Plan), w.queue(requests.Size)) {
		_, err := w.decide(r, decisions.Approve)
		if fault.As(err) != nil {
			continue // it goes on waiting
		}
		if err != nil {
			return err
		}
		w.tell("Staff agree to %s.", r.Reference)
	}
	return nil
}

func askToEnd(w *world, s step, c *contracts.Contract) (string, error) {
	if keepsRunning(s, c) {
		return "", errNothingToDo
	}
	on := s.on + billing.Date(1+s.luck%30)
	_, err := w.ask(s, audit.Asked{}, func(op *usecase.Op) (*requests.Request, error) {
		return changes.RequestEnd(op, c.ID, on, contracts.EndRequested)
	})
	if err != nil {
		return "", err
	}
	return fmt.Sprint("ends a contract on ", on), nil
}

func sendCoolingOff(w *world, s step) error {
	soldAtTheDoor := func(c *contracts.Contract) bool {
		return c.Channel == string(billing.ChannelDoor) && !c.CooledOff()
	}
	c, err := choose(s, w.contractsOf(s), soldAtTheDoor)
	if err != nil {
		return err
	}
	w.seen.CooledOff = c.ID
	w.tell("Customer %d sends a cooling-off.", s.who)
	return w.asCustomer(s, func(op *usecase.Op) error {
		r, err := coolingoff.Send(op, c.ID, coolingoff.Notice{})
		if err != nil {
			return err
		}
		if r.Undecided() {
			w.also(tooLateToCool)
		} else {
			w.also(cooledOff)
		}
		return nil
	})
}

func handOver(w *world, s step, _ *contracts.Contract) (string, error) {
	change := holders.Change{
		Cause:    []holders.Cause{holders.Renamed, holders.Inheritance}[s.luck%2],
		To:       customers.Names{Name: fmt.Sprint("見本 ", s.who, "の", s.luck)},
		Email:    emailOf(s.who),
		Attested: true,
	}
	return fmt.Sprint("changes holder: ", change.Cause), w.asStaff(s, func(op *usecase.Op) error {
		r, err := holders.Request(op, change)
		if err != nil {
			return err
		}
		if err := requests.Attach(op, r, []byte("%PDF-1.7")); err != nil {
			return err
		}
		return holders.Approve(op, r, holders.Screening{Record: "照会済み", Clear: true})
	})
}

// withLuck is an act that always turns out one way.
func withLuck(name string, a *act, luck int) *act {
	return &act{
		name: name,
		do: func(w *world, s step) error {
			s.luck = luck
			return a.do(w, s)
		},
	}
}

var (
	enlargeNextTerm = withLuck("enlarge in the next term", changeSize, 1)
	changeToKVA     = withLuck("change to a plan in kVA", changePlan, 22)
)

// withdrawLatest takes back one of the customer's changes, or some half of a move.
func withdrawLatest(w *world, s step) error {
	live, err := w.op().Q.LiveCustomerRequests(w.t.Context(), db.Ref(w.customers[s.who]))
	w.must(err)
	row, err := choose(s, live, func(r db.Request) bool {
		return slices.Contains([]string{"plan", "size", "end", "application"}, r.Kind)
	})
	if err != nil {
		return err
	}
	r, err := requests.Load(w.op(), row)
	w.must(err)
	halves, err := decisions.Halves(w.op(), r)
	w.must(err)
	var half decisions.Half
	e := withdrawn
	gone := []string{r.Reference}
	if len(halves) > 0 {
		half = halves[s.luck%len(halves)]
		e = moveWithdrawn
		end := r.Reference + "-E"
		gone = map[decisions.Half][]string{
			decisions.Both:       {r.Reference, end},
			decisions.NewAddress: {r.Reference},
			decisions.OldAddress: {end},
		}[half]
	}
	takeBack := func(op *usecase.Op) ([]lang.Text, error) { return decisions.WithdrawWith(op, r, half) }
	if err := w.asCustomer(s, testapp.ErrorOf(takeBack)); err != nil {
		return err
	}
	w.seen.Withdrawn = gone
	w.took(e, "Customer %d withdraws %s.", s.who, gone)
	return nil
}
