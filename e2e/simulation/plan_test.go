package simulation

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"mypage/billing"
)

// step is one thing that someone tries. It names no row, so that it still means something when others are dropped.
type step struct {
	on  billing.Date
	act *act
	// who is a customer's place in the cast.
	who int
	// pick chooses among bills, payments or contracts, counting from the newest. luck decides the rest.
	pick, luck int
}

// act is a kind of step.
type act struct {
	name string
	do   func(*world, step) error
	// forAll is set for an act that is not one customer's.
	forAll bool
}

func byActName(a, b step) int { return cmp.Compare(a.act.name, b.act.name) }

func sameAct(a, b step) bool { return a.act == b.act }

const (
	monthsLived      = 25
	episodesPerMonth = 10
)

var firstMonth = billing.NewMonth(2026, 11)

// slowPayers are the places of those who let their slips lie.
var slowPayers = []int{1, 3}

// episodes are what can befall one customer: single acts, and runs of them that chance alone would seldom bring.
var episodes = [][]*act{
	{payPart},
	{payInFull},
	{overpay},
	{payByCustomerNumber},
	{payUnnamed, matchPayment},
	{reversePayment},
	{askForRefund},
	{correctUp},
	{correctDown},
	{correctDown, correctUp},
	{correctUp, payPart},
	{overpay, askForRefund, sendRefunds, reversePayment},
	{overpay, askForRefund, reversePayment, declineRefund},
	{overpay, askForRefund, requestRefunds, declineRefund, reversePayment},
	{overpay, askForRefund, requestRefunds},
	{payAtStore, storeConfirms},
	{payAtStore, correctDown, storeCancels},
	{payAtStore, overpay, askForRefund, sendRefunds, storeCancels},
	{breakKey},
	{overload},
	{writeOff},
	{writeOff, payWrittenOff},
	{writeOff, correctDown, correctUp},
	{writeOff, undoWriteOff},
	{payPart, writeOff, correctDown, reversePayment},
	{writeOff, payWrittenOff, correctUp, reversePayment},
	{grantRelief},
	{grantRelief, revokeRelief},
	{revokeRelief},
	{raiseCharge},
	{raiseCharge, cancelCharge},
	{raiseCharge, returnWorks},
	{registerAccount, confirmAccount},
	{registerAccount, confirmAccount},
	{registerAccount},
	{registerAccount, chaseAccount},
	{registerAccount, declineAccount},
	{confirmAccount},
	{registerCard},
	{registerCard},
	{chargeBack},
	{chargeBack},
	{refundAtProcessor},
	{chooseSlips},
	{changePlan},
	{changeSize},
	{changePlan, changeSize},
	{changeSize, changePlan},
	{changeSize, changePlan, approveChanges},
	{enlargeNextTerm, changeToKVA},
	{changeToKVA, enlargeNextTerm},
	{changePlan, changeSize, withdraw},
	{changePlan, endContract, withdraw},
	{endContract},
	{endContract, overpay},
	{endContract, nextOccupant, coolOff},
	{endContract, nextOccupant, imposeEnd},
	{moveHouse, acceptWaiting},
	{moveHouse, acceptWaiting},
	{changePlan, moveHouse, withdraw},
	{moveHouse, acceptWaiting, withdraw},
	{moveHouse, declineMove},
	{moveHouse, reviseTerms, acceptWaiting},
	{imposeEnd, endContract, withdraw},
	{imposeEnd, revokeEnd},
	{imposeEnd, endContract, revokeEnd},
	{apply, moveStart},
	{apply, cancel, raiseCharge},
	{apply, callOff},
	{apply, changeSize, moveStart},
	{billSpentCosts},
	{apply, postLetters, receive, coolOff},
	{apply, postLetters, receive, passTime, coolOff},
	{startLate},
	{startLate},
	{endLate},
	{moveStart},
	{changeHolder},
	{addReserve},
	{apply},
	{apply},
	{apply, confirmAccount},
	{coolOff},
	{giveNotice, payInFull},
	{giveNotice, correctDown},
	{giveNotice, writeOff},
	{giveNotice, passTime, terminate, passTime, terminate},
	{giveNotice, postLetters, passTime, terminate},
	{giveNotice, passTime, payInFull, passTime, terminate},
	{giveNotice, postLetters, passTime, terminate, payInFull},
}

