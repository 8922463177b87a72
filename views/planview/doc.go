// Package planview draws prices: a plan's own, its fees and each month's adjustment.
package planview
