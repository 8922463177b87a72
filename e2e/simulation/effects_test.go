package simulation

import "fmt"

// effect is a kind of event that really happened, as against one that was tried and refused.
type effect string

// everyEffect must each happen in the fixed seeds, or those prove less than they seem to.
var everyEffect []effect

func required(name effect) effect {
	everyEffect = append(everyEffect, name)
	return name
}

var (
	applied           = required("an application is accepted")
	readingsLate      = required("readings are late")
	billed            = required("bills are issued")
	billedLate        = required("an earlier month is billed after a later one")
	debitCollected    = required("a debit is collected")
	debitAfterDue     = required("a debit is requested for after the due date")
	debitFailed       = required("a debit fails")
	debitStopped      = required("a debit is stopped")
	debitsCancelled   = required("a debit request is cancelled")
	cardRegistered    = required("a card is registered")
	cardCharged       = required("a card is charged")
	cardDeclined      = required("a card is declined")
	chargedBack       = required("a card payment is charged back")
	cardRefunded      = required("a card payment is refunded at the processor")
	accountConfirmed  = required("a bank account is confirmed")
	accountChased     = required("a mandate form is asked for again")
	accountDeclined   = required("a bank account is declined")
	slipsChosen       = required("slips are chosen")
	paidInFull        = required("a slip is paid")
	paidInPart        = required("a bill is paid in part")
	overpaid          = required("a bill is overpaid")
	matched           = required("an unmatched payment is matched")
	reversed          = required("a payment is reversed")
	leftShort         = required("a reversal leaves a shortfall")
	refunded          = required("a refund is sent")
	refundDeclined    = required("a refund is declined")
	writtenOff        = required("a bill is written off")
	writtenOffInPart  = required("a bill is written off in part")
	writeOffUndone    = required("a write-off is undone")
	recovered         = required("a written-off bill is paid")
	correctedUp       = required("a bill is corrected upwards")
	correctedDown     = required("a bill is corrected downwards")
	correctedAtBank   = required("a bill is corrected while at the bank")
	chargeRaised      = required("a one-off charge is raised")
	chargeCancelled   = required("a one-off charge is cancelled")
	reliefGranted     = required("relief corrects a bill")
	reliefRevoked     = required("revoked relief corrects a bill")
	planChanged       = required("a change of plan is booked")
	sizeChanged       = required("a change of size is booked")
	moved             = required("a customer moves")
	ended             = required("an end is booked")
	cooledOff         = required("a contract is cooled off")
	noticeGiven       = required("a termination notice is given")
	terminated        = required("a contract is terminated")
	resized           = required("plan and size are booked together")
	lapsed            = required("a request lapses")
	withdrawn         = required("a request is withdrawn")
	moveWithdrawn     = required("a move is withdrawn, whole or in part")
	moveDeclined      = required("a move is declined")
	succeeded         = required("a next occupant is accepted")
	tooLateToCool     = required("a cooling-off comes too late")
	imposed           = required("a contract is terminated for a breach")
	revoked           = required("a termination is revoked")
	cancelled         = required("a contract is cancelled before supply")
	costsBilled       = required("spent costs are billed to one who had no contract")
	startMoved        = required("a start is moved")
	startedLate       = required("a start is reported late")
	endedLate         = required("an end is reported late")
	holderChanged     = required("the holder changes")
	reserveAdded      = required("a reserve is added")
	termsRevised      = required("the terms are revised")
	askedAgain        = required("changed terms are accepted again")
	posted            = required("letters are posted")
	received          = required("a sale's document is received")
	monthClosed       = required("a month is closed")
	datedInClosed     = required("a payment is dated in a closed month")
	debitsJoined      = required("two bills are debited as one")
	cardRetried       = required("a card meets a passing error")
	holderNeeded      = required("a card needs its holder")
	paidOnPage        = required("a bill is paid on the processor's page")
	keyWrong          = required("the processor refuses our key")
	smallJoined       = required("a small amount is charged with the next bill")
	paidAtStore       = required("a slip is paid at a store")
	storeConfirmed    = required("a store confirms a payment")
	storeCancelled    = required("a store cancels a payment")
	refundedByFile    = required("refunds are sent by file")
	overloadConfirmed = required("an impossible reading is confirmed")
	restarted         = required("the server restarts")
)

// tell adds a sentence to the story.
func (w *world) tell(format string, args ...any) {
	w.line.said = append(w.line.said, fmt.Sprintf(format, args...))
}

// took records an effect, with its sentence.
func (w *world) took(e effect, format string, args ...any) {
	w.also(e)
	w.tell(format, args...)
}

func (w *world) also(e effect) { w.line.effects = append(w.line.effects, e) }
