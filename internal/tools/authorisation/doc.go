// Package authorisation holds the test that every use case authorises its actor.
//
// The test reads the source. An exported function of internal/ that takes an Op and writes must
// first pass Require or MayChange of access.Actor, outside any branch, itself or through a loader.
// One that reads for a handler must pass one of those, or MaySee.
// A read that starts from a contract, a request, an invoice or a row needs none, as whoever
// loaded that was checked. Any other function says why it has none, at the end of its comment:
//
//	//access:step            it is part of a use case, which has authorised. No handler may call it.
//	//access:open REASON     anyone may call it, or it is shown something else, such as a token.
//
// The test finds a check that is missing. That a check is the right one is for the use case's own tests.
package authorisation
