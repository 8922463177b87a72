// Package journeys holds tests that walk through the portal from end to end, over plain HTTP.
// The browser tests audit one of each kind of page that they reach.
package journeys
