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
	applied          = required("an application is accepted")
	readingsLate     = required("readings are late")
	billed           = required("bills are issued")
	billedLate       = required("an earlier month is billed after a later one")
	debitCollected   = required("a debit is collected")
	debitAfterDue    = required("a debit is requested for after the due date")
	debitFailed      = required("a debit fails")
	debitStopped     = required("a debit is stopped")
	debitsCancelled  = required("a debit request is cancelled")
	cardRegistered   = required("a card is registered")
	cardCharged      = required("a card is charged")
	cardDeclined     = required("a card is declined")
	chargedBack      = required("a card payment is charged back")
	cardRefunded     = required("a card payment is refunded at the processor")
	accountConfirmed = required("a bank account is confirmed")
	accountChased    = required("a mandate form is asked for again")
	accountDeclined  = required("a bank account is declined")
	slipsChosen      = required("slips are chosen")
	paidInFull       = required("a slip is paid")
	paidInPart       = required("a bill is paid in part")
	overpaid         = required("a bill is overpaid")
	matched          = required("an unmatched payment is matched")
	reversed         = required("a payment is reversed")
	leftShort        = required("a reversal leaves a shortfall")
	refunded         = required("a refund is sent")
	refundDeclined   = required("a refund is declined")
	writtenOff       = required("a bill is written off")
	writtenOffInPart = required("a bill is written off in part")
	writeOffUndone   = required("a write-off is undone")
	recovered        = required("a written-off bill is paid")
	correctedUp      = required("a bill is corrected upwards")
	correctedDown    = required("a bill is corrected downwards")
	correctedAtBank  = required("a bill is corrected while at the bank")
	chargeRaised     = required("a one-off charge is raised")
	chargeCancelled  = required("a one-off charge is cancelled")
	reliefGranted    = required("relief corrects a bill")
	reliefRevoked    = required("revoked relief corrects a bill")
	planChanged      = required("a change of plan is booked")
	sizeChanged      = required("a change of size is booked")
	moved            = required("a customer moves")
	ended            = required("an end is booked")
	cooledOff        = required("a contract is cooled off")
	noticeGiven      = required("a termination notice is given")
	terminated       = required("a contract is terminated")
	monthClosed      = required("a month is closed")
	datedInClosed    = required("a payment is dated in a closed month")
	restarted        = required("the server restarts")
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
