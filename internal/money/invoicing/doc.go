// Package invoicing turns contracts and readings into issued bills.
//
// A [Gatherer] collects a month's [Inputs], and prices them as a [Draft]. A [Run] issues the drafts of every
// contract. An issued bill is read back as an [Invoice], and shown as a [Document]. It never changes:
// [Correct] voids it and issues another.
package invoicing
