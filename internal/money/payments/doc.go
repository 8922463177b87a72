// Package payments takes a bill from issue to settled: ways of paying, collection,
// payments, refunds, write-offs and reminders.
//
// A mandate is a bank account or card that we may charge. A collection is one attempt to take a bill with it.
// A payment is money that has arrived, by collection or by transfer. A payout is money that we give up: a refund
// or a write-off.
package payments