// planLife draws a life: each month's routine, with its slips and delays, and episodes in between.
func planLife(seed uint64) []step {
	p := &planner{random: rand.New(rand.NewPCG(seed, 0))}
	p.add(firstMonth.First(), passTime, 0)
	for who := importedCustomers; who < places; who++ {
		p.add(firstMonth.First(), apply, who)
	}
	for m := firstMonth + 1; m <= firstMonth+monthsLived; m++ {
		p.planRoutine(m)
		p.planRegistering(m)
		for range episodesPerMonth {
			p.planEpisode(m)
		}
	}
	slices.SortStableFunc(p.steps, func(a, b step) int { return cmp.Compare(a.on, b.on) })
	return p.steps
}

type planner struct {
	random *rand.Rand
	// deck holds the episodes that have not had their turn, so that every life has each a few times.
	deck  [][]*act
	steps []step
}

func (p *planner) add(on billing.Date, a *act, who int) {
	p.steps = append(p.steps, step{on: on, act: a, who: who, luck: p.random.IntN(1000)})
}

func (p *planner) chance(percent int) bool { return p.random.IntN(100) < percent }

// workday keeps to every third day, as each day that is lived costs a run of the scheduler.
func (p *planner) workday(m billing.Month) billing.Date { return m.Day(3 * (1 + p.random.IntN(10))) }

func (p *planner) planRoutine(m billing.Month) {
	if p.chance(88) {
		p.add(m.Day(3), runBills, 0)
	}
	if p.chance(40) {
		p.add(p.workday(m), catchUpBills, 0)
	}
	for range 1 + p.random.IntN(2) {
		p.planDebit(m)
	}
	for range 2 {
		p.add(p.workday(m), paySlips, 0)
	}
	p.add(p.workday(m), workTheQueue, 0)
	p.add(p.workday(m), finishRefunds, 0)
	p.add(m.Day(27), payOnPage, 0)
	for _, day := range []int{9, 18, 27} {
		p.add(m.Day(day), postLetters, 0)
	}
	if p.chance(50) {
		p.add(p.workday(m), approveChanges, 0)
	}
	if p.chance(60) {
		day := p.workday(m)
		p.add(day, closeMonth, 0)
		p.add(day, []*act{payUnnamed, payPart}[p.random.IntN(2)], p.random.IntN(places))
	}
	if p.chance(40) {
		p.add(m.Day(6), payAlmost, 0)
	}
	if p.chance(20) {
		p.add(p.workday(m), restart, 0)
	}
}

// planDebit has a request made, and often something happen to a bill while the bank has it.
func (p *planner) planDebit(m billing.Month) {
	if p.chance(15) {
		return
	}
	day := p.workday(m)
	p.add(day, requestDebits, 0)
	if p.chance(10) {
		p.add(day, cancelDebits, 0)
	}
	if p.chance(50) {
		meddling := []*act{correctUp, correctDown, payInFull, payPart, writeOff, grantRelief}
		p.add(day, meddling[p.random.IntN(len(meddling))], p.random.IntN(places))
		if p.chance(50) {
			p.add(day, workTheQueue, 0)
		}
	}
	p.add(day+12, answerDebits, 0)
}

func (p *planner) draw() []*act {
	if len(p.deck) == 0 {
		p.deck = slices.Clone(episodes)
		p.random.Shuffle(len(p.deck), func(i, j int) { p.deck[i], p.deck[j] = p.deck[j], p.deck[i] })
	}
	episode := p.deck[0]
	p.deck = p.deck[1:]
	return episode
}

// planRegistering has some register again, or every failure would leave one more customer on slips for good.
func (p *planner) planRegistering(m billing.Month) {
	if p.chance(40) {
		p.add(p.workday(m), registerCard, []int{4, 4, 5, 6}[p.random.IntN(4)])
	}
	if p.chance(40) {
		day, who := p.workday(m), []int{0, 2, 2, 7}[p.random.IntN(4)]
		pick := p.random.IntN(2)
		p.add(day, registerAccount, who)
		p.steps[len(p.steps)-1].pick = pick
		p.add(day+6, confirmAccount, who)
	}
}

func (p *planner) planEpisode(m billing.Month) {
	day, who := p.workday(m), p.random.IntN(places)
	pick := 0
	if p.chance(40) {
		pick = p.random.IntN(4)
	}
	episode := p.draw()
	if episode[0] == giveNotice || episode[0] == payAtStore {
		who = slowPayers[p.random.IntN(len(slowPayers))]
	}
	for _, a := range episode {
		if a == passTime {
			day += billing.TerminationNoticeDays + 3
			continue
		}
		p.add(day, a, who)
		p.steps[len(p.steps)-1].pick = pick
		if p.chance(35) {
			day += billing.Date(3 * p.random.IntN(6))
		}
	}
}
