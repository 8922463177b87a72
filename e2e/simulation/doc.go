// Package simulation lives out years of a small retailer from a seed, through the real use cases and the
// scheduler, with an auditor after every step. A failure is shrunk to a short story.
//
//	go test ./e2e/simulation                                   the fixed seeds
//	go test ./e2e/simulation -run New -for 20m -timeout 0 -v   new seeds, for as long as you like
//	go test ./e2e/simulation -run New -seed 123 -v             one seed again
package simulation
