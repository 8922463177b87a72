// Package processor holds our calls to Stripe against stripe-mock, which checks each by Stripe's own description
// of its API. scripts/test installs it.
package processor
